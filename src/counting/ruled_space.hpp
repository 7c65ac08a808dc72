#pragma once

#include <cstdint>
#include <memory>

#include "base/lazy.hpp"
#include "counting/direct_draws.hpp"
#include "counting/method.hpp"
#include "counting/model/base_space.hpp"
#include "counting/strata.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// A whole space with rules. Nothing is counted until it must be, since a draw may not need it.
class ruled_space {
 public:
  /// Throws std::invalid_argument for a rule that does not fit the space.
  explicit ruled_space(const description& shape) : rules_(shape) {}

  [[nodiscard]] const rule_set& rules() const { return rules_; }
  [[nodiscard]] const base_space& base() const {
    return base_.get([&] { return base_space(rules_); });
  }

  /// Null unless they are stratified groups.
  [[nodiscard]] const strata* stratified() const {
    return strata_.get([&] { return strata::find(rules_); }).get();
  }

  /// The shape is the one that made this. Throws over_budget.
  [[nodiscard]] counted_rows count(const description& shape, const budget& limit,
                                   bool needs_no_jump = false) const;

  /// Whether a draw tries rows of the base, or direct ones, until one keeps the other rules, rather
  /// than drawing an index. It follows from the family and the rules alone, and never changes. If
  /// so, there are rows.
  [[nodiscard]] bool draws_by_trying() const;
  void draw_by_trying(word_source words, rows_out out) const;
  [[nodiscard]] bool try_rows(word_source words, std::uint64_t tries, row_span row) const;
  /// Whether such draws all but never repeat a row.
  [[nodiscard]] bool is_vast() const {
    return draws_by_trying() && (has_direct_draw() ? direct().is_vast : !base().rows->word_count());
  }
  [[nodiscard]] bool has_direct_draw() const { return static_cast<bool>(direct().draw); }

 private:
  [[nodiscard]] std::uint64_t trial_size() const;
  [[nodiscard]] const direct_draw& direct() const {
    return direct_.get([&] { return direct_draw(rules_); });
  }

  rule_set rules_;
  lazy<base_space> base_;
  lazy<direct_draw> direct_;
  lazy<std::unique_ptr<const strata>> strata_;
  lazy<bool> is_loose_;
};

}  // namespace permdex::detail
