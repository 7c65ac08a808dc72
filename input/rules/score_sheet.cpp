#include "input/rules/score_sheet.hpp"

#include <charconv>
#include <cmath>
#include <optional>
#include <unordered_map>

#include "input/items/name_index.hpp"
#include "input/text/numbers.hpp"
#include "input/text/ranges.hpp"

namespace permdex::input {
namespace {

using internal::score_table;

class score_matcher {
 public:
  score_matcher(const score_sheet& sheet, const item_names& items, const score_columns& columns)
      : sheet_(sheet), wanted_(columns), names_(items, sheet.names) {
    for (const item_table& list : items.lists())
      lines_ += items.is_by_class() && !list.is_numbers() ? list.classes().size() : list.size();
    columns_ = columns.are_items ? lines_ : columns.places;
    check_limit("the number of scores in a table", integer(lines_) * columns_,
                limits::table_scores);
    which_.assign(lines_ * columns_, score_table::none);
    is_list() ? match_list() : match_square();
    names_.refuse_unknown(sheet.source);
  }

  [[nodiscard]] score_table table() {
    if (!sheet_.cells.empty()) leave_out_blanks();
    std::vector<double> floats;
    floats.reserve(which_.size());
    for (const std::uint32_t at : which_) {
      const std::optional<double> score = at == score_table::none ? NAN : as_float(at);
      if (!score) return table_of_text();
      floats.push_back(*score);
    }
    return {lines_, floats};
  }

 private:
  void leave_out_blanks() {
    for (std::size_t at = 0; at < which_.size(); ++at) {
      if (which_[at] == score_table::none) continue;
      const std::string& text = sheet_.cells[which_[at]];
      // People mark the diagonal in many ways.
      const bool is_diagonal = wanted_.are_items && at / columns_ == at % columns_;
      if (text.empty() || (is_diagonal && text.find_first_of("0123456789") == std::string::npos))
        which_[at] = score_table::none;
    }
  }

  /// Of text, only a short whole number, which is the same in every spelling of numbers.
  [[nodiscard]] std::optional<double> as_float(std::size_t cell) const {
    if (sheet_.cells.empty()) return sheet_.floats[cell];
    const std::string& text = sheet_.cells[cell];
    std::int32_t whole = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), whole);
    if (fault != std::errc{} || end != text.data() + text.size()) return {};
    return whole;
  }

  [[nodiscard]] score_table table_of_text() {
    std::unordered_map<std::string_view, std::uint32_t> known;
    std::vector<std::string_view> texts;
    std::vector<std::uint32_t> firsts;
    for (std::uint32_t& cell : which_) {
      if (cell == score_table::none) continue;
      const auto [found, is_new] = known.try_emplace(sheet_.cells[cell], texts.size());
      if (is_new) texts.emplace_back(sheet_.cells[firsts.emplace_back(cell)]);
      cell = found->second;
    }
    const cell_numbers reader(texts, sheet_.delimiter);
    std::vector<decimal> numbers;
    numbers.reserve(firsts.size());
    for (const std::uint32_t cell : firsts)
      numbers.push_back(
          in_context([&] { return where(cell); }, [&] { return reader.read(sheet_.cells[cell]); }));
    return {lines_, which_, numbers};
  }

  [[nodiscard]] std::size_t rows() const {
    return std::max(sheet_.cells.size(), sheet_.floats.size()) /
           std::max<std::size_t>(sheet_.columns, 1);
  }
  [[nodiscard]] std::string where(std::size_t cell) const {
    const std::size_t row = cell / sheet_.columns;
    return join(sheet_.source, ", the score of ",
                sheet_.names.empty() ? join("line ", row + 1) : quote(sheet_.names[row]),
                " in column ",
                sheet_.header.empty() ? join((cell % sheet_.columns) + 2)
                                      : quote(sheet_.header[cell % sheet_.columns]));
  }

  /// A square table for two items, places or groups has three columns too.
  [[nodiscard]] bool is_list() const {
    if (sheet_.columns != 2 || sheet_.cells.empty() || sheet_.names.empty()) return false;
    if (columns_ != 2 ||
        std::set(sheet_.names.begin(), sheet_.names.end()).size() < sheet_.names.size())
      return true;
    const std::string second = sheet_.header.empty() ? sheet_.cells[0] : caseless(sheet_.header[0]);
    if (sheet_.header.empty()) return !second.empty() && !starts_as_number(second);
    if (wanted_.are_items) return names_.find(second) == nullptr;
    return wanted_.groups != nullptr ? !wanted_.groups->find(second)
                                     : second == "to" || second == "place";
  }

  item_symbols columns_named(const std::string& name) {
    if (wanted_.are_items) return names_.take(name);
    if (wanted_.groups != nullptr) return {wanted_.groups->require(name)};
    if (!is_decimal(name) || integer(name) < 1 || integer(name) > columns_)
      refuse(sheet_.source, " has the place ", quote(name), ", but they are 1 to ", columns_);
    return {static_cast<std::uint32_t>(integer(name).to_uint64() - 1)};
  }

  item_symbols line_of(std::size_t row) {
    if (!sheet_.names.empty() && sheet_.names[row].empty())
      refuse(sheet_.source, " has no name on line ", row + 1,
             " of its scores: add one, or delete that line");
    return sheet_.names.empty() ? item_symbols{static_cast<std::uint32_t>(row)}
                                : names_.take(sheet_.names[row]);
  }

  void set(const item_symbols& lines, const item_symbols& columns, std::size_t cell) {
    for (const std::uint32_t line : lines) {
      for (const std::uint32_t column : columns) {
        const std::uint32_t earlier = std::exchange(which_[(line * columns_) + column], cell);
        if (earlier != score_table::none &&
            (sheet_.cells.empty() ? sheet_.floats[earlier] != sheet_.floats[cell]
                                  : sheet_.cells[earlier] != sheet_.cells[cell]))
          refuse(where(cell), " is given twice, and differs: keep one");
      }
    }
  }

  void match_list() {
    for (std::size_t row = 0; row < rows(); ++row)
      set(line_of(row), columns_named(sheet_.cells[2 * row]), (2 * row) + 1);
  }

  void match_square() {
    if (rows() == 0) refuse(sheet_.source, " has no scores under its header");
    const bool is_named =
        !sheet_.header.empty() && (wanted_.are_items || wanted_.groups != nullptr);
    const std::size_t needed = wanted_.are_items ? rows() : columns_;
    if ((sheet_.names.empty() && rows() != lines_) || (!is_named && sheet_.columns != needed))
      refuse(sheet_.source, " has ", rows(), " lines of ", sheet_.columns, " scores, but needs ",
             sheet_.names.empty() ? lines_ : rows(), " of ", needed,
             ", or else three columns: from, to and score");
    std::vector<item_symbols> columns;
    for (std::uint32_t at = 0; at < sheet_.columns; ++at) {
      if (is_named) columns.push_back(columns_named(sheet_.header[at]));
      if (!is_named) columns.push_back(wanted_.are_items ? line_of(at) : item_symbols{at});
    }
    for (std::size_t row = 0; row < rows(); ++row) {
      const item_symbols lines = line_of(row);
      for (std::size_t at = 0; at < columns.size(); ++at)
        set(lines, columns[at], (row * columns.size()) + at);
    }
  }

  const score_sheet& sheet_;
  score_columns wanted_;
  name_index names_;
  std::size_t lines_ = 0;
  std::size_t columns_;
  /// For each score, the sheet's cell that has it.
  std::vector<std::uint32_t> which_;
};

}  // namespace

std::shared_ptr<const score_table> read_scores(const score_sheet& sheet, const item_names& items,
                                               const score_columns& columns) {
  return std::make_shared<const score_table>(score_matcher(sheet, items, columns).table());
}

}  // namespace permdex::input
