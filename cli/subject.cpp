#include "subject.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "hints.hpp"
#include "input/input_limits.hpp"
#include "input/item_file.hpp"
#include "input/numbers.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace permdex::cli {
namespace {

std::string_view checked_utf8(std::string_view what, std::string_view text) {
  if (!is_utf8(text))
    refuse(what, " is not UTF-8: use a UTF-8 terminal, or --file with --encoding");
  return text;
}

bool counts_equal_items(const internal::family& kind) {
  return kind.sizes == internal::family::sized_by::counts;
}

item_table load_items(const options& given, const internal::family& kind) {
  if ((given.encoding || given.header) && !given.file && !given.streams()) {
    refuse(given.header ? "--header" : "--encoding", " needs text to read: use it with --file");
  }
  if (given.header_stdin && !given.streams()) {
    refuse("--header-stdin needs standard input to read: use it with '", given.command, " -'");
  }
  if (given.file == "-" && given.streams()) {
    refuse("--file - and '", given.command, " -' cannot both read standard input: name a file");
  }
  if (given.n) {
    const integer n = number_option("-n", *given.n, 0,
                                    counts_equal_items(kind) ? input_limits::items : limits::items);
    return item_table(static_cast<std::uint32_t>(n.to_uint64()));
  }
  item_table items;
  if (given.file) {
    text_input input = open_input(*given.file);
    input.encoding = given.encoding;
    input.has_header = given.header;
    items = read_items(std::move(input), *given.file, given.column);
    // Valid, but more often a failed export.
    if (items.size() == 0) tell("warning: ", quote(*given.file), " has no items");
  } else if (given.chars) {
    for_each_grapheme(checked_utf8("--chars", *given.chars),
                      [&](std::string_view each) { items.add(each); });
  } else if (given.items.empty()) {
    refuse("no items were given: list them, or use -n, --chars or --file");
  }
  for (const std::string& item : given.items)
    items.add(checked_utf8(join("item ", items.size() + 1), item));
  if (given.sort) items.sort();
  return items;
}

const internal::family& chosen_family(const options& given) {
  std::string flags;
  for (const std::string& flag : given.family_flags) flags += join(flags.empty() ? "" : " ", flag);
  const auto families = internal::all_families();
  const auto found = std::ranges::find(families, flags, &internal::family::flags);
  if (found != families.end()) return *found;
  refuse(*given.family_flags.begin(), " excludes ", *given.family_flags.rbegin());
}

space make_space(const options& given, const internal::family& kind, const item_table& items) {
  const order which = given.order ? parse_order(*given.order) : order::lexicographic;
  const integer k = given.k ? number_option("-k", *given.k, 0, INT64_MAX) : items.size();
  if (!kind.has_orders && which != order::lexicographic) {
    refuse(kind.flags, " has only lexicographic order: leave out --order ", order_name(which));
  }
  if (kind.needs_all_items && k != items.size()) {
    refuse(kind.flags, " needs all ", items.size(), " items: leave out -k ", k);
  }
  std::vector sizes{static_cast<std::uint32_t>(items.size())};
  if (counts_equal_items(kind)) {
    sizes =
        items.is_numbers() ? std::vector<std::uint32_t>(items.size(), 1) : items.classes().counts();
  }
  return internal::make_space(describe(kind, std::move(sizes), k, which));
}

row_style make_style(const options& given, const item_table& items) {
  const std::string name = given.format.value_or("text");
  if (name == "csv" || name == "jsonl") {
    if (given.separator)
      refuse("--sep is for text, and --format ", name, " has its own: leave one out");
    return {.kind = name == "csv" ? format::csv : format::jsonl, .separator = ","};
  }
  if (name != "text") refuse(quote(name), " is not a format: use text, csv or jsonl");
  if (given.separator) return {.separator = std::string(checked_utf8("--sep", *given.separator))};
  if (given.chars) return {.separator = ""};
  const auto has_space = [](std::string_view item) {
    return item.find(' ') != std::string_view::npos;
  };
  return {.separator = std::ranges::any_of(items.texts(), has_space) ? "\t" : " "};
}

/// An item that is not one character, or that would merge with a neighbour into one.
std::optional<std::string_view> blurs_without_separator(std::span<const std::string_view> items) {
  const auto size_of = [](std::string_view text) {
    std::size_t size = 0;
    for_each_grapheme(text, [&](std::string_view) { ++size; });
    return size;
  };
  // Enough for any alphabet that has such characters, and keeps the pairs few.
  constexpr std::size_t most_neighbours = 300;
  std::set<std::string_view> earlier;
  for (const std::string_view item : items) {
    if (size_of(item) != 1) return item;
    for (const std::string_view other : earlier) {
      if (is_ascii(item) && is_ascii(other)) continue;
      if (size_of(join(item, other)) != 2 || size_of(join(other, item)) != 2) return item;
    }
    if (earlier.size() == most_neighbours) break;
    earlier.insert(item);
  }
  return std::nullopt;
}

}  // namespace

subject::subject(const options& given)
    : kind_(&chosen_family(given)),
      items_(load_items(given, *kind_)),
      entries_are_classes_(counts_equal_items(*kind_)),
      rows_(make_space(given, *kind_, items_)),
      style_(make_style(given, items_)) {
  hint_at_surprises(given);
  if (!entries_are_classes_) hint_at_equal_items(*kind_, items_);
}

std::string subject::text_of(std::uint32_t entry) const {
  const bool is_class = entries_are_classes_ && !items_.is_numbers();
  return items_.text(is_class ? items_.classes().members(entry)[0] : entry);
}

std::uint32_t subject::class_of(std::uint32_t entry) const {
  return entries_are_classes_ || items_.is_numbers() ? entry : items_.classes().of(entry);
}

void subject::warn_if_unreadable(bool with_index) const {
  if (style_.kind != format::text) return;
  const std::string& separator = style_.separator;
  const auto warn = [](const auto&... cause) {
    tell("warning: ", cause...,
         ", so rows cannot be read back; use another --sep, or --format csv");
  };
  // The first hundred and one numbers show whatever the others would.
  std::vector<std::string> numbers;
  for (std::uint32_t i = 0; items_.is_numbers() && i < items_.size() && i <= 100; ++i) {
    numbers.push_back(items_.text(i));
  }
  const std::vector<std::string_view> number_views(numbers.begin(), numbers.end());
  const auto texts = items_.is_numbers() ? number_views : items_.texts();

  const auto breaks_line = [](std::string_view text) {
    return text.find_first_of("\r\n") != std::string_view::npos;
  };
  if (breaks_line(separator)) return warn("the separator holds a line break");
  for (const std::string_view item : texts) {
    if (breaks_line(item)) return warn("the item ", quote(item), " holds a line break");
    if (const auto tab = item.find('\t');
        with_index && tab < item.size() && is_decimal(item.substr(0, tab)))
      return warn("the item ", quote(item), " starts as an index does");
    if (!separator.empty() && join(item, separator).find(separator) < item.size()) {
      return warn("the item ", quote(item), " holds the separator ", quote(separator));
    }
  }
  if (const auto item = separator.empty() ? blurs_without_separator(texts) : std::nullopt) {
    warn("with no separator the item ", quote(*item), " runs into its neighbours");
  }
}

std::uint64_t seed_option(const std::string& text) {
  return number_option("--seed", text, 0, UINT64_MAX).to_uint64();
}

}  // namespace permdex::cli
