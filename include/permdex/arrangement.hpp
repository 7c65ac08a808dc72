#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <memory>
#include <ranges>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <permdex/detail/random_access_operators.hpp>
#include <permdex/detail/shared_ref.hpp>

namespace permdex {

namespace detail {
template <class Item>
class item_list;
}  // namespace detail

/// One arrangement of the items: a value that stays good when the iterator or view that gave it has
/// moved on or gone. It refers to the items, and keeps them alive if the view owned them.
template <class Item>
class arrangement {
 public:
  using value_type = Item;

  class iterator : detail::random_access_operators<iterator> {
   public:
    using iterator_category = std::random_access_iterator_tag;
    using value_type = Item;
    using difference_type = std::ptrdiff_t;
    using reference = const Item&;
    using pointer = const Item*;

    iterator() = default;
    iterator(const arrangement* row, difference_type at) : row_(row), at_(at) {}

    reference operator*() const { return (*this)[0]; }
    pointer operator->() const { return std::addressof(**this); }
    reference operator[](difference_type n) const {
      return (*row_)[static_cast<std::size_t>(at_ + n)];
    }
    iterator& operator++() { return *this += 1; }
    iterator& operator--() { return *this += -1; }
    iterator& operator+=(difference_type n) {
      at_ += n;
      return *this;
    }
    friend difference_type operator-(const iterator& a, const iterator& b) { return a.at_ - b.at_; }
    friend bool operator==(const iterator& a, const iterator& b) { return a.at_ == b.at_; }
    friend auto operator<=>(const iterator& a, const iterator& b) { return a.at_ <=> b.at_; }

   private:
    const arrangement* row_ = nullptr;
    difference_type at_ = 0;
  };
  using const_iterator = iterator;

  arrangement() = default;

  [[nodiscard]] std::size_t size() const noexcept { return size_; }
  [[nodiscard]] bool empty() const noexcept { return size_ == 0; }
  [[nodiscard]] iterator begin() const noexcept { return {this, 0}; }
  [[nodiscard]] iterator end() const noexcept { return {this, static_cast<std::ptrdiff_t>(size_)}; }

  /// Unchecked, as in std::vector.
  const Item& operator[](std::size_t place) const { return items_[position_at(place)]; }
  [[nodiscard]] const Item& at(std::size_t place) const {
    if (place >= size_) {
      throw std::out_of_range("place " + std::to_string(place) +
                              " is out of range: the arrangement has " + std::to_string(size_) +
                              " items");
    }
    return (*this)[place];
  }
  [[nodiscard]] const Item& front() const { return at(0); }
  [[nodiscard]] const Item& back() const { return at(size_ - 1); }

  /// Where each item is in the item list; for a product, in its lists joined end to end.
  [[nodiscard]] std::vector<std::uint32_t> positions() const {
    std::vector<std::uint32_t> row(size_);
    for (std::size_t place = 0; place < size_; ++place) row[place] = position_at(place);
    return row;
  }

  /// Copies of the items.
  [[nodiscard]] std::vector<Item> to_vector() const { return {begin(), end()}; }
  operator std::vector<Item>() const { return to_vector(); }

  friend bool operator==(const arrangement& left, const arrangement& right)
    requires std::equality_comparable<Item>
  {
    return std::ranges::equal(left, right);
  }
  friend bool operator==(const arrangement& left, const std::vector<Item>& right)
    requires std::equality_comparable<Item>
  {
    return std::ranges::equal(left, right);
  }

  // No move: an arrangement that has been moved from stays whole.
  arrangement(const arrangement&) = default;
  arrangement& operator=(const arrangement&) = default;
  ~arrangement() = default;

 private:
  friend detail::item_list<Item>;

  static constexpr std::size_t local_size = 32;

  /// What does not fit the object, or has to be kept alive for it.
  struct extras {
    std::shared_ptr<const void> items_owner;
    std::vector<std::uint32_t> wide_row;
  };

  /// A row of bytes. All `local_size` are read, since a copy of fixed size is much the quicker.
  [[gnu::always_inline]] arrangement(const Item* items, const std::uint8_t* row, std::size_t size)
      : items_(items), size_(size), in_bytes_(true) {
    std::memcpy(local_.data(), row, local_size);
  }

  /// `shared` holds the owner of the items, if they have one.
  arrangement(const Item* items, const detail::shared_ref<extras>& shared,
              std::span<const std::uint32_t> row)
      : items_(items), size_(row.size()), extras_(shared) {
    if (size_ <= local_size) {
      std::ranges::copy(row, local_.begin());
    } else {
      extras_ = detail::shared_ref<extras>(
          extras{shared ? shared->items_owner : nullptr, {row.begin(), row.end()}});
    }
  }

  [[nodiscard]] std::uint32_t position_at(std::size_t place) const noexcept {
    if (in_bytes_) [[likely]]
      return reinterpret_cast<const std::uint8_t*>(local_.data())[place];
    return size_ <= local_size ? local_[place] : extras_->wide_row[place];
  }

  const Item* items_ = nullptr;
  std::size_t size_ = 0;
  bool in_bytes_ = false;
  detail::shared_ref<extras> extras_;
  // Aligned, because reading back a store that straddles two vectors stalls.
  alignas(16) std::array<std::uint32_t, local_size> local_;
};

}  // namespace permdex
