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

namespace permdex {

namespace detail {

template <class Item>
class item_list;

/// What random-access iterators have in common, from `+=`, `-` between two, and `*`.
template <class Iterator>
struct random_access_operators {
  friend Iterator operator++(Iterator& it, int) {
    Iterator before = it;
    ++it;
    return before;
  }
  friend Iterator operator--(Iterator& it, int) {
    Iterator before = it;
    --it;
    return before;
  }
  friend Iterator& operator-=(Iterator& it, std::ptrdiff_t n) { return it += -n; }
  friend Iterator operator+(Iterator it, std::ptrdiff_t n) { return it += n; }
  friend Iterator operator+(std::ptrdiff_t n, Iterator it) { return it += n; }
  friend Iterator operator-(Iterator it, std::ptrdiff_t n) { return it += -n; }
};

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
    iterator(const Item* items, const std::uint32_t* at) : items_(items), at_(at) {}

    reference operator*() const { return items_[*at_]; }
    pointer operator->() const { return items_ + *at_; }
    reference operator[](difference_type n) const { return items_[at_[n]]; }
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
    const Item* items_ = nullptr;
    const std::uint32_t* at_ = nullptr;
  };
  using const_iterator = iterator;

  arrangement() = default;

  [[nodiscard]] std::size_t size() const noexcept { return size_; }
  [[nodiscard]] bool empty() const noexcept { return size_ == 0; }
  [[nodiscard]] iterator begin() const noexcept { return {items_, data()}; }
  [[nodiscard]] iterator end() const noexcept { return {items_, data() + size_}; }

  /// Unchecked, as in std::vector.
  const Item& operator[](std::size_t place) const { return items_[data()[place]]; }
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

  /// Where each item is in the item list.
  [[nodiscard]] std::span<const std::uint32_t> positions() const noexcept {
    return {data(), size_};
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

  /// `local_size` entries must be readable at `row`: a copy of fixed size is much the quicker.
  [[gnu::always_inline]] arrangement(const Item* items, std::shared_ptr<const void> owner,
                                     const std::uint32_t* row, std::size_t size)
      : items_(items), size_(size), owner_(std::move(owner)) {
    constexpr std::size_t half = local_size / 2;
    std::memcpy(local_.data(), row, half * sizeof *row);
    if (size <= half) [[likely]]
      return;
    std::memcpy(&local_[half], row + half, half * sizeof *row);
    if (size > local_size) spill(row);
  }

  void spill(const std::uint32_t* row) {
    using wide_row = std::pair<std::shared_ptr<const void>, std::vector<std::uint32_t>>;
    auto both = std::make_shared<const wide_row>(owner_, std::vector(row, row + size_));
    wide_ = both->second.data();
    owner_ = std::move(both);
  }

  [[nodiscard]] const std::uint32_t* data() const noexcept {
    return wide_ == nullptr ? local_.data() : wide_;
  }

  const Item* items_ = nullptr;
  std::size_t size_ = 0;
  const std::uint32_t* wide_ = nullptr;
  std::shared_ptr<const void> owner_;  // of the items, if they are not the caller's, and of wide_
  std::array<std::uint32_t, local_size> local_;
};

}  // namespace permdex
