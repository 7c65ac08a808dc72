#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "support.hpp"

// The definitions of the rules about the whole row. They share no code with the library.
namespace permdex::test {

/// A row and the list as given, each as symbols or as keys.
struct whole_row {
  row given;
  row entries;
  bool round;

  /// For each place, the place that its item has in the list.
  [[nodiscard]] row homes() const {
    row found;
    for (const std::uint32_t entry : entries)
      found.push_back(static_cast<std::uint32_t>(std::ranges::find(given, entry) - given.begin()));
    return found;
  }

  /// Of the cycle that each place is in.
  [[nodiscard]] row cycle_lengths() const {
    const row next = homes();
    row lengths(next.size(), 1);
    for (std::size_t start = 0; start < next.size(); ++start) {
      for (std::size_t place = next[start]; place != start; place = next[place]) ++lengths[start];
    }
    return lengths;
  }
  [[nodiscard]] std::size_t cycles() const {
    const row lengths = cycle_lengths();
    std::size_t found = 0;
    for (const std::uint32_t length : std::set(lengths.begin(), lengths.end()))
      found += static_cast<std::size_t>(std::ranges::count(lengths, length)) / length;
    return found;
  }
  /// By a selection sort.
  [[nodiscard]] std::size_t swaps() const {
    row order = homes();
    std::size_t made = 0;
    for (auto place = order.begin(); place != order.end(); ++place) {
      const auto least = std::min_element(place, order.end());
      made += least == place ? 0 : 1;
      std::iter_swap(place, least);
    }
    return made;
  }
  /// By a bubble sort.
  [[nodiscard]] std::size_t inversions() const {
    row order = homes();
    std::size_t made = 0;
    for (; !std::ranges::is_sorted(order); ++made) {
      const auto pair = std::ranges::adjacent_find(order, std::greater{});
      std::iter_swap(pair, pair + 1);
    }
    return made;
  }
  [[nodiscard]] std::size_t changes() const {
    return static_cast<std::size_t>(
        std::ranges::count_if(identity(entries.size()),
                              [&](std::size_t place) { return entries[place] != given[place]; }));
  }

  [[nodiscard]] std::multiset<row> words_in(const row& text, std::size_t size) const {
    std::multiset<row> words;
    for (std::size_t start = 0; size <= text.size() && start + (round ? 1 : size) <= text.size();
         ++start) {
      row word;
      while (word.size() < size) word.push_back(text[(start + word.size()) % text.size()]);
      words.insert(word);
    }
    return words;
  }
  template <class Counts>
  [[nodiscard]] std::size_t pairs(Counts counts) const {
    return static_cast<std::size_t>(std::ranges::count_if(
        words_in(entries, 2), [&](const row& pair) { return counts(pair[0], pair[1]); }));
  }
  [[nodiscard]] bool is_balanced(bool different) const {
    const std::multiset<row> all = words_in(entries, 2);
    std::set<std::size_t> counts;
    for (const std::uint32_t key : given) {
      for (const std::uint32_t next : given) {
        if (!different || key != next) counts.insert(all.count({key, next}));
      }
    }
    return (!different || pairs(std::equal_to{}) == 0) &&
           (counts.empty() || *counts.rbegin() <= *counts.begin() + 1);
  }
  [[nodiscard]] bool has_same_words(std::size_t longest) const {
    return std::ranges::all_of(identity(longest), [&](std::size_t less) {
      return words_in(entries, less + 1) == words_in(given, less + 1);
    });
  }
};

}  // namespace permdex::test
