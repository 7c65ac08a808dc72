#include "rounds/rounds.hpp"

#include <algorithm>

#include <permdex/limits.hpp>

#include "arithmetic/range_checks.hpp"
#include "base/watch.hpp"
#include "families/table.hpp"
#include "numbering/row_checks.hpp"
#include "rounds/fixed_meetings.hpp"
#include "rounds/round_search.hpp"
#include "space/checks.hpp"

namespace permdex::detail {
namespace {

std::vector<meeting> meetings_of(const description& shape, balance asked) {
  if (shape.groups || shape.kind == &circular_family) {
    if (asked != balance::usual && (shape.groups || asked != balance::neighbours)) {
      fail<std::invalid_argument>("rounds of ", shape.kind->name, " balance who ",
                                  shape.groups ? "shares a group" : "is side by side",
                                  ", and nothing else: leave the balance out");
    }
    return {shape.groups ? meeting::in_group : meeting::side_by_side};
  }
  if (shape.kind != &permutations_family && shape.kind != &derangements_family) {
    fail<std::invalid_argument>(
        "rounds are for groups, permutations, derangements and circular_permutations, not ",
        shape.kind->name);
  }
  if (asked == balance::both) return {meeting::at_place, meeting::in_turn};
  return {asked == balance::neighbours ? meeting::in_turn : meeting::at_place};
}

void check_earlier_round(const selection& rows, const_row_span row) {
  check_buffer(rows, row.size(), 1);
  if (!rows.shape().groups) check_permutation(row, rows.symbols());
}

/// Rounds that keep the rules, and are balanced too where a design is known.
row_list first_rounds(const whole_space& source, const rule_set& rules,
                      std::span<meeting_table> tables, std::uint64_t m, bool follows_others,
                      dice& luck) {
  const bool of_neighbours = tables.back().kind == meeting::in_turn;
  row_list rounds;
  row_list design;
  while (rounds.size() < m) {
    checkpoint({"drawing", rounds.size(), m});
    if (design.empty() && !follows_others)
      design = known_design(source.shape(), of_neighbours, luck);
    std::optional<std::vector<std::uint32_t>> row;
    if (!design.empty()) {
      row = std::move(design.back());
      design.pop_back();
    } else if (tables.front().kind == meeting::at_place) {
      row = least_used_places(tables.front(), luck);
    }
    if (!row || rules.first_broken(rules.all(), *row) != nullptr)
      source.draw_approximately(luck.words(), row.emplace(source.shape().width).data());
    for (meeting_table& table : tables) table.add(*row, 1);
    rounds.push_back(*std::move(row));
  }
  return rounds;
}

/// Sets the table's level. Returns why no rounds can be balanced, if arithmetic shows that.
std::string level_or_disprove(const space& rows, meeting_table& table, std::uint64_t m,
                              const item_namer& name_of) {
  const description& shape = space_access::rows(rows).shape();
  std::string cause = find_level(table, shape, m, name_of);
  // A meeting that no row has would make balanced rounds seem impossible.
  constexpr std::uint32_t few_items = 16;
  bool is_sure = true;
  if (!shape.rules.empty() && (table.items <= few_items || !cause.empty())) {
    is_sure = leave_out_jointly_fixed_meetings(rows, table);
    cause = find_level(table, shape, m, name_of);
  }
  if (cause.empty()) return cause;
  return join("these rounds cannot be balanced",
              is_sure ? "" : ", unless the rules bar more meetings than could be worked out",
              ", since ", cause);
}

/// A few short rounds have been tried in every way long before the limit.
std::uint64_t effort_for(std::uint64_t entries) {
  const std::uint64_t size = std::min<std::uint64_t>(entries, 1'000);
  return std::min(limits::round_steps, 100'000 + (200 * size * size * size * size));
}

}  // namespace

balance balance_named(std::string_view words) {
  bool has_places = false;
  bool has_neighbours = false;
  for (std::size_t at = 0; (at = words.find_first_not_of(", ", at)) < words.size();) {
    std::string word(words.substr(at, words.find_first_of(", ", at) - at));
    at += word.size();
    for (char& letter : word)
      letter = static_cast<char>(letter >= 'A' && letter <= 'Z' ? letter + 32 : letter);
    if (word != "places" && word != "neighbours" && word != "neighbors")
      fail<std::invalid_argument>("the balance ", quote(word), " is not places or neighbours");
    (word == "places" ? has_places : has_neighbours) = true;
  }
  if (has_places) return has_neighbours ? balance::both : balance::places;
  return has_neighbours ? balance::neighbours : balance::usual;
}

made_rounds make_rounds(const space& rows, const integer& m, const round_options& options,
                        word_source words, const item_namer& name_of) {
  const selection& selected = space_access::rows(rows);
  const description& shape = selected.shape();
  const std::vector<meeting> kinds = meetings_of(shape, options.balance);
  if (!selected.is_whole())
    fail<std::invalid_argument>(
        "rounds need a whole space, with no slice, shard, stride, reversal or shuffle");
  check_limit("the number of items in rounds", shape.items(), limits::round_items);
  const std::uint64_t count = checked_size("the number of rounds", m, limits::round_entries);
  check_limit("the number of rounds times the row width", m * drawn_width(rows),
              limits::round_entries);
  dice luck(words);
  // It says why, if there is no row at all.
  static_cast<void>(rows.approximate().random(generator(luck.word())));

  const rule_set rules(shape);
  std::vector<meeting_table> tables;
  std::string disproof;
  for (const meeting kind : kinds) {
    meeting_table& table =
        tables.emplace_back(kind, static_cast<std::uint32_t>(shape.items()), shape.width);
    leave_out_fixed_meetings(rows, rules, table);
    for (const std::vector<std::uint32_t>& row : options.after) {
      check_earlier_round(selected, row);
      table.add(row, 1);
    }
    if (std::string cause = level_or_disprove(rows, table, count, name_of); !cause.empty())
      disproof = std::move(cause);
  }
  if (!disproof.empty() && !options.nearest)
    fail<std::invalid_argument>(about::unbalanced_rounds, disproof, remedies::nearest());

  made_rounds made;
  made.level = tables.front().level();
  made.rounds = first_rounds(selected.source(), rules, tables, count, !options.after.empty(), luck);
  const std::uint64_t effort = effort_for(count * shape.width) / (disproof.empty() ? 1 : 8);
  if (count * shape.width > 0) search_for_rounds(rules, tables, made.rounds, effort, luck);
  for (std::size_t round = 0; shape.groups && round < count; ++round)
    shape.groups->renumber(made.rounds[round]);
  for (const meeting_table& table : tables) {
    const std::string repeats = describe_repeats(table, name_of);
    made.repeats += (made.repeats.empty() || repeats.empty() ? "" : "; and ") + repeats;
  }
  if (made.repeats.empty() || options.nearest) return made;
  fail<std::length_error>(
      about::unbalanced_rounds, "no balanced rounds were found within the limit of ",
      figure("steps", effort), " steps, though there may be some. In the best, ", made.repeats,
      remedies::nearest());
}

schedule<std::vector<std::uint32_t>> make_rounds(const space& rows, const integer& m,
                                                 const round_options& options, word_source words) {
  return make_rounds(rows, m, options, words,
                     [](std::uint32_t item) { return join("item ", item); });
}

}  // namespace permdex::detail
