#pragma once

#include <optional>
#include <string_view>
#include <variant>

#include "counting/ladder.hpp"
#include "counting/refusal.hpp"
#include "counting/ruled_space.hpp"
#include "numbering/description.hpp"
#include "numbering/jobs.hpp"
#include "uncounted/approximate.hpp"

namespace permdex::detail {

/// A description and its numbering, which every slice of the space shares. With rules, that is made
/// when it is first needed.
class whole_space {
 public:
  explicit whole_space(description shape);

  [[nodiscard]] const description& shape() const { return shape_; }
  /// Null if it has none.
  [[nodiscard]] const rule_set* rules() const { return ruled_ ? &ruled_->rules() : nullptr; }
  [[nodiscard]] bool is_counted() const { return made_.peek() != nullptr; }
  [[nodiscard]] const worked_numbering& made() const {
    return is_counted() ? *made_.peek() : make();
  }
  /// Stratified groups may have one though they have no indexes.
  [[nodiscard]] const integer& count() const {
    return !is_counted() && stratified() != nullptr ? stratified()->count() : made().rows().count();
  }
  [[nodiscard]] const strata* stratified() const { return ruled_ ? ruled_->stratified() : nullptr; }
  /// Counts. Null for a family whose own numbering does all its jumps.
  [[nodiscard]] const ladder* rungs() const {
    return has_ladder_ ? static_cast<const ladder*>(&made().rows()) : nullptr;
  }
  /// Whether an approximate draw is worth advising.
  [[nodiscard]] bool can_approximate() const;
  /// Counts if that takes only a moment, and says whether it has been counted.
  [[nodiscard]] bool counts_quickly() const;

  /// Whether some row is known to exist without a count or a search.
  [[nodiscard]] bool is_loose() const { return ruled_ && ruled_->draws_by_trying(); }
  /// These throw std::out_of_range if there are no rows.
  void draw(word_source words, rows_out row) const;
  void draw_approximately(word_source words, rows_out out) const;
  /// For the approximate draws that are not exact.
  [[nodiscard]] const approximate_drawer& drawer() const {
    return drawer_.get([&] { return approximate_drawer(*ruled_); });
  }
  /// What an approximate draw takes an index of, where that is cheap; or null.
  [[nodiscard]] const numbering* cheap_rows() const;
  /// Whether a sample draws rows and drops repeats, rather than drawing indexes.
  [[nodiscard]] bool is_vast() const {
    return ruled_ ? ruled_->is_vast() || draws_by_strata() : !made().rows().word_count();
  }

 private:
  [[nodiscard]] const worked_numbering& make() const;
  [[nodiscard]] const counted_rows& counted() const;
  /// Null if that is past the limits.
  [[nodiscard]] const counted_rows* try_to_count() const;
  [[nodiscard]] uncounted_ways find_uncounted_ways() const;
  [[nodiscard]] std::optional<counted_rows> count_within(std::uint64_t steps) const;
  /// Only where no other way can, since those came first and seeds keep their meaning.
  [[nodiscard]] bool draws_by_strata() const {
    return !is_loose() && stratified() != nullptr && try_to_count() == nullptr;
  }
  /// Exactly.
  [[nodiscard]] bool draw_if_cheap(word_source words, rows_out out) const;
  void draw_index(const numbering& rows, word_source words, rows_out row) const;
  [[noreturn]] void refuse_draw() const;

  description shape_;
  std::optional<ruled_space> ruled_;
  bool has_ladder_;
  lazy<worked_numbering> made_;
  lazy<std::variant<counted_rows, over_budget>> counted_;
  lazy<message> refusal_;
  lazy<std::optional<counted_rows>> quick_;
  lazy<std::optional<counted_rows>> cheap_;
  lazy<approximate_drawer> drawer_;
  lazy<message> conflict_;
};

}  // namespace permdex::detail
