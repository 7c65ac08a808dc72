#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <ranges>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <permdex/arrangement.hpp>
#include <permdex/detail/view_iterator.hpp>
#include <permdex/space.hpp>

namespace permdex {

template <class Item>
class calculator;
template <class Part>
class chain;
template <class Item>
class group_view;

/// A space with the user's items in it: a random-access view, cheap to copy and safe to share
/// between threads. The members that space also has mean the same here.
template <class Item>
class arrangement_view : public std::ranges::view_base {
 public:
  using value_type = arrangement<Item>;
  using iterator = detail::view_iterator<Item>;
  using const_iterator = iterator;

  /// Use permutations() and its siblings.
  arrangement_view(std::shared_ptr<const detail::item_list<Item>> items, const space& rows)
      : state_(std::make_shared<detail::view_state<Item>>(std::move(items), rows)) {}

  /// The same arrangements as rows of positions.
  [[nodiscard]] const space& positions() const noexcept { return state_->rows(); }

  [[nodiscard]] integer count() const { return positions().count(); }
  /// Throws std::length_error past PTRDIFF_MAX, as the difference of two iterators does. count(),
  /// slice() and reversed() work at any size.
  [[nodiscard]] std::size_t size() const {
    return static_cast<std::size_t>(detail::window_pool::checked_distance(count()));
  }
  [[nodiscard]] bool empty() const { return positions().empty(); }

  [[nodiscard]] iterator begin() const { return iterator(state_->open(0)); }
  [[nodiscard]] iterator end() const {
    // Spelled out, so that the compiler can drop most of a loop's comparison with it.
    return iterator({.window = state_->open(count()).window, .row = nullptr});
  }

  [[nodiscard]] value_type at(const integer& index) const {
    return state_->items->arrange(positions().unrank(index));
  }
  value_type operator[](const integer& index) const { return at(index); }
  [[nodiscard]] value_type front() const { return at(0); }
  [[nodiscard]] value_type back() const { return at(empty() ? 0 : count() - 1); }

  /// The lowest index at which these items appear. Throws std::invalid_argument if there is none.
  template <std::ranges::input_range Row = std::initializer_list<Item>>
  [[nodiscard]] integer rank(Row&& row) const {
    return detail::rank_classes(positions(), class_lists(), classes_in(row));
  }

  template <std::ranges::input_range Row = std::initializer_list<Item>>
  [[nodiscard]] std::vector<breach> check(Row&& row) const {
    return detail::check_classes(positions(), class_lists(), classes_in(row));
  }
  [[nodiscard]] std::vector<breach> check() const { return positions().check(); }
  [[nodiscard]] rule_conflict conflict() const { return positions().conflict(); }
  [[nodiscard]] decimal share(std::vector<rule> rules) const {
    return detail::share_of(where(std::move(rules)).count(), count());
  }
  [[nodiscard]] std::vector<value_count> distribution(const rule& statistic) const {
    return detail::distribution_of({&where({detail::as_statistic(statistic)}).positions(), 1});
  }

  /// What a rule calls this item. Throws std::invalid_argument if it is not one of the items, or if
  /// it occurs twice in a family where equal items count separately.
  [[nodiscard]] std::uint32_t symbol(const Item& item) const {
    std::vector<std::optional<std::uint32_t>> found;
    for (const auto& lookup : state_->items->lookups()) found.push_back(lookup.class_of(item));
    return detail::symbol_of_item(positions(), class_lists(), found);
  }

  /// For rule::by: what the projection makes of each item. With none, the items themselves.
  template <class Projection = std::identity>
  [[nodiscard]] key_list keys(Projection projection = {}) const {
    using key = std::remove_cvref_t<std::invoke_result_t<Projection&, const Item&>>;
    const auto& list = *state_->items;
    const auto firsts = list.positions_of_entries();
    const auto key_at = [&](std::size_t at) -> key {
      return std::invoke(projection, list.all()[firsts.empty() ? at : firsts[at]]);
    };
    detail::key_table table = detail::numbered(
        std::views::iota(std::size_t{0}, firsts.empty() ? list.size() : firsts.size()) |
        std::views::transform(key_at));
    table.by_list = !list.list_starts().empty();
    return key_list(std::move(table));
  }

  /// Without keys, the rules that take them go by the items, where a space's go by symbols.
  [[nodiscard]] arrangement_view where(std::vector<rule> rules) const {
    return {state_->items, narrowed(positions(), std::move(rules))};
  }

  [[nodiscard]] arrangement_view slice(const integer& first, const integer& last) const {
    return {state_->items, positions().slice(first, last)};
  }
  [[nodiscard]] arrangement_view shard(const integer& i, const integer& m) const {
    return {state_->items, positions().shard(i, m)};
  }
  [[nodiscard]] arrangement_view stride(const integer& step) const {
    return {state_->items, positions().stride(step)};
  }
  [[nodiscard]] arrangement_view reversed() const {
    return {state_->items, positions().reversed()};
  }
  [[nodiscard]] arrangement_view shuffled(std::uint64_t seed) const {
    return {state_->items, positions().shuffled(seed)};
  }

  [[nodiscard]] std::string_view method() const { return positions().method(); }
  [[nodiscard]] std::string_view jumps_by() const { return positions().jumps_by(); }
  void prepare() const { positions().prepare(); }

  [[nodiscard]] arrangement_view approximate() const {
    return {state_->items, positions().approximate()};
  }

  template <detail::bit_generator Generator = generator>
  [[nodiscard]] value_type random(Generator&& source = {}) const {
    return state_->items->arrange(positions().random(source));
  }
  template <detail::bit_generator Generator = generator>
  [[nodiscard]] std::vector<value_type> sample(const integer& m, Generator&& source = {}) const {
    std::vector<value_type> drawn;
    for (const auto& row : positions().sample(m, source))
      drawn.push_back(state_->items->arrange(row));
    return drawn;
  }

  /// The items that a row of positions() stands for. The row is not checked.
  [[nodiscard]] value_type arrange(std::span<const std::uint32_t> row) const {
    return state_->items->arrange(row);
  }

 private:
  friend calculator<Item>;
  friend chain<arrangement_view>;
  friend group_view<Item>;

  template <class Row>
  [[nodiscard]] std::vector<std::uint32_t> classes_in(Row& row) const {
    const auto& lookups = state_->items->lookups();
    std::vector<std::uint32_t> wanted;
    for (const auto& item : detail::without_terminator(row)) {
      const auto which = lookups[wanted.size() % lookups.size()].class_of(item);
      if (!which) {
        throw std::invalid_argument("the item at position " + std::to_string(wanted.size()) +
                                    " (from 0) of the row is not one of the items");
      }
      wanted.push_back(*which);
    }
    return wanted;
  }

  /// A space of these items, under rules about them.
  [[nodiscard]] space narrowed(const space& rows, std::vector<rule> rules) const {
    const detail::item_classes* classes = nullptr;
    if constexpr (std::equality_comparable<Item>) {
      for (rule& each : rules) {
        if (detail::goes_by_items(each)) each = each.by(item_keys());
      }
      if (const auto lists = class_lists(); lists.size() == 1) classes = lists[0];
    }
    return detail::where_items(rows, std::move(rules), classes);
  }

  /// Items need not be copyable, so any but numbers are known by the first that equals them.
  [[nodiscard]] key_list item_keys() const {
    if constexpr (detail::exact_number<Item>) {
      return keys();
    } else {
      const detail::item_lookup<Item> all(state_->items->all());
      return keys([&](const Item& item) { return all.class_of(item); });
    }
  }

  [[nodiscard]] auto class_lists() const {
    const auto& lookups = state_->items->lookups();
    detail::small_buffer<const detail::item_classes*, 32> lists(lookups.size());
    for (std::size_t list = 0; list < lists.size(); ++list) lists[list] = &lookups[list].classes();
    return lists;
  }

  std::shared_ptr<const detail::view_state<Item>> state_;
};

}  // namespace permdex

/// Iterators keep what they need alive.
template <class Item>
inline constexpr bool std::ranges::enable_borrowed_range<permdex::arrangement_view<Item>> = true;
