#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "whole_row_filter.hpp"

// Each rule's definition, written out as plainly as it can be. It shares no code with the library.
namespace permdex::test {

/// See parse_rule for what the numbers are.
struct written_rule {
  std::string name;
  int place = 0;
  row xs;
  row keys{};
  /// The places that it is about, in place of one or all.
  row within{};

  [[nodiscard]] std::string text() const {
    const bool has_place = name == "pin" || name == "allow" || name == "forbid";
    std::string all = name + (has_place ? " " + std::to_string(place) : "");
    for (const std::uint32_t x : xs) all += " " + std::to_string(x);
    if (!keys.empty()) all += " by";
    for (const std::uint32_t key : keys) all += " " + std::to_string(key);
    if (!within.empty()) all += " in";
    for (const std::uint32_t each : within) all += " " + std::to_string(each);
    return all;
  }
};

class rule_filter {
 public:
  rule_filter(const written_rule& rule, const row& given, bool round, const row& entries)
      : rule_(rule),
        xs_(rule.xs),
        given_(given),
        round_(round),
        row_(entries),
        width_(entries.size()) {}

  [[nodiscard]] bool keeps() const {
    const std::string& name = rule_.name;
    if (name == "max_run") return runs_are_short(xs_[0], from(1));
    if (name == "min_gap") return gaps_are_wide(xs_[0], from(1));
    if (name == "count") return counts_fit(from(2));
    if (name == "cycle_lengths")
      return std::ranges::all_of(whole().cycle_lengths(),
                                 [&](auto length) { return in_range(length); });
    if (name == "balanced_transitions") return whole().is_balanced(xs_[0] == 1);
    if (name == "same_transitions") return whole().has_same_words(xs_[0]);
    if (const auto found = value()) return in_range(*found);
    if (!rule_.within.empty())
      return std::ranges::all_of(rule_.within,
                                 [&](auto p) { return listed(row_[p]) == (name == "allow"); });
    if (name == "no_run") return !has_run();
    if (name == "exclude") return is_not_excluded();
    if (name == "before_sets") return sets_are_in_order();
    if (name == "apart_sets")
      return no_pair([&](auto a, auto b) {
        return (in_half(0, a) && in_half(1, b)) || (in_half(1, a) && in_half(0, b));
      });
    return rule_.keys.empty() ? keeps_by_item() : keeps_by_key();
  }

  /// If the rule is a statistic, and the row has one.
  [[nodiscard]] std::optional<std::size_t> value() const {
    const std::string& name = rule_.name;
    if (name == "sum") return sum(from(2));
    if (name == "count") return count_alike(from(2), xs_[2]);
    if (name == "cycles") return whole().cycles();
    if (name == "swaps") return whole().swaps();
    if (name == "inversions") return whole().inversions();
    if (name == "changes") return whole().changes();
    if (name == "switches") return whole().pairs(std::not_equal_to{});
    if (name == "transitions") {
      const std::size_t size = (xs_.size() / 2) - 1;
      const auto is_in = [&](std::size_t first, std::uint32_t symbol) {
        return std::ranges::count(std::span(xs_).subspan(first, size), symbol) > 0;
      };
      return whole().pairs([&](auto a, auto b) { return is_in(2, a) && is_in(2 + size, b); });
    }
    const row lengths = name == "cycle_lengths" ? whole().cycle_lengths() : row{};
    if (std::set(lengths.begin(), lengths.end()).size() == 1) return lengths[0];
    return std::nullopt;
  }

 private:
  [[nodiscard]] whole_row whole() const {
    whole_row keys{given_, row_, round_};
    for (row* some : {&keys.given, &keys.entries}) {
      for (std::uint32_t& each : *some) each = key(each);
    }
    return keys;
  }
  [[nodiscard]] std::size_t count_alike(const row& members, std::uint32_t one) const {
    return static_cast<std::size_t>(
        std::ranges::count_if(rule_.within.empty() ? identity(width_) : rule_.within,
                              [&](std::size_t p) { return alike(members, one, row_[p]); }));
  }

  [[nodiscard]] bool keeps_by_key() const {
    const std::string& name = rule_.name;
    if (name == "no_equal_neighbours") return runs_are_short(1, {});
    if (name == "together")
      return std::ranges::all_of(rule_.keys, [&](std::uint32_t own) {
        return together([&](std::uint32_t entry) { return key(entry) == own; });
      });
    return no_place([&](std::size_t p) {
      return p < given_.size() && (key(given_[p]) == key(row_[p])) == (name == "displace");
    });
  }

  [[nodiscard]] bool keeps_by_item() const {
    const std::string& name = rule_.name;
    if (name == "pin" || name == "allow") return listed(at_place());
    if (name == "forbid") return !listed(at_place());
    if (name == "avoid") return no_place([&](std::size_t p) { return row_[p] == xs_[p]; });
    if (name == "displace")
      return no_place(
          [&](std::size_t p) { return p < given_.size() && listed(given_[p]) && listed(row_[p]); });
    if (name == "blocks") return by_label(row_) == by_label(given_);
    if (name == "before") return in_order();
    if (name == "together") return together([&](std::uint32_t entry) { return listed(entry); });
    if (name == "run") return has_run();
    if (name == "apart")
      return no_pair(
          [&](auto a, auto b) { return std::multiset{a, b} == std::multiset{xs_[0], xs_[1]}; });
    if (name == "no_equal_neighbours") return no_pair(std::equal_to{});
    if (name == "include")
      return std::ranges::all_of(xs_, [&](auto x) { return std::ranges::count(row_, x) > 0; });
    if (name == "no_mirrors")
      return width_ < (round_ ? 3U : 2U) || row_[round_ ? 1 : 0] < row_.back();
    if (name == "machine") return weighted_sum() % xs_[0] == 0;
    return inversions() % 2 == (name == "odd" ? 1 : 0);
  }

  [[nodiscard]] std::uint32_t key(std::uint32_t symbol) const {
    return rule_.keys.empty() ? symbol : rule_.keys[symbol];
  }
  [[nodiscard]] row from(int first) const { return {xs_.begin() + first, xs_.end()}; }
  [[nodiscard]] bool in_range(std::size_t value) const {
    return xs_[0] <= value && value <= xs_[1];
  }
  [[nodiscard]] bool in_half(std::size_t half, std::uint32_t symbol) const {
    const std::size_t size = xs_.size() / 2;
    return std::ranges::count(std::span(xs_).subspan(half * size, size), symbol) > 0;
  }
  /// Whether a rule about these members, or about all if there are none, sees the two as one.
  [[nodiscard]] bool alike(const row& members, std::uint32_t a, std::uint32_t b) const {
    if (members.empty()) return key(a) == key(b);
    return std::ranges::count(members, a) > 0 && std::ranges::count(members, b) > 0 &&
           (rule_.keys.empty() || key(a) == key(b));
  }

  [[nodiscard]] bool runs_are_short(std::size_t longest, const row& members) const {
    return std::ranges::none_of(row_, [&](std::uint32_t first) {
      return has_stretch(longest + 1, [&](std::size_t, std::uint32_t entry) {
        return alike(members, first, entry);
      });
    });
  }
  [[nodiscard]] bool gaps_are_wide(std::size_t gap, const row& members) const {
    return no_place([&](std::size_t p) {
      return std::ranges::any_of(identity(p), [&](std::size_t q) {
        return alike(members, row_[p], row_[q]) &&
               (p - q <= gap || (round_ && width_ - (p - q) <= gap));
      });
    });
  }
  [[nodiscard]] bool counts_fit(const row& members) const {
    const bool is_one_set = !members.empty() && rule_.keys.empty();
    return std::ranges::all_of(is_one_set ? members : given_, [&](std::uint32_t one) {
      return !alike(members, one, one) || in_range(count_alike(members, one));
    });
  }
  [[nodiscard]] std::size_t sum(const row& weights) const {
    std::size_t total = 0;
    for (std::size_t p = 0; p < width_; ++p)
      total += std::size_t{key(row_[p])} * (weights.empty() ? 1 : weights[p]);
    return total;
  }
  [[nodiscard]] bool is_not_excluded() const {
    std::map<std::uint32_t, bool> holds;
    for (std::size_t i = 0; i < xs_.size(); i += 2) holds[xs_[i]] |= row_[xs_[i]] == xs_[i + 1];
    return std::ranges::any_of(holds, [](const auto& place) { return !place.second; });
  }
  [[nodiscard]] bool sets_are_in_order() const {
    return no_place([&](std::size_t p) {
      return in_half(0, row_[p]) &&
             std::ranges::any_of(identity(p), [&](std::size_t q) { return in_half(1, row_[q]); });
    });
  }

  [[nodiscard]] bool listed(std::uint32_t symbol) const {
    return std::ranges::count(xs_, symbol) > 0;
  }
  [[nodiscard]] std::uint32_t at_place() const {
    return *((rule_.place < 0 ? row_.end() : row_.begin()) + rule_.place);
  }

  [[nodiscard]] bool no_place(const std::function<bool(std::size_t)>& is_bad) const {
    return std::ranges::none_of(identity(width_), is_bad);
  }
  [[nodiscard]] bool no_pair(
      const std::function<bool(std::uint32_t, std::uint32_t)>& is_bad) const {
    return no_place([&](std::size_t p) {
      return (p + 1 < width_ || (round_ && p > 0)) && is_bad(row_[p], row_[(p + 1) % width_]);
    });
  }
  /// Whether some stretch of this size passes the test at each of its places.
  [[nodiscard]] bool has_stretch(
      std::size_t size, const std::function<bool(std::size_t, std::uint32_t)>& fits) const {
    for (std::size_t start = 0; size <= width_ && start + (round_ ? 0 : size) <= width_; ++start) {
      if (std::ranges::all_of(identity(size),
                              [&](std::size_t i) { return fits(i, row_[(start + i) % width_]); }))
        return true;
    }
    return false;
  }

  [[nodiscard]] std::multiset<std::pair<std::uint32_t, std::uint32_t>> by_label(
      const row& entries) const {
    std::multiset<std::pair<std::uint32_t, std::uint32_t>> all;
    for (std::size_t p = 0; p < width_; ++p) all.emplace(xs_[p], entries[p]);
    return all;
  }
  [[nodiscard]] bool in_order() const {
    for (std::size_t x = 0; x < xs_.size(); ++x) {
      for (std::size_t y = x + 1; y < xs_.size(); ++y) {
        const auto first_y = std::ranges::find(row_, xs_[y]);
        if (first_y != row_.end() && std::count(first_y + 1, row_.end(), xs_[x]) > 0) return false;
      }
    }
    return true;
  }
  [[nodiscard]] bool together(const std::function<bool(std::uint32_t)>& is_member) const {
    return has_stretch(static_cast<std::size_t>(std::ranges::count_if(row_, is_member)),
                       [&](std::size_t, std::uint32_t entry) { return is_member(entry); });
  }
  [[nodiscard]] bool has_run() const {
    return has_stretch(xs_.size(),
                       [&](std::size_t i, std::uint32_t entry) { return entry == xs_[i]; });
  }
  [[nodiscard]] std::size_t weighted_sum() const {
    std::size_t sum = 0;
    for (std::size_t p = 0; p < width_; ++p) sum += p * row_[p];
    return sum;
  }
  [[nodiscard]] std::size_t inversions() const {
    std::size_t found = 0;
    for (std::size_t p = 0; p < width_; ++p) {
      for (std::size_t q = 0; q < p; ++q) found += row_[q] > row_[p] ? 1 : 0;
    }
    return found;
  }

  const written_rule& rule_;
  const row& xs_;
  const row& given_;
  bool round_;
  const row& row_;
  std::size_t width_;
};

}  // namespace permdex::test
