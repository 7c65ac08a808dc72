#include "hints.hpp"

#include <algorithm>

#include "input/items/item_file.hpp"
#include "input/text/numbers.hpp"
#include "input/text/unicode.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

bool names_a_file(const std::string& word) {
  return has_extension(word, ".csv") || has_extension(word, ".tsv") ||
         has_extension(word, ".txt") || system::facts_of(word).is == system::file_facts::regular;
}

void hint_at_lone_item(const std::string& item) {
  const auto hint = [&](const auto&... advice) {
    tell(about::hint, quote(item), " is one item; ", advice...);
  };
  if (is_decimal(item)) return hint("for that many items, use -n");
  if (names_a_file(item)) return hint("to read the items from a file, use --file");
  if (item.size() > 1 && item.find_first_of(",; \t\n") != std::string::npos)
    return hint("give each item as an argument of its own, with spaces between them");
  std::size_t letters = 0;
  for_each_grapheme(item, [&](std::string_view /*letter*/) { ++letters; });
  if (letters > 1) hint("to arrange its letters, use --chars");
}

/// Such as the a-z of a regular expression; or nothing.
std::string_view span_of_characters(std::string_view word) {
  for (std::size_t at = 0; at + 2 < word.size(); ++at) {
    for (const std::string_view ends : {"az", "AZ", "09"}) {
      if (word[at + 1] == '-' && word[at] >= ends[0] && word[at] + 1 < word[at + 2] &&
          word[at + 2] <= ends[1])
        return word.substr(at, 3);
    }
  }
  return "";
}

void hint_at_spans(const options& given) {
  const auto hint = [](std::string_view word, std::string_view advice) {
    const std::string_view span = span_of_characters(word);
    if (!span.empty())
      tell(about::hint, quote(span), " is three characters, not all from one to the other; ",
           advice);
  };
  for (const item_source& source : given.sources) {
    if (source.flag == "--chars")
      hint(source.value,
           "for letters or digits use --mask, as in --mask '?l?l?d', and for numbers --range, as "
           "in --range 1..49");
  }
  for (const std::string& each : given.charsets)
    hint(each, "use ?l, ?u or ?d, or list the characters");
}

}  // namespace

void hint_at_rules(const options& given, std::span<const rule> rules,
                   const internal::description& shape) {
  for (const message& each : internal::surprises_in(rules, shape)) tell(each);
  const auto goes_by_list = [](const rule& each) {
    const internal::rule_data& data = internal::data_of(each);
    return data.kind->reads_given_list || data.kind->arguments == internal::rule_kind::takes::row ||
           data.weights;
  };
  const auto found = std::ranges::find_if(rules, goes_by_list);
  if (given.sort && found != rules.end()) {
    tell(about::hint, "with --sort, the places in ", internal::data_of(*found).text,
         " are those of the sorted list; leave out --sort to go by the list as you gave it");
  }
}

void hint_at_surprises(const options& given, const internal::family& kind) {
  hint_at_spans(given);
  if (kind.sorted && !kind.reuses && !given.k)
    tell(about::hint, "with no -k, the one combination is all the items");
  const auto ends_in_comma = [](const std::string& item) {
    return item.size() > 1 && item.ends_with(',');
  };
  if (given.items.size() == 1) {
    hint_at_lone_item(given.items[0]);
  } else if (!given.items.empty() &&
             std::all_of(given.items.begin(), given.items.end() - 1, ends_in_comma)) {
    tell(about::hint, "the comma is part of the item ", quote(given.items[0]),
         "; spaces alone separate items");
  }
}

void hint_at_equal_items(const internal::family& kind, const std::vector<item_table>& lists) {
  const auto has_repeats = [](const item_table& list) {
    return !list.is_numbers() && list.classes().has_repeats();
  };
  if (!system::file::standard_error().is_terminal() || !std::ranges::any_of(lists, has_repeats))
    return;
  tell(about::hint, "some items are equal, but ", "each row goes by position, so rows will repeat",
       kind.by_value != nullptr ? remedies::by_value(kind.by_value->name) : remedy{});
}

}  // namespace permdex::cli
