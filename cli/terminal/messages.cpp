#include "terminal/messages.hpp"

#include <algorithm>
#include <array>
#include <ranges>

#include "input/text/cells.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

using internal::wording;

constexpr auto remedy_words = std::to_array<wording>({
    {"approximate", "ask for an approximate draw, with 'random --approximate'"},
    {"search", "ask for the best that a search finds, with --approximate"},
    {"omit", "leave out those who have gone, with --omit {}"},
    {"first_rows", "ask for the first rows, with 'list --limit 10'"},
    {"nearest", "ask for the nearest, with '--nearest'"},
    {"sit_out", "let those take turns to sit out, with 'rounds --sit-out'"},
    {"by_value", "add --distinct to go by value"},
    {"by_position", "leave out --distinct"},
    {"name_groups", "give them names, with --group-names"},
    {"charset", "give it some, as in --charset '{}=abc'"},
    {"beside", "write a line for each item, with --beside"},
    {"check_flags", "check {}"},
    {"header", "add --header to take that line as the header"},
    {"no_header", "add --no-header to make it an item"},
    {"all_rows", "add --all-rows to keep every row as an item"},
    {"skip_hidden", "add --hidden skip to leave hidden rows out"},
    {"keep_hidden", "add --hidden keep to read them"},
    {"loose_keys", "add --keys loose for one"},
    {"exact_keys", "add --keys exact for two"},
    {"encoding", "name its encoding, which is usually --encoding {}"},
    {"sheet", "for another, name it with --sheet"},
    {"column", "pick one, as in --column {}"},
    {"numbered_column", "give a number, as in --column {} --header"},
    {"whole_table", "keep whole rows with --table"},
    {"use_columns", "for columns, read a --file with --table or --column"},
});

constexpr auto family_flags = std::to_array<wording>({
    {"permutations", ""},
    {"distinct_permutations", "--distinct"},
    {"derangements", "--derangements"},
    {"distinct_derangements", "--derangements --distinct"},
    {"circular_permutations", "--circular"},
    {"product", "--product"},
    {"permutations_with_replacement", "--with-replacement"},
    {"combinations", "--combinations"},
    {"combinations_with_replacement", "--combinations --with-replacement"},
    {"distinct_combinations", "--combinations --distinct"},
    {"groups", "--groups"},
});

/// Messages can quote bytes that are not text.
std::string json_string(std::string_view text) {
  std::string valid;
  for_each_grapheme(text, [&](std::string_view each) { valid += is_utf8(each) ? each : "\uFFFD"; });
  return encoded_cell(valid, format::jsonl);
}

std::string in_words(message said) {
  for (remedy& each : said.remedies) {
    if ((each.name == "column" || each.name == "omit") &&
        each.value.find_first_of(" '\"${") != std::string::npos)
      each.value = join("\"", each.value, "\"");
  }
  return without_controls(said.worded(remedy_words));
}

}  // namespace

std::string as_text(const message& said) {
  return join("permdex: ", said.kind == about::warning ? "warning: " : "", in_words(said), "\n");
}

std::string as_json(const message& said) {
  const auto each = [](const auto& parts, auto write) {
    return listed(parts | std::views::transform(write), ",");
  };
  const auto figure_of = [](const auto& one) {
    return join(json_string(one.name), ":", json_string(one.value));
  };
  const auto remedy_of = [](const remedy& one) {
    return join(R"({"name":)", json_string(one.name), R"(,"value":)", json_string(one.value),
                R"(,"words":)", json_string(one.words), "}");
  };
  return join(R"({"kind":")", said.kind_name(), R"(","cause":)", json_string(said.text),
              R"(,"figures":{)", each(said.figures, figure_of), R"(},"rules":[)",
              each(said.rules, join<std::uint32_t>), R"(],"remedies":[)",
              each(said.remedies, remedy_of), R"(],"text":)", json_string(in_words(said)), "}\n");
}

std::string_view flags_of(std::string_view family) {
  for (const wording& each : family_flags) {
    if (each.name == family) return each.words;
  }
  refuse(family, " has no flags");
}

}  // namespace permdex::cli
