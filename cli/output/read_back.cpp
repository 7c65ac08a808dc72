#include "output/read_back.hpp"

#include <deque>
#include <set>

#include "input/items/row_parser.hpp"
#include "input/text/numbers.hpp"
#include "input/text/unicode.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

/// An item that is not one character, or that would merge with a neighbour into one.
std::optional<std::string_view> blurs_without_separator(std::span<const std::string_view> items,
                                                        bool may_repeat) {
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
    if (may_repeat && size_of(join(item, item)) != 2) return item;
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

void warn_if_unreadable(const subject& source, bool with_index) {
  if (source.style().kind != format::text) return;
  const std::string& separator = source.style().separator;
  const auto warn = [](const auto&... cause) {
    tell(about::warning, cause...,
         ", so rows cannot be read back; use another --sep, or --format csv");
  };
  std::deque<std::string> numbers;
  std::vector<std::string_view> texts;
  for (const item_table& list : source.lists()) {
    // The first hundred and one numbers show whatever the others would.
    for (std::uint32_t i = 0; list.is_numbers() && i < list.size() && i <= 100; ++i) {
      texts.emplace_back(numbers.emplace_back(list.text(i)));
      if (list.first_number() != 0)
        texts.emplace_back(
            numbers.emplace_back(list.text(static_cast<std::uint32_t>(list.size() - 1 - i))));
    }
    texts.insert(texts.end(), list.texts().begin(), list.texts().end());
  }

  const auto breaks_line = [](std::string_view text) {
    return text.find_first_of("\r\n") != std::string_view::npos;
  };
  if (breaks_line(separator)) return warn("the separator holds a line break");
  for (const std::string_view item : texts) {
    if (breaks_line(item)) return warn("the item ", quote(item), " holds a line break");
    if (source.has_groups() && item == std::string{group_mark})
      return tell(about::warning, "the item ", quote(item),
                  " is what stands between groups, so rows cannot be read back; use --format csv");
    if (const auto tab = item.find('\t');
        with_index && tab < item.size() && is_decimal(item.substr(0, tab)))
      return warn("the item ", quote(item), " starts as an index does");
    if (!separator.empty() && join(item, separator).find(separator) < item.size()) {
      return warn("the item ", quote(item), " holds the separator ", quote(separator));
    }
  }
  if (const auto item = separator.empty() ? blurs_without_separator(
                                                texts, source.kind().reuses && !source.has_groups())
                                          : std::nullopt) {
    warn("with no separator the item ", quote(*item), " runs into its neighbours");
  }
}

}  // namespace permdex::cli
