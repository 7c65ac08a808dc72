#pragma once

#include "counting/model/rule_set.hpp"
#include "numbering/jobs.hpp"

namespace permdex::detail {

/// Finds the rows that show given items, among those that keep some rules.
class rule_matcher final : public matcher {
 public:
  /// The rules must outlive it.
  explicit rule_matcher(const rule_set& rules) : rules_(&rules) {}

  [[nodiscard]] bool admits(const_row_span written) const override;
  [[nodiscard]] bool lowest_match(const item_classes& classes, const_row_span wanted,
                                  row_span row) const override;

 private:
  const rule_set* rules_;
};

}  // namespace permdex::detail
