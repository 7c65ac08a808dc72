#include "input/items/item_names.hpp"

#include <algorithm>
#include <charconv>
#include <ranges>
#include <set>
#include <utility>

#include "input/text/input_limits.hpp"
#include "input/text/messages.hpp"
#include "input/text/near_miss.hpp"
#include "input/text/words.hpp"

namespace permdex::input {
namespace {

bool is_in_braces(std::string_view word) {
  return word.starts_with('{') && find_bare(word, '}') == word.size() - 1;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string made(text);
  for (std::size_t at = 0; (at = made.find(from, at)) != std::string::npos; at += to.size())
    made.replace(at, from.size(), to);
  return made;
}

std::optional<std::int64_t> whole_number(std::string_view text) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional{number}
                                                                  : std::nullopt;
}

named_items each_alone(const item_symbols& symbols) {
  named_items found;
  for (const std::uint32_t symbol : symbols) found.members.push_back({symbol});
  return found;
}

/// A product's table has a list for each column, and the rest of a row says nothing of its item.
bool has_column(const item_table& list, std::size_t column, std::size_t lists) {
  return lists == 1 || list.columns.shown.empty() || list.columns.shown[0] == column;
}

std::string advice_on_value(const item_columns& table, std::size_t column,
                            const std::string& value) {
  near_miss meant(value);
  std::string advice;
  for (const item_columns::record& each : table.records) {
    const std::string_view cell = trimmed(each.cells[column]);
    meant.consider(cell);
    if (cell.starts_with(value + " ")) advice = join("; did you mean ", quote(cell), "?");
  }
  return meant.advice().empty() ? advice : meant.advice();
}

}  // namespace

item_symbols named_items::all() const {
  item_symbols symbols;
  for (const item_symbols& each : members) symbols.insert(symbols.end(), each.begin(), each.end());
  return symbols;
}

item_names::item_names(std::span<const item_table> lists, bool by_class, charsets classes)
    : lists_(lists), by_class_(by_class), classes_(std::move(classes)), starts_{0} {
  const auto is_like_first = [&](const item_table& list) {
    return list == lists[0] && list.name == lists[0].name;
  };
  if (std::ranges::all_of(lists | std::views::drop(1), is_like_first)) lists_ = lists.first(1);
  for (const item_table& list : lists_) starts_.push_back(starts_.back() + list.size());
  if (lists_.size() > 1)
    check_limit("the number of items in a product with rules", starts_.back(), input_limits::items);
}

std::uint32_t item_names::symbol_of(std::size_t list, std::uint32_t position) const {
  if (by_class_ && !lists_[0].is_numbers()) return lists_[0].classes().of(position);
  return static_cast<std::uint32_t>(starts_[list] + position);
}

bool item_names::is_in_list(std::uint32_t symbol, std::size_t list) const {
  return lists_.size() == 1 || (symbol >= starts_[list] && symbol < starts_[list + 1]);
}

std::string item_names::name_of(std::uint32_t symbol) const {
  const std::size_t at = std::ranges::upper_bound(starts_, symbol) - starts_.begin() - 1;
  const item_table& list = lists_[at];
  const std::uint32_t position =
      by_class_ && !list.is_numbers() ? list.classes().members(symbol)[0] : symbol - starts_[at];
  const std::optional<std::size_t> names = list.columns.column_of_names();
  return names ? std::string(trimmed(list.columns.records[position].cells[*names]))
               : list.text(position);
}

bool item_names::has_item_that_starts_with(char letter) const {
  const auto starts = [&](std::string_view text) { return text.starts_with(letter); };
  return std::ranges::any_of(lists_, [&](const item_table& list) {
    return std::ranges::any_of(list.texts(), starts) ||
           (!list.columns.shown.empty() &&
            std::ranges::any_of(list.columns.records, [&](const auto& each) {
              return std::ranges::any_of(each.cells.all(), starts);
            }));
  });
}

item_symbols item_names::symbols_of(std::string_view text) const {
  item_symbols found;
  for (std::size_t list = 0; list < lists_.size(); ++list) {
    for (const std::uint32_t position : lists_[list].positions_of(text))
      found.push_back(symbol_of(list, position));
  }
  if (by_class_ && !found.empty()) found.erase(found.begin() + 1, found.end());
  return found;
}

std::optional<named_items> item_names::look_up(std::string_view word, bool must) const {
  const std::string text = plain(word);
  item_symbols symbols = symbols_of(text);
  // A word processor curls apostrophes, in the rule or in the list.
  if (symbols.empty()) symbols = symbols_of(replaced(text, "\u2019", "'"));
  if (symbols.empty()) symbols = symbols_of(replaced(text, "'", "\u2019"));
  if (!symbols.empty()) return named_items{{std::move(symbols)}, true};

  if (is_in_braces(word)) return in_braces(word.substr(1, word.size() - 2), must);
  if (const auto characters =
          word.starts_with('?') ? classes_.find(word.substr(1)) : std::nullopt) {
    named_items found;
    for (const std::string& each : *characters) {
      if (item_symbols some = symbols_of(each); !some.empty())
        found.members.push_back(std::move(some));
    }
    return found;
  }
  if (const std::size_t equals = find_bare(word, '=');
      equals != std::string_view::npos && equals > 0)
    return with_value(plain(word.substr(0, equals)), word.substr(equals + 1), must);
  if (auto found = in_range(word)) return found;
  if (is_omitted(word)) return named_items{.members = {}, .is_gone = true};
  if (auto found = in_some_column(text, must)) return found;
  if (!must) return std::nullopt;
  if (word.starts_with('{')) refuse("the brace in ", quote(text), " is never closed");
  refuse_item(text);
}

bool item_names::is_omitted(std::string_view word) const {
  const std::string text = plain(word);
  return std::ranges::any_of(lists_, [&](const item_table& list) {
    const item_columns& table = list.columns;
    for (auto& [name, is_named] : list.leavers) {
      if (table.key_of(name) == table.key_of(text)) return is_named = true;
    }
    const std::optional<std::size_t> names = list.omitted ? table.column_of_names() : std::nullopt;
    if (names && !list.omitted->columns.having(*names, text).empty())
      return table.having(*names, text).empty();
    return list.omitted && !in_some_column(text, false) &&
           item_names({list.omitted.get(), 1}, false).find(word);
  });
}

void item_names::refuse_member(std::string_view word, std::string_view member) const {
  if (word.starts_with('{')) refuse_item(plain(word));
  static_cast<void>(require(find(member) ? word : member));
}

std::optional<named_items> item_names::in_braces(std::string_view inside, bool must) const {
  if (find_bare(inside, '{') == 0) {
    if (must) refuse("a set cannot start with another: write ", quote("{a,b,c}"));
    return std::nullopt;
  }
  named_items found;
  for (const std::string_view member : split_bare(inside, ',')) {
    // Where one is no item as it stands, spaces may separate several.
    const bool is_several = member.find('{') == std::string_view::npos && !find(member);
    for (const std::string_view each : is_several ? split_bare(member, ' ') : std::vector{member}) {
      if (each.empty()) continue;
      const std::optional<named_items> some = each.starts_with('{') ? std::nullopt : find(each);
      if (!some && must) refuse_member(each, member);
      if (!some) return std::nullopt;
      found.members.insert(found.members.end(), some->members.begin(), some->members.end());
      found.is_gone = found.members.empty() && (found.is_gone || some->is_gone);
    }
  }
  return found;
}

item_symbols item_names::rows_with(std::size_t list, std::size_t column, const std::string& value,
                                   bool must_be_exact) const {
  item_symbols found = lists_[list].columns.having(column, value, must_be_exact);
  for (std::uint32_t& each : found) each = symbol_of(list, each);
  return found;
}

std::optional<named_items> item_names::with_value(const std::string& column,
                                                  std::string_view values, bool must) const {
  std::vector<std::pair<std::size_t, std::size_t>> columns;
  for (std::size_t list = 0; list < lists_.size(); ++list) {
    const std::optional<std::size_t> at = lists_[list].columns.find(column);
    if (at && has_column(lists_[list], *at, lists_.size())) columns.emplace_back(list, *at);
  }
  if (columns.empty() && must) lists_[0].columns.refuse_unknown(column);
  if (columns.empty()) return std::nullopt;
  const auto rows_of = [&](std::string_view value) {
    item_symbols symbols;
    for (const auto& [list, at] : columns)
      std::ranges::copy(rows_with(list, at, plain(value)), std::back_inserter(symbols));
    return symbols;
  };
  const bool is_set = is_in_braces(values) && rows_of(values).empty();
  std::set<std::uint32_t> found;
  bool has_gone = false;
  for (const std::string_view value :
       is_set ? split_bare(values.substr(1, values.size() - 2), ',') : std::vector{values}) {
    const item_symbols symbols = rows_of(value);
    found.insert(symbols.begin(), symbols.end());
    if (!symbols.empty()) continue;
    const item_table& list = lists_[columns[0].first];
    if (list.omitted && !list.omitted->columns.having(columns[0].second, plain(value)).empty()) {
      has_gone = true;
      continue;
    }
    // Nobody need have the value, but it must not be a slip for one that somebody has.
    const std::string advice = advice_on_value(list.columns, columns[0].second, plain(value));
    if (advice.empty() && value.find_first_of(" =") == std::string_view::npos) continue;
    if (!must) return std::nullopt;
    refuse(list.columns.label_of(columns[0].second), " has no value ", quote(plain(value)), advice);
  }
  for (const auto& [list, at] : columns) static_cast<void>(lists_[list].columns.require(column));
  named_items named = each_alone({found.begin(), found.end()});
  named.is_gone = has_gone && found.empty();
  return named;
}

std::optional<named_items> item_names::in_some_column(const std::string& value, bool must) const {
  const item_columns& table = lists_[0].columns;
  if (lists_.size() > 1 || table.shown.empty() || trimmed(value).empty()) return std::nullopt;
  std::vector<std::size_t> columns;
  for (const bool must_be_exact : {true, false}) {
    for (std::size_t column = 0; column < table.width; ++column) {
      if (!rows_with(0, column, value, must_be_exact).empty()) columns.push_back(column);
    }
    if (!columns.empty()) break;
  }
  const auto names_friends = [&](std::size_t column) {
    std::ptrdiff_t lead = 0;
    for (const item_columns::record& each : table.records) {
      const std::string_view cell = trimmed(each.cells[column]);
      if (!cell.empty() && cell.find_first_of(",;") == std::string_view::npos)
        lead += table.having(columns[0], cell).empty() ? -1 : 1;
    }
    return lead > 0 && columns[0] == table.column_of_names();
  };
  if (!columns.empty() && std::all_of(columns.begin() + 1, columns.end(), names_friends))
    return each_alone(rows_with(0, columns[0], value));
  if (columns.empty() || !must) return std::nullopt;
  refuse(quote(value), " is in ", table.label_of(columns[0]), " and in ",
         table.label_of(columns[1]), ": write COLUMN=", value);
}

std::optional<named_items> item_names::in_range(std::string_view word) const {
  const std::size_t dots = word.find("..");
  if (dots == std::string_view::npos) return std::nullopt;
  const std::optional<std::int64_t> first = whole_number(word.substr(0, dots));
  const std::optional<std::int64_t> last = whole_number(word.substr(dots + 2));
  if (!first || !last || *first > *last || !is_item(join(*first)) || !is_item(join(*last)))
    return std::nullopt;
  check_limit("the number of items in a set", integer(*last) - *first, input_limits::items);
  named_items found;
  for (std::int64_t number = *first;; ++number) {
    if (item_symbols some = symbols_of(join(number)); !some.empty())
      found.members.push_back(std::move(some));
    if (number == *last) return found;
  }
}

void item_names::refuse_item(const std::string& text) const {
  const item_table& first = lists_[0];
  if (lists_.size() == 1 && first.is_numbers()) {
    refuse(quote(text), " is not one of the items, which are the numbers ",
           first.first_number() == 0 ? join("below ", first.size())
                                     : join(first.first_number(), " to ",
                                            integer(first.first_number()) + first.size() - 1));
  }
  near_miss meant(text);
  const bool is_table = lists_.size() == 1 && first.columns.shown.size() > 1;
  for (const item_table& list : lists_) {
    for (const std::string_view item : list.texts()) meant.consider(item);
  }
  for (std::size_t at = 0; is_table && at < first.columns.records.size(); ++at) {
    for (const std::string_view cell : first.columns.records[at].cells.all())
      meant.consider(trimmed(cell));
  }
  if (first.columns.width > 0 && first.columns.find(text) && meant.advice().empty() &&
      !whole_number(text))
    refuse(quote(text), " is a column, where items must be: write ", quote(text + "=VALUE"));
  refuse(quote(text), is_table ? " is in no cell of the table" : " is not one of the items",
         meant.advice());
}

}  // namespace permdex::input
