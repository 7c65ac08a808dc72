#pragma once

#include <cstddef>
#include <cstdint>

#include "arithmetic/mixed_radix.hpp"
#include "base/on_demand.hpp"
#include "kernels/move_plan.hpp"
#include "numbering/jobs.hpp"

namespace permdex::detail {

/// An order of the permutations of k of n: a rule between mixed-radix digits and rows.
/// The state is the row and then its digits.
class digit_order : public numbering, public stepper, public matcher {
 public:
  void unrank(const integer& index, rows_out row) const override;
  [[nodiscard]] integer rank(rows_in row) const override;
  void unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const override;
  void rank_many(rows_in rows, std::span<std::uint64_t> indexes) const override;
  [[nodiscard]] bool fill(std::uint64_t first, rows_out out, std::size_t rows) const override;
  [[nodiscard]] bool fill_backward(std::uint64_t last, rows_out out,
                                   std::size_t rows) const override;
  void draw(word_source words, rows_out row) const override;

  [[nodiscard]] jobs own_jobs() const final { return {this, this}; }
  [[nodiscard]] bool has_quick_jumps() const override { return true; }

  [[nodiscard]] std::size_t state_size() const final { return 2 * width(); }
  void start(const integer& index, row_span state) const final;
  void step(row_span state, bool forward) const final {
    const row_span digits = state.subspan(width());
    const std::size_t place = forward ? increment(places(), digits) : decrement(places(), digits);
    restep(state.first(width()), digits, place, forward);
  }

  [[nodiscard]] std::size_t jump_cost() const final { return 24; }

  [[nodiscard]] const radices& places() const { return radix_.places(); }
  /// For explaining: the place in the row whose item a digit picks, if that is what digits do.
  [[nodiscard]] virtual std::optional<std::size_t> place_settled_by(std::size_t digit) const {
    return digit;
  }

 protected:
  /// `counted` is how many of the last radices make up the count: normally all.
  digit_order(std::uint32_t n, radices places, std::size_t counted);
  digit_order(std::uint32_t n, radices places) : digit_order(n, places, places.size) {}

  [[nodiscard]] integer big_count() const final;

  /// The rule, for any number of items `n`.
  virtual void to_row(std::uint32_t n, const_row_span digits, row_span row) const = 0;
  /// Its inverse. The row is valid, and may be used as scratch space.
  virtual void to_digits(row_span row, row_span digits) const = 0;
  /// Brings a row up to date after its digits went up or down by one and changed from `place` on.
  virtual void restep(row_span row, const_row_span digits, std::size_t /*place*/,
                      bool /*forward*/) const {
    to_row(symbols(), digits, row);
  }

  /// Null for more items than a register holds, and until there has been enough work.
  [[nodiscard]] const kernels::move_plan* moves(std::uint64_t work) const;

 private:
  [[nodiscard]] bool unrank_by_moves(std::span<const std::uint64_t> indexes, rows_out rows) const;
  [[nodiscard]] bool fill_by_moves(std::uint64_t first, bool forward, rows_out out,
                                   std::size_t rows) const;
  [[nodiscard]] bool rank_by_moves(rows_in rows, std::span<std::uint64_t> indexes) const;

  mixed_radix radix_;
  std::size_t counted_;
  on_demand<kernels::move_plan> moves_;
};

}  // namespace permdex::detail
