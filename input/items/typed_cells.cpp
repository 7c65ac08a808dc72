#include "input/items/typed_cells.hpp"

#include <algorithm>

#include "input/text/csv.hpp"

namespace permdex::input {
namespace {

bool is_plain_number(std::string_view text) {
  constexpr std::size_t most_digits = 15;
  if (text.starts_with('-') && text != "-0") text.remove_prefix(1);
  const auto is_digits = [](std::string_view part) {
    return !part.empty() && part.find_first_not_of("0123456789") == std::string_view::npos;
  };
  const std::string_view whole = text.substr(0, text.find('.'));
  if (!is_digits(whole) || (whole.size() > 1 && whole[0] == '0')) return false;
  if (whole.size() == text.size()) return whole.size() <= most_digits;
  return is_digits(text.substr(whole.size() + 1)) && !text.ends_with('0') &&
         text.size() <= most_digits + 1;
}

void add_column(std::span<const std::string_view> cells, bool is_first,
                std::vector<std::string>& typed) {
  const bool has_numbers = std::ranges::all_of(
      cells, [](std::string_view cell) { return cell.empty() || is_plain_number(cell); });
  for (std::size_t at = 0; at < cells.size(); ++at)
    typed[at].append(is_first ? "" : ",").append(has_numbers ? cells[at] : in_quotes(cells[at]));
}

}  // namespace

void add_typed_cells(item_table& items) {
  if (items.is_numbers() || !items.typed.empty()) return;
  items.typed.resize(items.size());
  item_columns& table = items.columns;
  if (table.shown.size() <= 1) add_column(items.texts(), true, items.typed);
  std::vector<std::string_view> cells(table.records.size());
  table.typed_header.clear();
  for (std::size_t at = 0; at < table.shown.size(); ++at) {
    const std::size_t column = table.shown[at];
    if (!table.header.cells.empty())
      table.typed_header += (at == 0 ? "" : ",") + in_quotes(table.header.cells[column]);
    if (table.shown.size() == 1) break;
    for (std::size_t row = 0; row < cells.size(); ++row)
      cells[row] = table.records[row].cells[column];
    add_column(cells, at == 0, items.typed);
  }
}

}  // namespace permdex::input
