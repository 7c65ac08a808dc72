#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <ranges>
#include <span>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include <permdex/group_options.hpp>
#include <permdex/views.hpp>

namespace permdex {

/// The ways to split the user's items into groups: a random-access view whose elements are vectors
/// of groups, each with copies of its items. The members that arrangement_view also has mean the
/// same here.
template <class Item>
class group_view : public std::ranges::view_base {
 public:
  using value_type = std::vector<std::vector<Item>>;

  /// Use groups().
  group_view(const arrangement_view<Item>& items, const space& rows)
      : items_(items),
        rows_(rows),
        all_(detail::view_of(std::views::iota(std::uint32_t{0}, rows.symbols()),
                             [&](auto& /*list*/) { return rows; }),
             splitter{items.state_->items}) {}

  /// The same ways as rows that hold each item's group.
  [[nodiscard]] const space& positions() const noexcept { return rows_; }

  [[nodiscard]] integer count() const { return rows_.count(); }
  [[nodiscard]] std::size_t size() const { return all_.size(); }
  [[nodiscard]] bool empty() const { return rows_.empty(); }
  /// These refer to the view.
  [[nodiscard]] auto begin() const { return all_.begin(); }
  [[nodiscard]] auto end() const { return all_.end(); }

  [[nodiscard]] value_type at(const integer& index) const { return arrange(rows_.unrank(index)); }
  value_type operator[](const integer& index) const { return at(index); }
  [[nodiscard]] value_type arrange(std::span<const std::uint32_t> row) const {
    return splitter{items_.state_->items}(row);
  }

  /// The lowest index of these groups, whose members may be in any order, as may groups with no
  /// names. Throws std::invalid_argument if there is none.
  template <std::ranges::input_range Groups = std::initializer_list<std::initializer_list<Item>>>
  [[nodiscard]] integer rank(const Groups& groups) const {
    return detail::rank_groups(rows_, items_.class_lists()[0], classes_in(groups));
  }

  /// A breach numbers the groups as they are given.
  template <std::ranges::input_range Groups = std::initializer_list<std::initializer_list<Item>>>
  [[nodiscard]] std::vector<breach> check(const Groups& groups) const {
    return detail::check_groups(rows_, items_.class_lists()[0], classes_in(groups));
  }
  [[nodiscard]] rule_conflict conflict() const { return rows_.conflict(); }
  [[nodiscard]] decimal share(std::vector<rule> rules) const {
    return detail::share_of(where(std::move(rules)).count(), count());
  }

  [[nodiscard]] std::uint32_t symbol(const Item& item) const { return items_.symbol(item); }
  template <class Projection = std::identity>
  [[nodiscard]] key_list keys(Projection projection = {}) const {
    return items_.keys(std::move(projection));
  }
  [[nodiscard]] group_view where(std::vector<rule> rules) const {
    return {items_, items_.narrowed(rows_, std::move(rules))};
  }

  [[nodiscard]] group_view slice(const integer& first, const integer& last) const {
    return {items_, rows_.slice(first, last)};
  }
  [[nodiscard]] group_view shard(const integer& i, const integer& m) const {
    return {items_, rows_.shard(i, m)};
  }
  [[nodiscard]] group_view stride(const integer& step) const {
    return {items_, rows_.stride(step)};
  }
  [[nodiscard]] group_view reversed() const { return {items_, rows_.reversed()}; }
  [[nodiscard]] group_view shuffled(std::uint64_t seed) const {
    return {items_, rows_.shuffled(seed)};
  }
  [[nodiscard]] group_view approximate() const { return {items_, rows_.approximate()}; }

  template <detail::bit_generator Generator = generator>
  [[nodiscard]] value_type random(Generator&& source = {}) const {
    return arrange(rows_.random(source));
  }
  template <detail::bit_generator Generator = generator>
  [[nodiscard]] std::vector<value_type> sample(const integer& m, Generator&& source = {}) const {
    std::vector<value_type> drawn;
    for (const auto& row : rows_.sample(m, source)) drawn.push_back(arrange(row));
    return drawn;
  }

 private:
  template <class Groups>
  [[nodiscard]] std::vector<std::vector<std::uint32_t>> classes_in(const Groups& groups) const {
    const auto& lookup = items_.state_->items->lookups()[0];
    std::vector<std::vector<std::uint32_t>> wanted;
    for (const auto& group : groups) {
      wanted.emplace_back();
      for (const auto& item : group) {
        const auto which = lookup.class_of(item);
        if (!which) throw std::invalid_argument("a member of a group is not one of the items");
        wanted.back().push_back(*which);
      }
    }
    return wanted;
  }

  struct splitter {
    template <class Row>
    value_type operator()(const Row& row) const {
      value_type groups;
      for (std::size_t item = 0; item < row.size(); ++item) {
        if (row[item] >= groups.size()) groups.resize(row[item] + std::size_t{1});
        groups[row[item]].push_back(items->all()[item]);
      }
      return groups;
    }

    std::shared_ptr<const detail::item_list<Item>> items;
  };

  /// Some space of the items, which knows them by value.
  arrangement_view<Item> items_;
  space rows_;
  std::ranges::transform_view<arrangement_view<std::uint32_t>, splitter> all_;
};

/// The ways to split the items into groups, as in `groups(pupils, {.size = 4})`. Equal items count
/// separately.
template <std::ranges::input_range Range>
[[nodiscard]] auto groups(Range&& items, const group_options& options = {}) {
  const auto list = combinations(std::forward<Range>(items), 0);
  return group_view(list, space::groups(list.positions().symbols(), options));
}

}  // namespace permdex
