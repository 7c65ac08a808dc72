#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "rules/rule_kind.hpp"

namespace permdex::detail {

/// A description's rules, checked against it. What makes a family round or deranged is rules here
/// too, which leaves a plain family to lay them on.
class rule_set {
 public:
  /// Throws std::invalid_argument for a rule that does not fit the space.
  explicit rule_set(const description& shape);

  /// With no rules, and no conditions of its own.
  [[nodiscard]] const description& plain() const { return plain_; }
  [[nodiscard]] const setting& space() const { return space_; }
  [[nodiscard]] rule_span all() const { return sorted_; }
  [[nodiscard]] rule_span of_kind(const rule_kind& kind) const;

  /// Of a symbol: supply_facts::endless for a family that reuses items.
  [[nodiscard]] std::uint32_t copies_of(std::uint32_t symbol) const;
  [[nodiscard]] bool has_copies() const { return has_copies_; }
  [[nodiscard]] bool uses_all_items() const {
    return !plain_.kind->reuses && plain_.width == plain_.items();
  }
  /// How many items these rules name, with each copy counted.
  [[nodiscard]] std::uint64_t items_named(rule_span rules) const;

  /// The first of these rules that a row of the plain family breaks, or null.
  [[nodiscard]] const rule_data* first_broken(rule_span rules, const_row_span row) const;
  /// Throws std::invalid_argument unless the row is one of the plain family's.
  void check_in_family(const_row_span row) const;
  /// Turns any way to write a row that rank() accepts into the one that the space has.
  void normalise(row_span row) const;
  [[nodiscard]] bool normalises() const;

 private:
  void check(const rule_data& rule) const;
  void check_numbers(const rule_data& rule) const;

  description plain_;
  bool has_copies_;
  setting space_;
  std::vector<rule> rules_;
  std::vector<const rule_data*> sorted_;  // by kind
};

}  // namespace permdex::detail
