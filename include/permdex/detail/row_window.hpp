#pragma once

#include <cstddef>
#include <cstdint>

#include <permdex/detail/small_buffer.hpp>
#include <permdex/detail/walker.hpp>

namespace permdex::detail {

/// An iterator's place in a space, with the rows just ahead made in advance, so that most steps
/// only add to an offset. At the end it holds no rows.
class row_window {
 public:
  row_window() = default;
  /// `padding` entries can be read from the start of any row.
  row_window(const space& rows, const integer& index, std::size_t padding);

  [[nodiscard]] integer index() const { return first_ + at_; }
  [[nodiscard]] bool at_end() const noexcept { return size_ == 0; }
  [[nodiscard]] std::size_t width() const noexcept { return width_; }
  [[nodiscard]] const std::uint32_t* row() const noexcept { return block_.data() + (at_ * width_); }
  [[nodiscard]] row_span rows() noexcept { return {block_.data(), size_ * width_}; }

  /// Steps to the next row if it has been made.
  bool step_within() noexcept { return ++at_ < size_; }
  /// Follows a step_within() that failed.
  void refill();
  /// Returns whether new rows were made. Throws std::out_of_range past either end.
  bool move_by(std::ptrdiff_t distance);

  /// this - other, held to the range of std::ptrdiff_t.
  [[nodiscard]] std::ptrdiff_t distance_from(const row_window& other) const;
  /// Throws std::out_of_range for reading at the end.
  [[noreturn]] void refuse_end() const;

 private:
  static constexpr std::size_t local_entries = 1'024;

  void load(const integer& index, std::size_t wanted);

  std::size_t at_ = 0;
  std::size_t size_ = 0;
  std::size_t width_ = 0;
  std::size_t padding_ = 0;
  integer first_;
  integer count_;
  walker source_;
  small_buffer<std::uint32_t, local_entries> block_;
};

}  // namespace permdex::detail
