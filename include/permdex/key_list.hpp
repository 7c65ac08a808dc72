#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <ranges>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include <permdex/decimal.hpp>
#include <permdex/detail/item_lookup.hpp>
#include <permdex/detail/literals.hpp>

namespace permdex {

namespace detail {

struct key_table {
  static constexpr std::uint32_t no_key = UINT32_MAX;

  /// For each symbol, the number of its key. Keys are numbered by first appearance. In groups, an
  /// item may have no_key.
  std::vector<std::uint32_t> of_symbol;
  /// For each key, if they are all numbers.
  std::optional<std::vector<decimal>> values{};
  /// Whether the symbols are those of each list of a product in turn.
  bool by_list = false;
};

/// A character is text, though C++ counts it as a number.
template <class T>
concept exact_number =
    (std::is_arithmetic_v<T> && !std::same_as<T, char> && !std::same_as<T, long double>) ||
    std::same_as<T, integer> || std::same_as<T, decimal>;

template <class Labels>
key_table numbered(const Labels& labels) {
  using label = std::conditional_t<std::is_same_v<item_of<Labels>, bool>, int,
                                   std::conditional_t<std::is_same_v<item_of<Labels>, const char*>,
                                                      std::string_view, item_of<Labels>>>;
  std::vector<label> all;
  for (const auto& each : without_terminator(labels)) all.emplace_back(each);
  const item_lookup<label> lookup(all);
  const item_classes& classes = lookup.classes();
  key_table table{.of_symbol = {classes.of_each().begin(), classes.of_each().end()}};
  if constexpr (exact_number<label>) {
    table.values.emplace();
    for (std::uint32_t key = 0; key < classes.size() && table.values; ++key) {
      const label& value = all[classes.members(key)[0]];
      // NOLINTNEXTLINE(misc-redundant-expression): NaN can be a key, but has no sum
      value == value ? table.values->push_back(decimal(value)) : table.values.reset();
    }
  }
  return table;
}

}  // namespace detail

/// What a rule sees of each symbol, for rule::by. It is made from a range with a key for each
/// symbol, or by arrangement_view::keys. Keys need only `==`; those of a sum must be numbers.
class key_list {
 public:
  template <std::ranges::input_range Keys>
  key_list(const Keys& keys) : key_list(detail::numbered(keys)) {}
  template <class Key>
  key_list(std::initializer_list<Key> keys) : key_list(detail::numbered(keys)) {}
  explicit key_list(detail::key_table table)
      : table_(std::make_shared<const detail::key_table>(std::move(table))) {}

 private:
  friend class rule;

  std::shared_ptr<const detail::key_table> table_;
};

}  // namespace permdex
