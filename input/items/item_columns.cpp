#include "input/items/item_columns.hpp"

#include <algorithm>
#include <charconv>
#include <ranges>
#include <unordered_map>

#include "input/text/csv.hpp"
#include "input/text/messages.hpp"
#include "input/text/near_miss.hpp"

namespace permdex::input {

std::optional<std::size_t> item_columns::find(std::string_view column) const {
  column = trimmed(column);
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(column.data(), column.data() + column.size(), number);
  if (error == std::errc{} && end == column.data() + column.size() && number >= 1 &&
      number <= width)
    return number - 1;
  std::vector<std::size_t> same;
  std::vector<std::size_t> alike;
  for (std::size_t at = 0; at < header.cells.size() && !column.empty(); ++at) {
    const std::string_view name = trimmed(header.cells[at]);
    if (name == column) same.push_back(at);
    if (name.size() <= 4 * column.size() && column.size() <= 4 * name.size() &&
        caseless(name) == caseless(column))
      alike.push_back(at);
  }
  if (same.size() == 1) return same[0];
  if (alike.size() > 1)
    refuse("columns ", alike[0] + 1, " and ", alike[1] + 1, " of ", source, " are both ",
           quote(column), ": give a number");
  return alike.empty() ? std::nullopt : std::optional{alike[0]};
}

void item_columns::refuse_unknown(std::string_view column) const {
  if (width == 0)
    refuse(
        "there is no column ", quote(column),
        ": columns come from a data frame, or from a --file that is read with --table or --column");
  if (header.cells.empty())
    refuse(source, " has no column ", quote(column), ": its columns are 1 to ", width,
           shown.empty() ? ", and with --header they have names"
                         : ", and without --no-header they have names");
  near_miss meant(column);
  for (const std::string& name : header.cells) meant.consider(trimmed(name));
  refuse(source, " has no column ", quote(column), ": its columns are ",
         some_quoted(header.cells | std::views::transform(trimmed)), meant.advice());
}

std::string_view item_columns::name_of(std::size_t column) const {
  return column < header.cells.size() ? trimmed(header.cells[column]) : "";
}

std::string item_columns::label_of(std::size_t column) const {
  return "column " + (name_of(column).empty() ? join(column + 1) : quote(name_of(column)));
}

void item_columns::warn_of_near_twins(std::size_t column) const {
  if (std::ranges::count(checked_for_twins, column) > 0) return;
  checked_for_twins.push_back(column);
  std::unordered_map<std::string, const record*> seen;
  for (const record& each : records) {
    const record& twin = *seen.try_emplace(roughly(each.cells[column]), &each).first->second;
    if (composed(twin.cells[column]) == composed(each.cells[column])) continue;
    return tell("warning: ", label_of(column), " has ", quote(twin.cells[column]), " on line ",
                twin.line, " and ", quote(each.cells[column]), " on line ", each.line,
                ", which count as different");
  }
}

std::string row_as_item(std::span<const std::string_view> cells) {
  std::string text = cells.size() == 1 ? std::string(cells[0])
                                       : listed(cells | std::views::transform(as_csv_cell), ",");
  // Editors change line ends, also inside cells.
  for (std::size_t at = 0; (at = text.find('\r', at)) != std::string::npos;)
    text.replace(at, text.compare(at, 2, "\r\n") == 0 ? 2 : 1, "\n");
  return text;
}

}  // namespace permdex::input
