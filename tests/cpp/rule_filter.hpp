#pragma once

#include <algorithm>
#include <set>
#include <string>

#include "support.hpp"

// Each rule's definition, written out as plainly as it can be. It shares no code with the library.
namespace permdex::test {

struct written_rule {
  std::string name;
  int place = 0;
  row xs;

  [[nodiscard]] std::string text() const {
    const bool has_place = name == "pin" || name == "allow" || name == "forbid";
    std::string all = name + (has_place ? " " + std::to_string(place) : "");
    for (const std::uint32_t x : xs) all += " " + std::to_string(x);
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
    if (name == "pin" || name == "allow") return listed(at_place());
    if (name == "forbid") return !listed(at_place());
    if (name == "avoid") return no_place([&](std::size_t p) { return row_[p] == xs_[p]; });
    if (name == "displace")
      return no_place(
          [&](std::size_t p) { return p < given_.size() && listed(given_[p]) && listed(row_[p]); });
    if (name == "blocks") return by_label(row_) == by_label(given_);
    if (name == "before") return in_order();
    if (name == "together") return together();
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

 private:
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
  [[nodiscard]] bool together() const {
    const auto members = std::ranges::count_if(row_, [&](auto entry) { return listed(entry); });
    return has_stretch(static_cast<std::size_t>(members),
                       [&](std::size_t, std::uint32_t entry) { return listed(entry); });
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
