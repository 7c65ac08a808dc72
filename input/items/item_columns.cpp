#include "input/items/item_columns.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <ranges>

#include "input/text/csv.hpp"
#include "input/text/messages.hpp"
#include "input/text/near_miss.hpp"
#include "input/text/numbers.hpp"

namespace permdex::input {
namespace {

/// 1.0 is 1, but 007 is not 7.
std::string loose_key(std::string_view cell) {
  std::string key = caseless(tidied(cell));
  const std::size_t point = key.find('.');
  if (point != std::string::npos && is_decimal(key.substr(0, point)) &&
      key.find_first_not_of("0123456789", point + 1) == std::string::npos)
    key.erase(key.find_last_not_of('0') + (key.find_last_not_of('0') == point ? 0 : 1));
  return key;
}

}  // namespace

std::string_view cell_list::operator[](std::size_t column) const {
  std::string_view rest(text_, size_);
  for (; column > 0 && !rest.empty(); --column)
    rest.remove_prefix(std::min(rest.find(separator_), rest.size() - 1) + 1);
  return rest.substr(0, rest.find(separator_));
}

std::vector<std::string_view> cell_list::all(std::size_t expected) const {
  std::vector<std::string_view> cells;
  cells.reserve(expected);
  const std::string_view text(text_, size_);
  for (std::size_t at = 0; at <= text.size(); at += cells.back().size() + 1)
    cells.push_back(text.substr(at, text.find(separator_, at) - at));
  return cells;
}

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

std::size_t item_columns::require(std::string_view column) const {
  const std::optional<std::size_t> found = find(column);
  if (!found) refuse_unknown(column);
  if (trimmed(column) != join(*found + 1)) header_doubt.reset();
  return *found;
}

void item_columns::check_header() const {
  if (header_doubt) refuse(*header_doubt);
}

void item_columns::refuse_unknown(std::string_view column) const {
  if (width == 0) refuse("there is no column ", quote(column), remedies::use_columns());
  if (header.cells.empty())
    refuse(source, " has no column ", quote(column), ": with no header, its columns are 1 to ",
           width, remedies::header());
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

std::string item_columns::key_of(std::string_view cell) const {
  return matching < key_match::exact ? loose_key(cell) : composed(cell);
}

const item_columns::positions_by_key& item_columns::index_of(std::size_t column) const {
  const auto [index, is_new] = indexes.try_emplace(column);
  std::unordered_map<std::string_view, std::vector<std::uint32_t>*> by_text;
  for (std::uint32_t at = 0; is_new && at < records.size(); ++at) {
    const auto own = by_text.try_emplace(records[at].cells[column]).first;
    if (own->second == nullptr) own->second = &index->second[loose_key(own->first)];
    own->second->push_back(at);
  }
  return index->second;
}

bool item_columns::check_twins(std::size_t column, std::span<const std::uint32_t> positions) const {
  const record& first = records[positions[0]];
  const std::string_view cell = first.cells[column];
  // Such as M and m, or the genotypes Aa and aa.
  const std::size_t letters = letters_in(cell);
  if (matching != key_match::own && (matching != key_match::usual || letters == 0 || letters > 2))
    return false;
  const auto form = matching == key_match::own ? composed : tidied;
  const auto other = std::ranges::find_if(positions, [&](std::uint32_t at) {
    return records[at].cells[column] != cell && form(records[at].cells[column]) != form(cell) &&
           !trimmed(cell).empty();
  });
  if (other == positions.end()) return false;
  const std::string twins =
      join(label_of(column), " has ", quote(cell), " on line ", first.line, " and ",
           quote(records[*other].cells[column]), " on line ", records[*other].line);
  if (matching == key_match::usual)
    refuse_ambiguous(twins, ", which may be one key or two", remedies::loose_keys(),
                     remedies::exact_keys());
  tell(about::hint, twins, ", which count as different");
  return true;
}

void item_columns::check_keys(std::size_t column) const {
  // In the order of the file, so that each run names the same two.
  std::vector<const std::vector<std::uint32_t>*> keys;
  for (const auto& [key, positions] : index_of(column)) keys.push_back(&positions);
  std::ranges::sort(keys, {}, [](const auto* positions) { return positions->front(); });
  for (const auto* positions : keys) {
    if (check_twins(column, *positions)) return;
  }
}

std::vector<std::uint32_t> item_columns::having(std::size_t column, std::string_view value,
                                                bool must_be_exact) const {
  const auto alike = index_of(column).find(loose_key(value));
  if (alike == index_of(column).end()) return {};
  std::array<std::vector<std::uint32_t>, 2> exact;  // as it stands, and but for its spaces
  const std::string wanted = composed(value);
  for (const std::uint32_t at : alike->second) {
    const std::string cell = composed(records[at].cells[column]);
    if (trimmed(cell) == trimmed(wanted)) exact[cell == wanted ? 0 : 1].push_back(at);
  }
  if (must_be_exact && exact[0].empty() && exact[1].empty()) return {};
  if (matching >= key_match::exact) return exact[exact[0].empty() ? 1 : 0];
  check_twins(column, alike->second);
  return alike->second;
}

std::optional<std::size_t> item_columns::column_of_names() const {
  for (const std::size_t column : shown) {
    const auto has_words = [&](const record& each) { return letters_in(each.cells[column]) > 0; };
    if (2 * index_of(column).size() > records.size() && std::ranges::all_of(records, has_words))
      return column;
  }
  return std::nullopt;
}

std::vector<std::size_t> item_columns::carried() const {
  if (hidden.empty()) return shown;
  std::vector<std::size_t> all;
  std::ranges::merge(shown, hidden, std::back_inserter(all));
  return all;
}

std::string row_as_item(std::span<const std::string_view> cells) {
  std::string text = listed(cells, ",");
  // Few rows have a cell that needs quotes.
  if (cells.size() > 1 && std::ranges::count_if(text, needs_quotes) >= std::ssize(cells))
    text = listed(cells | std::views::transform(as_csv_cell), ",");
  // Editors change line ends, also inside cells.
  for (std::size_t at = 0; (at = text.find('\r', at)) != std::string::npos;)
    text.replace(at, text.compare(at, 2, "\r\n") == 0 ? 2 : 1, "\n");
  return text;
}

}  // namespace permdex::input
