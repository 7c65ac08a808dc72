#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "kernels/word_plan.hpp"
#include "orders/windowed_order.hpp"

namespace permdex::detail {

/// Each digit picks from the items still unused, which keep their order.
class lexicographic : public windowed_order {
 public:
  /// With `counted` below k, the space ends early: the digits before the last `counted` stay zero.
  lexicographic(std::uint32_t n, std::size_t k, std::size_t counted);

  void unrank(const integer& index, rows_out row) const final;
  [[nodiscard]] integer rank(rows_in row) const override;
  void unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const final;
  void rank_many(rows_in rows, std::span<std::uint64_t> indexes) const final;

  [[nodiscard]] bool fill_backward(std::uint64_t last, rows_out out, std::size_t rows) const final;
  void last_with_prefix(row_span state, std::size_t depth) const final;
  [[nodiscard]] bool lowest_match(const item_classes& classes, const_row_span wanted,
                                  row_span row) const override;

 private:
  void to_row(std::uint32_t n, const_row_span digits, row_span row) const final;
  void to_digits(row_span row, row_span digits) const final;
  void restep(row_span row, const_row_span digits, std::size_t place, bool forward) const final;
  void trace(const_row_span digits, row_span slots) const final;
  void leave_out(std::span<const std::uint8_t> pool, std::size_t slot, bool from_previous,
                 std::uint8_t* rest) const final;
  /// Returns false if a row is outside the space.
  [[nodiscard]] bool rank_few(rows_in rows, std::span<std::uint64_t> indexes) const;

  std::optional<kernels::word_plan> plan_;
  std::optional<kernels::two_word_plan> two_words_;
  /// For a few of too many items for the kernels.
  std::optional<reciprocal> few_;
};

}  // namespace permdex::detail
