#pragma once

#include <cstdint>
#include <forward_list>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/watch.hpp"
#include "base/whole_range.hpp"
#include "rules/rule_kind.hpp"

namespace permdex::detail {

/// The entry at each pinned place.
using pin_map = std::map<std::size_t, std::uint32_t>;

/// A description's rules, checked and resolved against it. A family's own conditions are rules here
/// too, which leaves a plain family to lay them on.
class rule_set {
 public:
  /// Throws std::invalid_argument for a rule that does not fit the space.
  explicit rule_set(const description& shape);
  rule_set(const rule_set&) = delete;
  rule_set& operator=(const rule_set&) = delete;
  ~rule_set() = default;

  /// With no rules, and no conditions of its own.
  [[nodiscard]] const description& plain() const { return plain_; }
  [[nodiscard]] const setting& space() const { return space_; }
  [[nodiscard]] rule_span all() const { return sorted_; }
  /// In the description's sequence, and then the family's conditions. Only this has the goals.
  [[nodiscard]] rule_span in_order() const { return in_order_; }
  [[nodiscard]] rule_span of_kind(const rule_kind& kind) const;
  /// Whether every rule is a pin, is of one of these kinds, or keeps every row.
  [[nodiscard]] bool has_only(std::initializer_list<const rule_kind*> kinds) const;
  /// The same, if one at least is of these kinds, and the rows are every order of the symbols,
  /// whose list as given is ascending.
  [[nodiscard]] bool orders_all_by(std::initializer_list<const rule_kind*> kinds) const;
  /// What all the rules of a kind allow, if its range is of a whole number.
  [[nodiscard]] whole_range range_of(const rule_kind& kind) const;
  /// By the rules about them, and the family: those of a derangement are two or more.
  [[nodiscard]] whole_range cycle_lengths() const;
  /// Nothing if two want different entries in one place, or an item more often than there is one.
  [[nodiscard]] std::optional<pin_map> pins() const;

  /// The plain family with only the pins and the rules of one kind, as they were written.
  [[nodiscard]] description with_only(const rule_kind& kind) const;

  /// Whether it is a multiset with more than one of something.
  [[nodiscard]] bool has_copies() const { return space_.has_copies && !space_.reuses; }
  /// How many items these rules name, with each copy counted.
  [[nodiscard]] std::uint64_t items_named(rule_span rules) const;
  /// Why there are no rows, if that is plain from one rule, and otherwise nothing.
  [[nodiscard]] message disproof() const;

  /// The first of these rules that a row of the plain family breaks, or null.
  [[nodiscard]] const rule_data* first_broken(rule_span rules, const_row_span row) const;
  /// Calls `draw()` up to so many times, until it leaves a row that keeps these rules.
  template <class Draw>
  [[nodiscard]] bool try_rows(rule_span rules, std::uint64_t tries, const_row_span row,
                              Draw draw) const {
    for (std::uint64_t tried = 0; tried < tries; ++tried) {
      if (tried > 0) checkpoint();
      draw();
      if (first_broken(rules, row) == nullptr) return true;
    }
    return false;
  }
  /// Throws std::invalid_argument unless the row is one of the plain family's.
  void check_in_family(const_row_span row) const;
  /// The same, and unless it keeps every rule.
  void check_keeps_all(const_row_span row) const;
  /// Turns any way to write a row that rank() accepts into the one that the space has.
  void normalise(row_span row) const;
  [[nodiscard]] bool normalises() const;

 private:
  description plain_;
  setting space_;
  std::vector<rule> written_;
  std::forward_list<rule_data> resolved_;  // those that resolving changed
  std::vector<const rule_data*> in_order_;
  std::vector<const rule_data*> sorted_;  // by kind
  std::vector<std::size_t> first_of_kind_;
};

/// By the rules about swaps and about cycles.
whole_range swaps_allowed(const rule_set& rules);

/// Whether resolving has shown that every row keeps it.
bool is_idle(const rule_data& rule);

}  // namespace permdex::detail
