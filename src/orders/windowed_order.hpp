#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "numbering/blocks.hpp"
#include "orders/digit_order.hpp"

namespace permdex::detail {

/// An order with falling radices whose last few digits move only the entries at one end of the row,
/// just as the same order moves a row that short. That lets it be walked by blocks.
class windowed_order : public digit_order {
 public:
  void walk(row_span state, rows_out out, std::size_t rows) const final;
  /// Blocks are quicker still.
  [[nodiscard]] bool fill(std::uint64_t /*first*/, rows_out /*out*/,
                          std::size_t /*rows*/) const final {
    return false;
  }
  [[nodiscard]] bool has_blocks() const final {
    return width() == symbols() && width() > 1 && width() <= block::most_symbols;
  }
  void take_block(row_span state, std::size_t most, block& run) const final {
    find_block(state, run);
    const std::size_t end = std::min(run.end, run.first + most);
    move_in_block(state, run, end - 1);
    run.end = end;
  }
  void prepare() const final { static_cast<void>(tables()); }

  [[nodiscard]] std::optional<std::size_t> place_settled_by(std::size_t digit) const final {
    return moving_ == side::front ? width() - 1 - digit : digit;
  }

 protected:
  enum class side : std::uint8_t { front, back };

  windowed_order(std::uint32_t n, std::size_t k, side moving, std::size_t counted);
  windowed_order(std::uint32_t n, std::size_t k, side moving) : windowed_order(n, k, moving, k) {}

  /// For an order that allows k < n: turns slots of the pool that is left after these first digits
  /// into the items that are in them.
  virtual void trace(const_row_span /*digits*/, row_span /*slots*/) const {}

  /// For the same: a pool of this size has lost the item in `slot`. Makes `rest` what is left,
  /// given that it was right for the slot before, if there is one.
  virtual void leave_out(std::span<const std::uint8_t> /*pool*/, std::size_t /*slot*/,
                         bool /*from_previous*/, std::uint8_t* /*rest*/) const {}

  /// walk() by blocks. If `mirrored`, each entry x is written as n - 1 - x.
  void walk_by_patterns(row_span state, rows_out out, std::size_t rows, bool mirrored) const;

  /// restep() by trace(), in time that does not depend on n.
  void retrace(row_span row, const_row_span digits, std::size_t place) const;

 private:
  struct patterns {
    pattern moves;
    std::optional<pattern> whole_rows;
    /// A group is the blocks that differ only in the digit before the moving ones. This gives the
    /// symbols of each from the group's first row, so that nothing need be stepped between them.
    std::optional<pattern> group;
    /// For k of n in bytes, where whole rows cannot be shuffled.
    std::optional<kernels::suffix_plan> suffixes{};
  };

  [[nodiscard]] const patterns& tables() const;
  [[nodiscard]] pattern make_group(const pattern& whole_rows) const;
  void walk_by_blocks(row_span state, rows_out out, std::size_t rows, bool mirrored) const;
  void walk_by_last_place(row_span state, rows_out out, std::size_t rows, bool mirrored) const;
  void write_group(row_span state, rows_out out) const;
  void mirror_if(bool mirrored, row_span entries) const;
  [[nodiscard]] std::uint32_t value_of_last(const_row_span state, std::size_t digits) const;
  void find_block(const_row_span state, block& run) const;
  void move_in_block(row_span state, const block& run, std::size_t r) const;

  side moving_;
  std::size_t moving_digits_ = 0;
  std::uint32_t pool_;  // the items that the moving digits pick from
  std::size_t window_;
  lazy<patterns> patterns_;
  mutable std::atomic<std::size_t> stepped_ = 0;
};

}  // namespace permdex::detail
