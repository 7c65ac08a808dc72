#include "input/item_sources.hpp"

#include <algorithm>
#include <utility>

#include "input/input_limits.hpp"
#include "input/item_file.hpp"
#include "input/numbers.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace permdex::cli {
namespace {

using enum internal::family::sized_by;

void check_sources(const options& given, const internal::family& kind) {
  const std::vector<std::string> paths = given.input_paths();
  if ((given.encoding || given.header) && paths.empty()) {
    refuse(given.header ? "--header" : "--encoding", " needs text to read: use it with --file");
  }
  if (given.header_stdin && !given.streams()) {
    refuse("--header-stdin needs standard input to read: use it with '", given.command, " -'");
  }
  if (std::ranges::count(paths, "-") > 1) {
    refuse("two inputs are '-', and cannot both read standard input: name a file");
  }
  if (kind.sizes == lists && !given.items.empty()) {
    refuse(kind.flags, " takes each place's list from a --file, --chars or -n, and ",
           quote(given.items[0]), " is in none");
  }
  if (given.sources.empty() && given.items.empty()) {
    refuse("no items were given: list them, or use -n, --chars or --file");
  }
  if (kind.sizes != lists && given.sources.size() > 1) {
    refuse(given.sources[0].flag, " excludes a further ", given.sources[1].flag,
           ": give one source of items, or add --product");
  }
}

item_table load_source(const item_source& source, const options& given,
                       const internal::family& kind) {
  if (source.flag == "-n") {
    const std::uint64_t most = kind.sizes == counts ? input_limits::items : limits::items;
    return item_table(
        static_cast<std::uint32_t>(number_option("-n", source.value, 0, most).to_uint64()));
  }
  item_table loaded;
  if (source.flag == "--chars") {
    for_each_grapheme(checked_utf8("--chars", source.value),
                      [&](std::string_view each) { loaded.add(each); });
    return loaded;
  }
  text_input input = open_input(source.value);
  input.encoding = given.encoding;
  input.has_header = given.header;
  loaded = read_items(std::move(input), source.value, given.column);
  // Valid, but more often a failed export.
  if (loaded.size() == 0) tell("warning: ", quote(source.value), " has no items");
  return loaded;
}

}  // namespace

std::vector<item_table> load_lists(const options& given, const internal::family& kind) {
  check_sources(given, kind);
  std::vector<item_table> loaded;
  loaded.reserve(given.sources.size());
  for (const item_source& source : given.sources)
    loaded.push_back(load_source(source, given, kind));
  if (loaded.empty()) loaded.emplace_back();
  for (const std::string& item : given.items)
    loaded[0].add(checked_utf8(join("item ", loaded[0].size() + 1), item));
  for (item_table& list : loaded) {
    if (given.sort) list.sort();
  }
  return loaded;
}

std::string_view checked_utf8(std::string_view what, std::string_view text) {
  if (!is_utf8(text))
    refuse(what, " is not UTF-8: use a UTF-8 terminal, or --file with --encoding");
  return text;
}

}  // namespace permdex::cli
