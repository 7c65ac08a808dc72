#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <permdex/rule.hpp>

#include "rules/symbol_keys.hpp"

namespace permdex::detail {

struct group_terms;
struct rule_kind;
struct score_table;
struct whole_sum;
struct word_graph;

/// A rule that the user wrote.
struct user_machine {
  /// What one count or search calls. A state need mean the same only within one place.
  struct calls {
    std::uint64_t start;
    rule::step_function step;
    rule::accept_function accept;
    /// If set, it is told of each place whose states will not be used again.
    std::function<void(std::size_t place)> forget{};
  };

  std::function<calls()> open;
  /// The entries that it rejects, up to `enough`, when it passes over each; or else 1 if it rejects
  /// the whole row.
  std::function<std::size_t(const_row_span row, std::size_t enough)> breaches;
};

/// What makes a rule a part of a goal, which rules out no row.
struct aim {
  enum class is : std::uint8_t { least, most, wish };

  is kind = is::wish;
  /// Of its goal. Wishes of one rank are one goal.
  std::uint32_t rank = 0;
  decimal weight = 1;
};

/// A rule as it was written, and then as it is once resolved against a space.
struct rule_data {
  const rule_kind* kind = nullptr;
  /// From the end if negative.
  std::int64_t place = 0;
  /// Symbols, or for blocks the number of each place's label. A set is sorted.
  std::vector<std::uint32_t> numbers{};
  /// Where `numbers` are several sets, the end of each. Empty if each number stands alone.
  std::vector<std::uint32_t> ends{};
  /// For exclude, the place of each set.
  std::vector<std::int64_t> places{};
  /// For allow, forbid and count: the places that it is about, in place of one or all. Resolving
  /// counts them from the start, and sorts them.
  std::optional<std::vector<std::int64_t>> within{};
  /// Whether a rule that could name some symbols is about them all instead.
  bool is_about_all = false;
  std::shared_ptr<const key_table> keys{};
  /// The length of a run, gap or word; or 1 for a flag that is set.
  std::uint64_t size = 0;
  /// Null if none was given, which suits only a statistic.
  std::shared_ptr<const bounds> range{};
  std::shared_ptr<const std::vector<decimal>> weights{};
  std::shared_ptr<const score_table> table{};
  std::shared_ptr<const aim> goal{};
  /// The list as given, if it is not the space's.
  std::shared_ptr<const item_classes> given{};
  std::shared_ptr<const user_machine> user{};
  /// As the user wrote it, if that was not in C++.
  std::string text{};
  /// The interface's own number for that, from 1, by which a message lists it as at fault.
  std::uint32_t origin = 0;

  /// Whether `numbers` count through each list of a product in turn.
  bool by_list = false;
  /// Whether the symbols were chosen by something that can tell equal items apart.
  bool names_copies = false;
  /// Whether it may speak of places and lists that a row is too short for, as in a chain.
  bool may_overhang = false;

  /// Whether it is what makes a family round or deranged, and so was written by nobody.
  bool is_of_family = false;
  /// Whether a distribution asks for its value. It then keeps every row.
  bool is_statistic = false;

  // These are set by resolving.
  bool is_always_kept = false;
  symbol_keys key_of{};
  std::uint64_t least = 0;
  std::uint64_t most = 0;
  std::shared_ptr<const whole_sum> sum{};
  std::shared_ptr<const group_terms> terms{};
  std::shared_ptr<const word_graph> words{};

  [[nodiscard]] bool is_in_range(std::uint64_t value) const {
    return value >= least && value <= most;
  }
  [[nodiscard]] bool looks_at(std::size_t place_from_start) const {
    return !within ||
           std::ranges::binary_search(*within, static_cast<std::int64_t>(place_from_start));
  }
  [[nodiscard]] std::size_t sets() const { return ends.empty() ? numbers.size() : ends.size(); }
  [[nodiscard]] const_row_span set(std::size_t at) const {
    if (ends.empty()) return {&numbers[at], 1};
    const std::uint32_t start = at == 0 ? 0 : ends[at - 1];
    return {numbers.data() + start, ends[at] - start};
  }
  [[nodiscard]] bool set_has(std::size_t at, std::uint32_t symbol) const {
    return ends.empty() ? numbers[at] == symbol : std::ranges::binary_search(set(at), symbol);
  }
  /// Gives `use` a function from a set to its set_has(), for loops that should not ask each time
  /// whether the numbers stand alone.
  template <class Use>
  [[nodiscard]] bool with_set_tests(Use use) const {
    if (ends.empty()) {
      return use([this](std::size_t at) {
        return [only = numbers[at]](std::uint32_t symbol) { return symbol == only; };
      });
    }
    return use([this](std::size_t at) {
      return
          [all = set(at)](std::uint32_t symbol) { return std::ranges::binary_search(all, symbol); };
    });
  }
  void add_set(const_row_span symbols) {
    numbers.insert(numbers.end(), symbols.begin(), symbols.end());
    ends.push_back(static_cast<std::uint32_t>(numbers.size()));
  }
};

using rule_span = std::span<const rule_data* const>;

}  // namespace permdex::detail
