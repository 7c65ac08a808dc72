#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <permdex/rule.hpp>

#include "input/item_table.hpp"
#include "input/line_reader.hpp"

namespace permdex::cli {

/// Turns rules as the command line writes them into the library's: a name and its arguments, with
/// items by their text and places counted from 1.
class rule_reader {
 public:
  /// For rows of `width` from these items, whose entries are classes if `by_class` is set.
  rule_reader(const item_table& items, bool by_class, std::size_t width)
      : items_(&items), by_class_(by_class), width_(width) {}

  /// `where` is added to the rule's text in later messages. A blank line or a comment adds nothing.
  void add(std::string_view text, const std::string& where = "");
  /// One rule a line. In a .csv or .tsv file a row's cells are its words, unless it has only one.
  /// Returns how many rules it had.
  std::size_t add_file(text_input input, std::string_view path);

  [[nodiscard]] std::vector<rule> take() { return std::move(rules_); }

 private:
  using word_span = std::span<const std::string>;

  void add_words(word_span words, const std::string& where);
  [[nodiscard]] std::vector<std::int64_t> places_of(const std::string& word) const;
  [[nodiscard]] std::uint32_t class_of(std::string_view word) const;
  [[nodiscard]] std::vector<std::uint32_t> symbols_of(word_span words, bool may_spell) const;
  [[nodiscard]] std::vector<std::uint32_t> labels_of(word_span words) const;

  const item_table* items_;
  bool by_class_;
  std::size_t width_;
  std::vector<rule> rules_;
};

}  // namespace permdex::cli
