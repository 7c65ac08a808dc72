#include "input/files/spreadsheet.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>
#include <ranges>
#include <utility>

#include "input/files/header_rows.hpp"
#include "input/files/odd_rows.hpp"
#include "input/text/csv.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/messages.hpp"
#include "input/text/unicode.hpp"

namespace permdex::input {
namespace {

/// The delimiter and the header are looked for in this many rows.
constexpr std::size_t opening_rows = 50;

bool is_same_name(std::string_view cell, const std::string& name) {
  return cell.size() <= 4 * name.size() && caseless(cell) == caseless(name);
}

/// Whether each is in a number or a phrase, as in 1,5 and "Lee, Ann".
bool are_commas_text(const spreadsheet::row& row) {
  const std::string_view text = row.written;
  const auto is_digit = [&](std::size_t at) {
    return at < text.size() && text[at] >= '0' && text[at] <= '9';
  };
  for (std::size_t at = 0; (at = text.find(',', at)) != std::string_view::npos; ++at) {
    if (!text.substr(at).starts_with(", ") && (!is_digit(at - 1) || !is_digit(at + 1)))
      return false;
  }
  return true;
}

bool is_one_column(opening rows) {
  return std::ranges::all_of(rows, [&](const spreadsheet::row& each) {
    return each.filled.size() == 1 && each.filled[0].column == rows[0].filled[0].column;
  });
}

/// `ends` is the delimiter and a line's end. `line` moves on with `rest`.
void take_row(std::string_view& rest, std::string_view ends, std::uint64_t& line,
              spreadsheet::row& next) {
  next.line = line++;
  next.filled.clear();
  next.unescaped.clear();
  next.width = 0;
  next.has_stray = false;
  next.written = rest;
  const auto is_mark = [delimiter = ends[0]](char each) {
    return each == delimiter || each == '\n' || each == '"';
  };
  const auto add = [&](std::string_view cell) {
    if (const auto text = trimmed(cell); !text.empty())
      next.filled.emplace_back() = {next.width, text};
  };
  for (bool more = true; more; ++next.width) {
    // The quick twin of take_cell, for a cell with no quote.
    const auto end = std::ranges::find_if(rest, is_mark);
    if (end != rest.end() && *end != '"' && next.filled.size() < input_limits::items) {
      add({rest.begin(), end});
      more = *end != '\n';
      rest = {end + 1, rest.end()};
      continue;
    }
    const csv_cell taken = take_cell(rest, ends);
    if (taken.unescaped) next.unescaped.push_back(taken.unescaped);
    next.has_stray = next.has_stray || !taken.stray.empty();
    line += static_cast<std::uint64_t>(std::ranges::count(taken.text, '\n'));
    check_limit("the number of cells in a row", next.filled.size(), input_limits::items);
    add(taken.text);
    more = taken.end != '\n' && taken.end != 0;
  }
  next.written.remove_suffix(rest.size());
  if (next.written.ends_with('\n')) next.written.remove_suffix(1);
}

}  // namespace

spreadsheet::spreadsheet(std::string name, std::string_view text, std::string_view delimiters,
                         header_use header, bool all_rows)
    : name_(std::move(name)),
      text_(text),
      delimiters_(delimiters),
      header_(header),
      all_rows_(all_rows) {
  const std::size_t start = std::min(text.find_first_not_of('\n'), text.size());
  const std::string_view line = text.substr(start, text.find('\n', start) - start);
  if (const auto declared = declared_delimiter(line)) {
    delimiters_ = *declared;
    text_.remove_prefix(start + line.size());
    first_line_ += start;
  }
}

void spreadsheet::for_each_row(char delimiter, const std::function<bool(const row&)>& use) const {
  const std::string ends{delimiter, '\n'};
  std::string_view rest = text_;
  row next;
  std::uint64_t line = first_line_;
  in_context([&] { return join(name_, ", line ", next.line); },
             [&] {
               while (!rest.empty()) {
                 take_row(rest, ends, line, next);
                 if (!next.filled.empty() && !use(next)) return;
               }
             });
}

spreadsheet::reading spreadsheet::read_start(char delimiter) const {
  reading how{.delimiter = delimiter, .rows = {}};
  std::map<std::size_t, std::size_t> rows_by_width;
  try {
    for_each_row(delimiter, [&](const row& each) {
      if (each.width > 1 && ++rows_by_width[each.width] > how.alike) {
        how.alike = rows_by_width[each.width];
        how.width = each.width;
      }
      how.rows.push_back(each);
      return how.rows.size() < opening_rows;
    });
  } catch (const std::invalid_argument&) {  // NOLINT(bugprone-empty-catch)
    // The delimiter may be the wrong one. If it is chosen, reading on meets the fault again.
  }
  return how;
}

spreadsheet::reading spreadsheet::best_reading(
    const std::function<bool(const reading&)>& suits) const {
  std::optional<reading> best;
  std::string rival;
  for (const char delimiter : delimiters_) {
    reading how = read_start(delimiter);
    if (how.alike == 0 || (suits && !suits(how))) continue;
    if (best && how.alike == best->alike) rival = delimiter;
    if (best && how.alike <= best->alike) continue;
    best = std::move(how);
    rival.clear();
  }
  if (best && delimiters_.size() > 1 && best->delimiter == ',' &&
      has_only_decimal_commas(best->rows))
    return read_start('\n');
  if (!rival.empty() && best->delimiter != '\t' &&
      (rival != "," || !std::ranges::all_of(best->rows, are_commas_text))) {
    refuse_ambiguous("either ", quote({&best->delimiter, 1}), " or ", quote(rival),
                     " could separate the cells of ", name_, ": give it a first line ",
                     quote(std::string("sep=") + best->delimiter), " or ", quote("sep=" + rival));
  }
  return best ? *std::move(best) : read_start('\n');
}

bool spreadsheet::looks_like_one(std::string_view lines) {
  const spreadsheet sheet("", lines, csv_delimiters, header_use::none);
  return sheet.text_.size() < lines.size() ||
         std::ranges::any_of(
             csv_delimiters,
             [&](char delimiter) {
               const reading how = sheet.read_start(delimiter);
               return 2 * how.alike > how.rows.size() && (how.alike > 1 || how.width > 2);
             });
}

std::string spreadsheet::some_column() const {
  const reading how = best_reading();
  const opening rows = std::span{how.rows}.subspan(title_rows(how.rows));
  return starts_with_names(rows) ? join(rows[0].filled[0].text)
                                 : join(rows[0].filled[0].column + 1);
}

bool spreadsheet::seems_to_have_header() const {
  return starts_with_names(best_reading().rows);
}

bool spreadsheet::for_each_if_flat(const std::function<void(const row&, const cell&)>& use) const {
  const reading how = best_reading();
  const row* header = header_ == header_use::given && !how.rows.empty() ? how.rows.data() : nullptr;
  std::optional<row> first;
  bool one_column = true;
  std::size_t rows = 0;
  for_each_row(how.delimiter, [&](const row& each) {
    if (header != nullptr && each.line == header->line) return true;
    if (!first) first = each;
    one_column =
        one_column && each.filled.size() == 1 && each.filled[0].column == first->filled[0].column;
    return ++rows == 1 || one_column;
  });
  if (!first) return true;
  if (one_column) {
    layout table = layout_of(how, is_one_column(how.rows) ? header_of(how) : header, 0);
    table.width = std::max(table.width, first->filled[0].column + 1);
    for_each_record(table, [&](const row& each) { use(each, each.filled[0]); });
    return true;
  }
  // One row below a header of several names is a record, not a list.
  if (rows > 1 || (header != nullptr && header->filled.size() > 1)) return false;
  for (const cell& filled : first->filled) use(*first, filled);
  return true;
}

message spreadsheet::doubt_about(const row& first, std::string_view looks) const {
  return internal::say(about::ambiguity, "line ", first.line, " of ", name_, " looks like ", looks,
                       remedies::header(), remedies::no_header());
}

void spreadsheet::tell_of_titles(const reading& how, const row& header) const {
  if (&header != how.rows.data())
    tell("took line ", header.line, " of ", name_, " as its header, and left out the lines above");
}

const spreadsheet::row* spreadsheet::header_of(const reading& how) const {
  using enum column_head::verdict;
  if (header_ == header_use::none) return nullptr;
  column_head head;
  if (is_one_column(how.rows)) {
    head = head_of_column(how.rows);
  } else {
    const std::size_t titles = title_rows(how.rows);
    const opening rows = std::span{how.rows}.subspan(titles);
    if (starts_with_names(rows)) head = {has_usual_name(rows[0]) ? header : unsure, titles};
    if (head.is == none && titles > 0)
      head = {unsure, starts_like_the_rest(rows) ? titles - 1 : titles};
  }
  if (header_ == header_use::assumed && head.is == unsure)
    refuse(doubt_about(how.rows[head.at], "a header or a title, but may be an item"));
  if (header_ == header_use::assumed && head.is == none) return nullptr;
  tell_of_titles(how, how.rows[head.at]);
  return &how.rows[head.at];
}

spreadsheet::layout spreadsheet::layout_of(const reading& how, const row* header,
                                           std::size_t column) const {
  if (header != nullptr && !all_rows_ &&
      starts_with_more_names({header, how.rows.data() + how.rows.size()})) {
    refuse_ambiguous("line ", header[1].line, " of ", name_,
                     " looks like a second header, or a row of units",
                     advice("leave only one of the two"), remedies::all_rows());
  }
  // A lone cell may be only a title, and then says nothing of the columns.
  const bool has_names = header != nullptr && header->width > 1;
  return {.delimiter = how.delimiter,
          .width = has_names ? header->width : how.width,
          .header = header == nullptr ? std::nullopt : std::optional{*header},
          .column = column,
          .top_line = how.rows.empty() ? 0 : how.rows[0].line};
}

void spreadsheet::for_each_record(const layout& table, const row_user& use) const {
  odd_rows filter(*this, table, use);
  for_each_row(table.delimiter, [&](const row& each) {
    if (table.header && each.line <= table.header->line) return true;
    if (each.filled.back().column >= table.width && each.line != table.top_line) {
      refuse("the row has ", each.width, " cells, but the table has ", table.width,
             " columns: put quotes round a cell that holds ", quote({&table.delimiter, 1}),
             table.header ? join(", or give line ", table.header->line, " a name for each column")
                          : "");
    }
    all_rows_ ? use(each) : filter.add(each);
    return true;
  });
  filter.finish();
}

spreadsheet::layout spreadsheet::find_table() const {
  reading how = best_reading();
  if (how.rows.empty())
    refuse(name_, " has no rows",
           header_ == header_use::none ? "" : ", and a table needs a header");
  // A line or two of one column can hold a delimiter too.
  if ((how.rows[0].width == 1 || is_phrase(how.rows)) && 2 * how.alike <= how.rows.size() &&
      how.rows.size() > 3)
    how = read_start('\n');
  if (header_ == header_use::none) {
    if (!all_rows_ && (title_rows(how.rows) > 0 || is_phrase(how.rows)) && !repeats_below(how.rows))
      refuse_ambiguous("line ", how.rows[0].line, " of ", name_, " looks like a title",
                       advice("remove it"), remedies::all_rows());
    layout table = layout_of(how, nullptr, 0);
    table.top_line = 0;
    return table;
  }
  const column_head head = is_one_column(how.rows) ? head_of_column(how.rows) : column_head{};
  const opening rows = std::span{how.rows}.subspan(std::max(title_rows(how.rows), head.at));
  tell_of_titles(how, rows[0]);
  layout table = layout_of(how, rows.data(), 0);
  if (header_ == header_use::given) return table;
  if (starts_like_the_rest(rows) || (head.is == column_head::verdict::unsure && head.at > 0))
    table.doubt = doubt_about(rows[0], "the rows below it, but may be their header");
  if (is_phrase(rows)) table.doubt = doubt_about(rows[0], "a title, but may be the header");
  return table;
}

spreadsheet::layout spreadsheet::find_named(const std::string& name) const {
  const auto has_name = [&](const cell& each) { return is_same_name(each.text, name); };
  const auto header_in = [&](const reading& how) {
    // A title that is only the name does not hide a header below it.
    const auto found = std::ranges::find_if(how.rows, [&](const row& each) {
      return (each.width > 1 || how.alike == 0) && std::ranges::any_of(each.filled, has_name);
    });
    return found == how.rows.end() ? nullptr : &*found;
  };
  const reading how = best_reading([&](const reading& each) { return header_in(each) != nullptr; });
  const row* header = header_in(how);
  if (header == nullptr) {
    const reading any = best_reading();
    if (any.rows.empty()) refuse(name_, " has no column ", quote(name), ": it has no rows");
    refuse(name_, " has no column ", quote(name), ": line ", any.fullest().line, " has ",
           quote(listed(any.fullest().filled | std::views::transform(&cell::text), ", ")));
  }
  if (const row* next = header + 1;
      header->filled.size() == 1 && next != how.rows.data() + how.rows.size() &&
      next->filled.size() > 1 && std::ranges::any_of(next->filled, has_name)) {
    header = next;
  }

  std::vector<cell> named;
  std::ranges::copy_if(header->filled, std::back_inserter(named), has_name);
  if (std::ranges::count(named, name, &cell::text) == 1)
    std::erase_if(named, [&](const cell& each) { return each.text != name; });
  if (named.size() > 1) {
    refuse(name_, ", line ", header->line, ": columns ", named[0].column + 1, " and ",
           named[1].column + 1, " are both ", quote(name),
           remedies::numbered_column(named[0].column + 1));
  }
  // The name might be an item, and the rows above it items too.
  if (header != how.rows.data() && (header - 1)->filled.size() >= header->filled.size())
    tell_of_titles(how, *header);
  return layout_of(how, header, named[0].column);
}

spreadsheet::layout spreadsheet::find_column(const std::string& column) const {
  const std::string name(trimmed(column));
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (error != std::errc{} || end != name.data() + name.size()) return find_named(name);

  const reading how = best_reading();
  if (how.rows.empty()) return layout_of(how, nullptr, 0);
  const std::size_t width = std::max(how.width, how.rows[0].width);
  if (number < 1 || number > width) {
    // Such as a year.
    if (std::ranges::count(how.fullest().filled, name, &cell::text) > 0) return find_named(name);
    refuse("column ", number, " is out of range: ", name_, " has columns 1 to ", width);
  }
  return layout_of(how, header_of(how), number - 1);
}

}  // namespace permdex::input
