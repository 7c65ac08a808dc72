#include "sources/item_sources.hpp"

#include <algorithm>
#include <utility>

#include "input/items/item_file.hpp"
#include "input/items/name_index.hpp"
#include "input/items/table_file.hpp"
#include "input/items/typed_cells.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/masks.hpp"
#include "input/text/numbers.hpp"
#include "input/text/ranges.hpp"
#include "input/text/unicode.hpp"
#include "terminal/messages.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

using enum internal::family::sized_by;

/// The position of the word among those that a flag takes, from 1; or 0 if it is not given.
template <class Choice>
Choice chosen(std::string_view flag, const options::text& word, std::string_view one,
              std::string_view other) {
  if (word && word != one && word != other)
    refuse(flag, " is ", quote(*word), ", but must be ", one, " or ", other);
  if (!word) return {};
  return static_cast<Choice>(word == one ? 1 : 2);
}

text_input open_as_told(const std::string& path, const options& given) {
  text_input input = open_input(path);
  input.encoding = given.encoding;
  input.all_rows = given.all_rows;
  input.sheet.rows = chosen<hidden_rows>("--hidden", given.hidden, "keep", "skip");
  return input;
}

void check_sources(const options& given, const internal::family& kind) {
  const std::vector<std::string> paths = given.input_paths();
  if ((given.encoding || given.has_header()) && paths.empty()) {
    refuse(given.has_header() ? "--header" : "--encoding",
           " needs text to read: use it with --file");
  }
  if (given.header_stdin && !given.streams()) {
    refuse("--header-stdin needs standard input to read: use it with '", given.command, " -'");
  }
  if (std::ranges::count(paths, "-") > 1) {
    refuse("two inputs are '-', and cannot both read standard input: name a file");
  }
  if (kind.sizes == lists && !given.items.empty()) {
    refuse(flags_of(kind.name),
           " takes each place's list from a --file, --chars, --range or -n, and ",
           quote(given.items[0]), " is in none");
  }
  if (given.sources.empty() && given.items.empty()) {
    refuse("no items were given: list them, or use -n, --range, --chars or --file");
  }
  if (kind.sizes != lists && given.sources.size() > 1) {
    refuse(given.sources[0].flag, " excludes a further ", given.sources[1].flag,
           ": give one source of items, or add --product");
  }
  if (given.table && given.sources.size() > 1)
    refuse("--table takes one --file, and no other source of items");
  if (given.table && given.has_header() && !given.no_headers.empty())
    refuse("--header excludes --no-header, since --table takes one file: leave one out");
}

/// What describes one --file among several.
struct file_options {
  std::optional<std::string> column;
  header_use header;
};

/// One --column, and --header with it, is for every file. Several each go with the file that they
/// follow, and so then does --header; or else they go with the files in turn.
file_options options_for(std::size_t source, const options& given) {
  const auto follows = [&](const file_flag& flag) { return flag.sources_before == source + 1; };
  const bool is_spared = std::ranges::any_of(given.no_headers, follows);
  file_options found{std::nullopt, given.has_header() ? header_use::given : header_use::assumed};
  // One that stands before every file is for them all.
  if (is_spared || std::ranges::count(given.no_headers, 0U, &file_flag::sources_before) > 0)
    found.header = header_use::none;
  if (given.columns.size() == 1) found.column = given.columns[0].value;
  if (given.columns.size() < 2) return found;
  const auto has_own_file = [&](const file_flag& flag) {
    return flag.sources_before > 0 && given.sources[flag.sources_before - 1].flag == "--file" &&
           std::ranges::count(given.columns, flag.sources_before, &file_flag::sources_before) == 1;
  };
  if (std::ranges::all_of(given.columns, has_own_file)) {
    if (const auto own = std::ranges::find_if(given.columns, follows); own != given.columns.end())
      found.column = own->value;
    const auto is_its_own = [&](const file_flag& flag) {
      return follows(flag) || flag.sources_before == 0;
    };
    if (found.header == header_use::given && std::ranges::none_of(given.headers, is_its_own))
      found.header = header_use::assumed;
    return found;
  }
  if (given.columns.size() != given.sources_by("--file")) {
    refuse("--column is given ", given.columns.size(), " times, for ", given.sources_by("--file"),
           " --file: put one after each file, or add --table to take several columns of one");
  }
  found.column = given
                     .columns[static_cast<std::size_t>(std::ranges::count(
                         std::span{given.sources}.first(source), "--file", &item_source::flag))]
                     .value;
  return found;
}

/// One --sheet is for every workbook. Several each go with the file that they follow.
options::text sheet_for(std::size_t source, const options& given) {
  if (given.sheets.size() == 1 &&
      (given.sources_by("--file") == 1 || names_workbook(given.sources[source].value)))
    return given.sheets[0].value;
  const auto own = std::ranges::find(given.sheets, source + 1, &file_flag::sources_before);
  return own == given.sheets.end() || given.sheets.size() == 1 ? options::text{} : own->value;
}

void check_sheets(const options& given) {
  if (!given.sheets.empty() && given.sources_by("--file") != 1 &&
      std::ranges::none_of(given.input_paths(), names_workbook))
    refuse("--sheet needs a workbook to read: use it with --file NAME.xlsx");
  for (const file_flag& flag : given.sheets) {
    if (given.sheets.size() > 1 &&
        (flag.sources_before == 0 || given.sources[flag.sources_before - 1].flag != "--file" ||
         std::ranges::count(given.sheets, flag.sources_before, &file_flag::sources_before) > 1))
      refuse("--sheet is given ", given.sheets.size(), " times: put one after each --file");
  }
}

std::vector<item_table> load_file(std::size_t source, const options& given,
                                  const internal::family& kind) {
  const std::string& path = given.sources[source].value;
  text_input input = open_as_told(path, given);
  input.sheet.name = sheet_for(source, given);
  input.sheet.other_sheet = remedies::sheet();
  std::vector<item_table> loaded;
  if (given.table) {
    std::vector<std::string> columns(given.columns.size());
    std::ranges::transform(given.columns, columns.begin(), &file_flag::value);
    input.header = given.has_header() ? header_use::given : header_use::assumed;
    if (!given.no_headers.empty()) input.header = header_use::none;
    table_file file(std::move(input), delimiters_for(path));
    file.guards = !given.no_guard;
    loaded = read_whole_table(file, columns, kind.sizes == lists);
    if (kind.sizes == lists) return loaded;
  } else {
    const file_options own = options_for(source, given);
    input.header = own.header;
    loaded.push_back(read_items(std::move(input), path, own.column, given.may_use_columns()));
  }
  // Valid, but more often a failed export.
  if (loaded[0].size() == 0) tell(about::warning, quote(path), " has no items");
  return loaded;
}

item_table load_numbers(const item_source& source, const internal::family& kind) {
  const std::uint64_t most = kind.sizes == counts ? input_limits::items : limits::items;
  if (source.flag == "-n")
    return item_table(
        static_cast<std::uint32_t>(number_option("-n", source.value, 0, most).to_uint64()));
  return in_context([] { return "--range"; },
                    [&] {
                      const auto [first, last] = parse_whole_range(source.value);
                      if (!first || !last || !typed_range(source.value).has_dots)
                        refuse(quote(source.value), " needs both ends, as in 1..49");
                      check_limit("the number of items", *last - *first + 1, most);
                      check_limit("the size of an end", std::max(-*first, *last), INT64_MAX);
                      return item_table(
                          static_cast<std::uint32_t>((*last - *first + 1).to_uint64()),
                          internal::checked_place(*first));
                    });
}

std::vector<item_table> load_source(std::size_t at, const options& given,
                                    const internal::family& kind) {
  const item_source& source = given.sources[at];
  if (source.flag == "--file") return load_file(at, given, kind);
  std::vector<item_table> loaded;
  if (source.flag == "--chars") {
    loaded.emplace_back();
    for_each_grapheme(checked_utf8("--chars", source.value),
                      [&](std::string_view each) { loaded[0].add(each); });
  } else if (source.flag == "--mask") {
    const charsets known(given.charsets);
    const auto places =
        in_context([&] { return "--mask " + quote(source.value); },
                   [&] { return known.places_of(checked_utf8("it", source.value)); });
    if (places.empty())
      refuse("--mask is empty: give it a character or a ?d, ?l or the like for each place");
    for (const character_list& characters : places) {
      loaded.emplace_back();
      for (const std::string& each : characters) loaded.back().add(each);
    }
  } else {
    loaded.push_back(load_numbers(source, kind));
  }
  return loaded;
}

}  // namespace

std::vector<item_table> load_lists(const options& given, const internal::family& kind) {
  check_sources(given, kind);
  check_sheets(given);
  for (const file_flag& column : given.columns) checked_utf8("--column", column.value);
  const auto matching = chosen<key_match>("--keys", given.keys, "loose", "exact");
  static_cast<void>(chosen<hidden_rows>("--hidden", given.hidden, "keep", "skip"));
  std::vector<item_table> loaded;
  for (std::size_t at = 0; at < given.sources.size(); ++at)
    std::ranges::move(load_source(at, given, kind), std::back_inserter(loaded));
  if (loaded.empty()) loaded.emplace_back();
  for (const std::string& item : given.items)
    loaded[0].add(checked_utf8(join("item ", loaded[0].size() + 1), item));
  for (item_table& list : loaded) list.columns.matching = matching;
  for (const std::string& set : given.omitted) checked_utf8("--omit", set);
  in_context([] { return "--omit"; }, [&] { omit_items(loaded, given.omitted); });
  for (item_table& list : loaded) {
    if (given.sort) list.sort();
    if (given.writes_workbook()) add_typed_cells(list);
  }
  return loaded;
}

text_input open_other_input(const std::string& path, const options& given) {
  text_input input = open_as_told(path, given);
  // Items saved in a code page do not stop the other files being UTF-8.
  input.may_be_utf8 = given.sources_by("--file") > 0 || given.streams() || !given.after.empty();
  if (given.sources_by("--file") > 0) return input;
  input.sheet.other_sheet = remedies::sheet();
  if (!given.sheets.empty() && names_workbook(path)) input.sheet.name = given.sheets[0].value;
  return input;
}

std::string_view checked_utf8(std::string_view what, std::string_view text) {
  if (!is_utf8(text))
    refuse(what, " is not UTF-8: use a UTF-8 terminal, or --file with --encoding");
  return text;
}

}  // namespace permdex::cli
