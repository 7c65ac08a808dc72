#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <permdex/rule.hpp>

#include "input/items/group_names.hpp"
#include "input/items/item_names.hpp"
#include "input/rules/rule_forms.hpp"
#include "input/rules/score_sheet.hpp"
#include "input/rules/statistics.hpp"

namespace permdex::input {

/// The form of a rule by its name, in any letter case and either spelling; or null.
const rule_form* find_rule_form(std::string_view name);
/// For a name that is none: such as "; did you mean 'pin'?", or nothing.
std::string advice_on_rule_name(std::string_view name);

/// Turns rules as text into the library's: a name and its arguments, with
/// items by their text and places counted from 1.
class rule_reader {
 public:
  /// For rows of `width` from these lists, whose entries are classes if `by_class` is set. For
  /// groups, their names must outlive this.
  rule_reader(std::span<const item_table> lists, bool by_class, std::size_t width,
              charsets classes = {}, const group_names* groups = nullptr)
      : lists_(lists),
        items_(lists, by_class, std::move(classes)),
        width_(width),
        groups_(groups) {}

  [[nodiscard]] const item_names& items() const { return items_; }
  [[nodiscard]] const group_names* groups() const { return groups_; }
  [[nodiscard]] std::size_t size() const { return rules_.size(); }

  /// `where` is added to the rule's text in later messages. A blank line or a comment adds nothing.
  void add(std::string_view text, const std::string& where = "");
  /// The same for a row of a table, whose cells are its words.
  void add_cells(std::span<const std::string> cells, const std::string& where);

  /// A rule without its range, as as_statistic() gives it.
  void add_statistic(std::string_view text);

  void add_goal(const rule& made) { rules_.push_back(internal::as_goal(made, *goal)); }

  /// For the rules that are added next. A wish may then start with its weight, as in "3:", and a
  /// statistic may be a table.
  std::optional<internal::aim> goal;
  /// Gives the table of scores that a statistic names.
  std::function<score_sheet(const std::string& name)> open_table;
  /// Clear it for a chain, whose width is that of its widest rows.
  bool is_one_width = true;
  /// For the rules that are added next, as rule_data has it.
  std::uint32_t origin = 0;

  [[nodiscard]] std::vector<rule> take() { return std::move(rules_); }

 private:
  using word_span = std::span<const std::string>;

  /// A rule that is being read.
  struct draft {
    const rule_form& form;
    word_span all;
    /// The words that are still to read.
    word_span rest;
    internal::rule_data data;
    std::vector<std::int64_t> places{0};
    std::optional<std::string> key{};

    [[noreturn]] void refuse_form() const;
    const std::string& take_word();
  };

  [[nodiscard]] std::vector<std::string> words_of(std::string_view text,
                                                  const rule_form* form) const;
  [[nodiscard]] bool starts_comment(std::string_view word, const rule_form* form) const;
  /// `typed` is the text of the words, if they came from one.
  void add_words(word_span words, std::string_view typed, const std::string& where,
                 bool has_range = true);
  [[nodiscard]] rule table_named(const rule_form& form, std::string_view text) const;
  void read_key(draft& rule) const;
  void read_lead(draft& rule, bool has_range) const;
  void read_places(draft& rule, std::string_view word) const;
  /// Of a count: `in` and its places, if the words end so.
  void read_limit(draft& rule) const;
  void read_group(draft& rule) const;
  void read_weights(draft& rule) const;
  void read_labels(draft& rule) const;
  void read_exclusions(draft& rule) const;
  /// Returns false unless the words are just the name of a column.
  bool read_lone_column(draft& rule) const;
  void read_columns_of_names(draft& rule) const;
  /// Returns false if the rule has lost its point with the items that are omitted.
  bool read_items(draft& rule) const;
  [[nodiscard]] std::vector<std::string> spelled_out(const draft& rule) const;
  void check_in_own_list(const named_items& named, std::string_view word, std::int64_t place) const;

  std::span<const item_table> lists_;
  item_names items_;
  std::size_t width_;
  const group_names* groups_;
  mutable std::optional<bool> has_hash_items_;
  std::vector<rule> rules_;
};

}  // namespace permdex::input
