#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <mutex>
#include <ranges>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <permdex/arrangement.hpp>
#include <permdex/detail/item_lookup.hpp>
#include <permdex/detail/literals.hpp>
#include <permdex/detail/small_buffer.hpp>

namespace permdex::detail {

/// The user's items, shared by a view and everything made from it, and the step from rows to them.
/// A contiguous container that outlives the call is referred to; anything else is kept here.
template <class Item>
class item_list {
 public:
  static constexpr std::size_t most_byte_width = arrangement<Item>::local_size;

  template <std::ranges::input_range Range>
  explicit item_list(Range&& items) {
    using container = std::remove_cvref_t<Range>;
    if constexpr (string_literal<container>) {
      items_ = without_terminator(items);
    } else if constexpr (!std::ranges::contiguous_range<Range> ||
                         !std::ranges::sized_range<Range> ||
                         std::is_same_v<container, std::initializer_list<Item>>) {
      copy(std::forward<Range>(items));
    } else if constexpr (std::is_lvalue_reference_v<Range>) {
      items_ = {std::ranges::data(items), std::ranges::size(items)};
    } else {
      keep(std::make_shared<container>(std::forward<Range>(items)));
    }
  }

  [[nodiscard]] std::size_t size() const noexcept { return items_.size(); }

  [[nodiscard]] std::span<const Item> all() const noexcept { return items_; }

  /// For a product: the items are several lists, which start here, one for each place.
  void split_into_lists(std::vector<std::uint32_t> starts) { list_starts_ = std::move(starts); }
  [[nodiscard]] const_row_span list_starts() const { return list_starts_; }

  /// One for each list. Only this compares items, and only when first called.
  [[nodiscard]] const std::vector<item_lookup<Item>>& lookups() const {
    using made = std::vector<item_lookup<Item>>;
    const std::lock_guard lock(mutex_);
    if (lookups_) return *static_cast<const made*>(lookups_.get());
    const auto all = std::make_shared<made>();
    for (std::size_t list = 0, start = 0; list < std::max<std::size_t>(list_starts_.size(), 1);
         ++list) {
      const std::size_t end =
          list + 1 < list_starts_.size() ? list_starts_[list + 1] : items_.size();
      all->emplace_back(items_.subspan(start, end - start));
      start = end;
    }
    lookups_ = all;
    return *all;
  }

  /// From now on rows hold classes of equal items, each shown by its first. Returns their counts.
  std::vector<std::uint32_t> merge_equal_items() {
    const item_classes& classes = lookups()[0].classes();
    for (std::uint32_t which = 0; which < classes.size(); ++which) {
      first_of_class_.push_back(classes.members(which)[0]);
    }
    return classes.counts();
  }

  /// The position in the item list for each entry of a row, ascending; empty if they are the same.
  [[nodiscard]] const_row_span positions_of_entries() const { return first_of_class_; }

  /// The items, if they are the caller's and arrangements need not keep them alive.
  [[nodiscard]] const Item* borrowed() const { return owner_ ? nullptr : items_.data(); }

  // These take positions in the item list. Those for bytes read `most_byte_width` of them.
  [[nodiscard, gnu::always_inline]] static arrangement<Item> arrange_borrowed(
      const Item* items, const std::uint8_t* row, std::size_t width) {
    return {items, row, width};
  }
  [[nodiscard]] arrangement<Item> arrange_bytes(const std::uint8_t* row, std::size_t width) const {
    arrangement<Item> made(items_.data(), row, width);
    made.extras_ = owner_;
    return made;
  }
  [[nodiscard]] arrangement<Item> arrange_positions(const_row_span row) const {
    return {items_.data(), owner_, row};
  }

  [[nodiscard]] arrangement<Item> arrange(const_row_span row) const {
    if (first_of_class_.empty() && list_starts_.empty()) return arrange_positions(row);
    row_buffer positions(row.size());
    for (std::size_t place = 0; place < row.size(); ++place) {
      positions[place] =
          list_starts_.empty() ? first_of_class_[row[place]] : list_starts_[place] + row[place];
    }
    return arrange_positions(positions);
  }

 private:
  using extras = typename arrangement<Item>::extras;

  void own(std::shared_ptr<const void> storage) {
    owner_ = shared_ref<extras>(extras{std::move(storage), {}});
  }

  template <class Container>
  void keep(std::shared_ptr<Container> container) {
    items_ = {std::ranges::data(*container), std::ranges::size(*container)};
    own(std::move(container));
  }

  template <class Range>
  void copy(Range&& items) {
    std::vector<Item> copies;
    for (auto&& item : items) {
      if constexpr (std::is_lvalue_reference_v<Range> || std::ranges::view<Range>) {
        copies.push_back(std::forward<decltype(item)>(item));
      } else {
        copies.push_back(std::move(item));
      }
    }
    if constexpr (std::is_same_v<Item, bool>) {
      // std::vector<bool> is not contiguous.
      auto flags = std::make_shared<bool[]>(copies.size());  // NOLINT(modernize-avoid-c-arrays)
      std::ranges::copy(copies, flags.get());
      items_ = {flags.get(), copies.size()};
      own(std::move(flags));
    } else {
      keep(std::make_shared<std::vector<Item>>(std::move(copies)));
    }
  }

  std::span<const Item> items_;
  shared_ref<extras> owner_;
  std::vector<std::uint32_t> first_of_class_;
  std::vector<std::uint32_t> list_starts_;
  mutable std::mutex mutex_;
  // Untyped, so that items need no == until it is used.
  mutable std::shared_ptr<const void> lookups_;
};

}  // namespace permdex::detail
