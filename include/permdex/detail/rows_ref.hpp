#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <ranges>
#include <span>
#include <type_traits>

namespace permdex {

/// The types that a row of positions can be written in.
template <class T>
concept position = std::same_as<T, std::uint8_t> || std::same_as<T, std::uint16_t> ||
                   std::same_as<T, std::uint32_t>;

namespace detail {

using row_span = std::span<std::uint32_t>;
using const_row_span = std::span<const std::uint32_t>;

/// A span, vector or array of positions.
template <class Range>
concept position_range = std::ranges::contiguous_range<Range> && std::ranges::sized_range<Range> &&
                         position<std::ranges::range_value_t<Range>>;

/// Points at positions of any of the three types, so that compiled code can serve them all.
template <class Void>
class rows_ref {
  template <class T>
  using pointer = std::conditional_t<std::is_const_v<Void>, const T*, T*>;

 public:
  template <class T>
    requires position<std::remove_const_t<T>> && std::convertible_to<T*, Void*>
  rows_ref(T* data) noexcept : data_(data), element_size_(sizeof(T)) {}

  [[nodiscard]] std::size_t element_size() const noexcept { return element_size_; }

  /// Calls `use` with the pointer in its real type.
  template <class Use>
  [[gnu::always_inline]] decltype(auto) visit(Use&& use) const {  // NOLINT(modernize-use-nodiscard)
    if (element_size_ == 1) return use(static_cast<pointer<std::uint8_t>>(data_));
    if (element_size_ == 2) return use(static_cast<pointer<std::uint16_t>>(data_));
    return use(static_cast<pointer<std::uint32_t>>(data_));
  }

  [[nodiscard]] rows_ref operator+(std::size_t elements) const noexcept {
    rows_ref moved = *this;
    moved.data_ = static_cast<pointer<std::byte>>(data_) + (elements * element_size_);
    return moved;
  }

  void set(std::size_t at, std::uint32_t value) const {
    visit([&]<class T>(T* data) { data[at] = static_cast<T>(value); });
  }
  template <position From>
  void store(const From* values, std::size_t size) const {
    visit([&](auto* data) { std::copy_n(values, size, data); });
  }
  void load(row_span values) const {
    visit([&](auto* data) { std::copy_n(data, values.size(), values.data()); });
  }

 private:
  Void* data_;
  std::size_t element_size_;
};

using rows_out = rows_ref<void>;
using rows_in = rows_ref<const void>;

}  // namespace detail
}  // namespace permdex
