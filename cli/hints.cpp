#include "hints.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "input/item_file.hpp"
#include "input/numbers.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace permdex::cli {
namespace {

bool names_a_file(const std::string& word) {
  struct stat file{};
  return has_extension(word, ".csv") || has_extension(word, ".tsv") ||
         has_extension(word, ".txt") || (stat(word.c_str(), &file) == 0 && S_ISREG(file.st_mode));
}

void hint_at_lone_item(const std::string& item) {
  const auto hint = [&](const auto&... advice) { tell(quote(item), " is one item; ", advice...); };
  if (is_decimal(item)) return hint("for that many items, use -n");
  if (names_a_file(item)) return hint("to read the items from a file, use --file");
  if (item.size() > 1 && item.find_first_of(",; \t\n") != std::string::npos)
    return hint("give each item as an argument of its own, with spaces between them");
  std::size_t letters = 0;
  for_each_grapheme(item, [&](std::string_view /*letter*/) { ++letters; });
  if (letters > 1) hint("to arrange its letters, use --chars");
}

void hint_at_extension(const options& given) {
  const std::string& path = *given.output;
  const auto hint = [&](std::string_view flag) {
    tell(quote(path), " gets plain text, whatever its name; add ", flag,
         " for the format it names");
  };
  if (has_extension(path, ".csv")) hint("--format csv");
  if (has_extension(path, ".tsv")) hint(R"(--sep $'\t')");
  if (has_extension(path, ".jsonl") || has_extension(path, ".json")) hint("--format jsonl");
}

}  // namespace

void hint_at_surprises(const options& given, const internal::family& kind) {
  if (kind.sorted && !kind.reuses && !given.k)
    tell("with no -k, the one combination is all the items");
  const auto ends_in_comma = [](const std::string& item) {
    return item.size() > 1 && item.ends_with(',');
  };
  if (given.items.size() == 1) {
    hint_at_lone_item(given.items[0]);
  } else if (!given.items.empty() &&
             std::all_of(given.items.begin(), given.items.end() - 1, ends_in_comma)) {
    tell("the comma is part of the item ", quote(given.items[0]), "; spaces alone separate items");
  }
  const bool writes_rows =
      given.command == "at" || given.command == "list" || given.command == "random";
  if (writes_rows && given.output && !given.format && !given.separator) hint_at_extension(given);
}

void hint_at_equal_items(const internal::family& kind, const std::vector<item_table>& lists) {
  const auto has_repeats = [](const item_table& list) {
    return !list.is_numbers() && list.classes().has_repeats();
  };
  if (isatty(STDERR_FILENO) == 0 || !std::ranges::any_of(lists, has_repeats)) return;
  const bool goes_with_distinct =
      std::ranges::any_of(internal::all_families(), [&](const auto& other) {
        return other.flags == join(kind.flags, kind.flags.empty() ? "" : " ", "--distinct");
      });
  tell("some items are equal, but ", kind.flags.empty() ? "each row" : kind.flags,
       " goes by position, so rows will repeat",
       goes_with_distinct ? "; add --distinct to go by value" : "");
}

}  // namespace permdex::cli
