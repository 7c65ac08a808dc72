#include "input/rules/rule_file.hpp"

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "input/files/markdown.hpp"
#include "input/items/item_file.hpp"
#include "input/text/csv.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/messages.hpp"

namespace permdex::input {
namespace {

bool is_word_among(const std::string& cell, std::initializer_list<std::string_view> words) {
  return cell.size() < 20 && std::ranges::count(words, caseless(cell)) > 0;
}

class rule_table {
 public:
  rule_table(std::string name, std::string_view delimiters, rule_reader& rules)
      : name_(std::move(name)), delimiters_(delimiters), rules_(rules) {}

  void add(const file_line& line) {
    const std::string where = join(" on line ", line.number);
    if (line.is_csv) delimiters_ = ",";
    if (delimiters_.empty() || (record_.empty() && trimmed(line.text).starts_with('#')))
      return rules_.add(line.text, where);
    if (const auto declared = declared_delimiter(line.text)) {
      delimiters_ = *declared;
      return;
    }
    const bool goes_on = ends_in_quotes(line.text, !record_.empty(), delimiters_);
    record_.append(record_.empty() ? "" : "\n").append(line.text);
    check_limit("the length of the row in bytes", record_.size(), input_limits::line_bytes);
    if (goes_on) return;
    std::vector<std::string> cells = cells_of(std::exchange(record_, ""));
    const auto first = std::ranges::find_if_not(cells, &std::string::empty);
    if (first == cells.end() || first->starts_with('#')) return;
    if (!has_title_ && rules_.size() == rules_before_ &&
        is_title({first, cells.end()}, line.number)) {
      has_title_ = true;
      for (std::size_t at = 0; at < cells.size(); ++at) {
        if (is_word_among(cells[at], {"comment", "comments", "note", "notes", "remark", "remarks",
                                      "reason", "why"}))
          note_columns_.push_back(at);
      }
      return;
    }
    for (const std::size_t at : note_columns_) {
      if (at < cells.size()) cells[at].clear();
    }
    std::erase(cells, "");
    if (cells.size() == 1) return rules_.add(cells[0], where);
    if (!cells.empty()) rules_.add_cells(cells, where);
  }

  void finish() const {
    if (!record_.empty()) refuse(name_, ": a quote in the CSV is never closed");
  }

 private:
  /// The delimiter is the one that follows the first cell.
  [[nodiscard]] std::vector<std::string> cells_of(std::string_view line) const {
    std::vector<std::string> cells;
    for (std::string ends = delimiters_; !line.empty();) {
      const csv_cell cell = take_cell(line, ends);
      if (cell.end != 0) ends = cell.end;
      cells.emplace_back(trimmed(cell.text));
    }
    return cells;
  }

  /// A mistyped rule must never pass for one.
  [[nodiscard]] bool is_title(std::span<const std::string> cells, std::uint64_t line) const {
    const std::string name = cells[0].substr(0, cells[0].find(' '));
    if (find_rule_form(name) != nullptr) return false;
    if (is_word_among(name, {"rule", "rules", "name", "kind", "type", "constraint", "constraints"}))
      return true;
    const auto is_argument = [&](const std::string& cell) {
      return rules_.items().is_item(cell) || cell.find_first_of("0123456789@{=") == 0 ||
             cell.find('=') != std::string::npos;
    };
    if (std::ranges::count_if(cells, [](const std::string& cell) { return !cell.empty(); }) < 2 ||
        !advice_on_rule_name(name).empty() || std::ranges::any_of(cells, is_argument))
      return false;
    tell("took line ", line, " of ", name_, " as a title row, since ", quote(cells[0]),
         " is not a rule");
    return true;
  }

  std::string name_;
  std::string delimiters_;
  /// The lines so far of a row with a cell that goes on.
  std::string record_;
  rule_reader& rules_;
  std::size_t rules_before_ = rules_.size();
  bool has_title_ = false;
  std::vector<std::size_t> note_columns_;
};

}  // namespace

void read_rule_file(text_input input, std::string_view path, rule_reader& rules) {
  std::string_view delimiters;
  if (has_extension(path, ".csv")) delimiters = csv_delimiters;
  if (has_extension(path, ".tsv")) delimiters = "\t";
  rule_table table(input.name, delimiters, rules);
  line_reader lines(std::move(input), input_limits::line_bytes);
  for_each_plain_line(lines, [&](const file_line& line) { table.add(line); });
  table.finish();
}

}  // namespace permdex::input
