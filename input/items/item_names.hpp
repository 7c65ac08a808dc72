#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/items/item_table.hpp"
#include "input/text/masks.hpp"

namespace permdex::input {

/// The symbols that stand for one item: each of its copies, in each list.
using item_symbols = std::vector<std::uint32_t>;

/// What one argument of a rule names.
struct named_items {
  std::vector<item_symbols> members;
  /// Whether it was one item, by its own text.
  bool is_plain = false;
  /// Whether all that it names has been omitted.
  bool is_gone = false;

  [[nodiscard]] item_symbols all() const;
};

/// Finds the items that the words of a rule name: by their text, or as a set.
class item_names {
 public:
  /// Entries are classes of equal items if `by_class` is set. The lists must outlive this.
  item_names(std::span<const item_table> lists, bool by_class, charsets classes = {});

  /// One, or those of a product if they differ. Each of their items is then a symbol of its own.
  [[nodiscard]] std::span<const item_table> lists() const { return lists_; }
  [[nodiscard]] bool is_by_class() const { return by_class_; }
  [[nodiscard]] std::uint32_t symbol_of(std::size_t list, std::uint32_t position) const;
  [[nodiscard]] bool is_in_list(std::uint32_t symbol, std::size_t list) const;

  /// For a message. A table's line goes by its name, if it has one.
  [[nodiscard]] std::string name_of(std::uint32_t symbol) const;

  [[nodiscard]] bool is_item(std::string_view text) const { return !symbols_of(text).empty(); }
  [[nodiscard]] bool has_item_that_starts_with(char letter) const;
  /// Given a marked word. Nothing if it names no items.
  [[nodiscard]] std::optional<named_items> find(std::string_view word) const {
    return look_up(word, false);
  }
  /// The same, but it refuses such a word, and says what is nearest.
  [[nodiscard]] named_items require(std::string_view word) const { return *look_up(word, true); }

 private:
  [[nodiscard]] bool is_omitted(std::string_view word) const;
  /// For a word of a set that names nothing; `member` is all that stands between its commas.
  void refuse_member(std::string_view word, std::string_view member) const;
  [[nodiscard]] item_symbols symbols_of(std::string_view text) const;
  [[nodiscard]] std::optional<named_items> look_up(std::string_view word, bool must) const;
  [[nodiscard]] std::optional<named_items> in_braces(std::string_view inside, bool must) const;
  [[nodiscard]] std::optional<named_items> with_value(const std::string& column,
                                                      std::string_view values, bool must) const;
  /// Of the items of a list whose cell in a column is the value.
  [[nodiscard]] item_symbols rows_with(std::size_t list, std::size_t column,
                                       const std::string& value, bool must_be_exact = false) const;
  [[nodiscard]] std::optional<named_items> in_some_column(const std::string& value,
                                                          bool must) const;
  [[nodiscard]] std::optional<named_items> in_range(std::string_view word) const;
  [[noreturn]] void refuse_item(const std::string& text) const;

  std::span<const item_table> lists_;
  bool by_class_;
  charsets classes_;
  std::vector<std::uint64_t> starts_;
};

}  // namespace permdex::input
