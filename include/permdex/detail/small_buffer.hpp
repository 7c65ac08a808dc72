#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace permdex::detail {

/// An array whose size is chosen at run time, and which allocates only above `Local` elements.
/// Elements of a trivial type start with no particular value.
template <class T, std::size_t Local>
class small_buffer {
 public:
  // NOLINTNEXTLINE(modernize-use-equals-default): that would let `{}` zero all of local_
  small_buffer() noexcept {}
  explicit small_buffer(std::size_t size) : small_buffer() { reset(size); }
  small_buffer(std::size_t size, const T& value) : small_buffer(size) {
    std::fill_n(data_, size, value);
  }
  explicit small_buffer(std::span<const T> values) : small_buffer() { assign(values); }

  small_buffer(const small_buffer& other) : small_buffer() { assign(other); }
  small_buffer(small_buffer&& other) noexcept : small_buffer() { take(other); }
  small_buffer& operator=(const small_buffer& other) {
    if (this != &other) assign(other);
    return *this;
  }
  small_buffer& operator=(small_buffer&& other) noexcept {
    if (this != &other) take(other);
    return *this;
  }
  ~small_buffer() = default;

  /// Changes the size without keeping the contents.
  void reset(std::size_t size) {
    if (size > Local) heap_.resize(size);
    data_ = size > Local ? heap_.data() : local_.data();
    size_ = size;
  }
  void assign(std::span<const T> values) {
    reset(values.size());
    std::copy(values.begin(), values.end(), data_);
  }

  [[nodiscard]] std::size_t size() const noexcept { return size_; }
  [[nodiscard]] T* data() noexcept { return data_; }
  [[nodiscard]] const T* data() const noexcept { return data_; }
  [[nodiscard]] T* begin() noexcept { return data_; }
  [[nodiscard]] const T* begin() const noexcept { return data_; }
  [[nodiscard]] T* end() noexcept { return data_ + size_; }
  [[nodiscard]] const T* end() const noexcept { return data_ + size_; }
  T& operator[](std::size_t at) noexcept { return data_[at]; }
  const T& operator[](std::size_t at) const noexcept { return data_[at]; }

 private:
  void take(small_buffer& other) noexcept {
    size_ = std::exchange(other.size_, 0);
    if (size_ > Local) {
      heap_ = std::move(other.heap_);
      data_ = heap_.data();
    } else {
      data_ = local_.data();
      std::move(other.data_, other.data_ + size_, data_);
    }
  }

  std::array<T, Local> local_;
  std::vector<T> heap_;
  T* data_ = nullptr;
  std::size_t size_ = 0;
};

/// Scratch space for one row or its digits.
using row_buffer = small_buffer<std::uint32_t, 128>;

}  // namespace permdex::detail
