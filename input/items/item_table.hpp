#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/items/item_columns.hpp"
#include "internal/internal.hpp"

namespace permdex::input {

/// The user's items: texts, or consecutive numbers, which are not stored.
/// Texts are equal if they differ only in how accents are composed.
class item_table {
 public:
  item_table() = default;
  explicit item_table(std::uint32_t numbers, std::int64_t first = 0)
      : numbers_(numbers), first_(first) {}
  // Not copied, because it holds views of its own text.
  item_table(item_table&&) noexcept = default;
  item_table& operator=(item_table&&) noexcept = default;
  ~item_table() = default;

  /// Each of these comes before any call below them.
  void add(std::string_view text) { add_kept(own_texts_.keep(text)); }
  /// Of a text that `columns` keeps.
  void add_kept(std::string_view text);
  void reserve(std::size_t lines) {
    reserve_large(texts_, lines);
    reserve_large(columns.records, lines);
  }
  /// By value if all are integers, otherwise by code point.
  void sort();
  /// Moves the items at some positions, and their records, to `omitted`.
  void omit(const std::set<std::uint32_t>& positions);

  [[nodiscard]] std::size_t size() const { return numbers_.value_or(texts_.size()); }
  [[nodiscard]] bool is_numbers() const { return numbers_.has_value(); }
  [[nodiscard]] std::int64_t first_number() const { return first_; }
  /// Empty for numbers.
  [[nodiscard]] std::span<const std::string_view> texts() const { return texts_; }
  [[nodiscard]] std::string text(std::uint32_t position) const;

  bool operator==(const item_table& other) const {
    return numbers_ == other.numbers_ && first_ == other.first_ && texts_ == other.texts_;
  }

  /// For texts only.
  [[nodiscard]] const internal::item_classes& classes() const { return lookup().classes(); }
  /// A number's class is its position.
  [[nodiscard]] std::optional<std::uint32_t> class_of(std::string_view text) const;
  /// Of the items that equal a text.
  [[nodiscard]] std::vector<std::uint32_t> positions_of(std::string_view text) const;

  /// Of its column, if it has one.
  std::string name;
  /// The table that the items are from, if that was kept.
  item_columns columns;
  /// Each item's cell or cells, as a workbook takes them; or none yet, if they came from none.
  std::vector<std::string> typed;
  /// What rules and scores may still name, and then lose: some lines, and some who have no line.
  std::unique_ptr<item_table> omitted;
  /// If some were omitted, the position that each item had before that.
  std::vector<std::uint32_t> kept;
  /// Each of those has whether anything has named it.
  mutable std::map<std::string, bool> leavers;

 private:
  [[nodiscard]] std::span<const std::string_view> keys() const;
  [[nodiscard]] const internal::item_lookup<std::string_view>& lookup() const;

  std::optional<std::size_t> numbers_;
  std::int64_t first_ = 0;
  std::vector<std::string_view> texts_;
  mutable text_store own_texts_;
  mutable std::vector<std::string_view> keys_;  // composed; empty if the texts are all ASCII
  mutable std::optional<internal::item_lookup<std::string_view>> lookup_;
};

/// Null for numbers, which all differ.
inline const internal::item_classes* classes_of(const item_table& items) {
  return items.is_numbers() ? nullptr : &items.classes();
}
/// For a row of classes.
void refuse_overused_item(const item_table& items, const std::vector<std::uint32_t>& classes);
/// As where_items() takes them.
const internal::item_classes* classes_for_rules(const std::vector<item_table>& lists);
/// As describe() takes them.
std::vector<std::uint32_t> sizes_of(const internal::family& kind,
                                    const std::vector<item_table>& lists);

template <class Test>
bool any_item(const std::vector<item_table>& lists, Test test) {
  return std::ranges::any_of(
      lists, [&](const item_table& list) { return std::ranges::any_of(list.texts(), test); });
}

}  // namespace permdex::input
