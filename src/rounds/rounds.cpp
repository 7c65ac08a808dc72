#include "rounds/rounds.hpp"

#include <algorithm>
#include <ranges>

#include <permdex/limits.hpp>

#include "arithmetic/range_checks.hpp"
#include "base/watch.hpp"
#include "families/table.hpp"
#include "numbering/row_checks.hpp"
#include "rounds/first_rounds.hpp"
#include "rounds/fixed_meetings.hpp"
#include "rounds/home_and_away.hpp"
#include "rounds/round_search.hpp"
#include "space/checks.hpp"
#include "space/described.hpp"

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

void check_options(const description& shape, const round_options& options) {
  if (!shape.groups && (options.sides || options.sit_out))
    fail<std::invalid_argument>("only groups have sides or sit out, and these are ",
                                shape.kind->name);
  if (!shape.groups) return;
  if (!options.sit_out) shape.groups->check_has_all();
  const auto is_even = [](std::uint32_t size) { return size % 2 == 0; };
  if (options.sides && std::ranges::none_of(shape.groups->sizes, is_even))
    fail<std::invalid_argument>("sides need groups of a fixed, even size, such as 2 or 4");
}

void check_earlier_round(const description& shape, std::vector<std::uint32_t> row) {
  if (shape.groups && row.size() < shape.width)
    fail<std::invalid_argument>("an earlier round has ", row.size(),
                                " entries, but needs one for each of ", shape.width, " items");
  std::erase(row, absent);
  if (!shape.groups) check_permutation(row, shape.symbols());
}

/// Those that are absent from some earlier round.
std::vector<bool> newcomers(const description& shape, const row_list& earlier) {
  std::vector<bool> is_new(shape.items());
  for (const std::vector<std::uint32_t>& row : earlier) {
    std::vector<bool> is_there(is_new.size(), shape.width < shape.items());
    for (std::uint32_t at = 0; at < row.size(); ++at) {
      if (const std::uint32_t item = shape.groups ? at : row[at];
          row[at] != absent && item < is_new.size())
        is_there[item] = true;
    }
    for (std::size_t item = 0; item < is_new.size(); ++item)
      is_new[item] = is_new[item] || !is_there[item];
  }
  return is_new;
}

/// Adds a table for byes, sitting out or duties, if rounds have any. Returns how many each has.
std::uint64_t add_table_of_turns(const description& shape, std::vector<meeting_table>& tables) {
  const auto items = static_cast<std::uint32_t>(shape.items());
  std::uint64_t turns = shape.width;
  if (shape.groups)
    turns = shape.groups->left_over +
            (shape.groups->most_size > 1 ? std::ranges::count(shape.groups->sizes, 1) : 0);
  if (turns == 0 || turns == items) return 0;
  meeting_table made(shape.groups ? meeting::rest : meeting::duty, items, shape.width);
  made.has_sides = tables[0].has_sides;
  for (std::uint32_t item = 0; item < items && tables[0].kind == meeting::at_place; ++item) {
    const auto places = std::views::iota(0U, tables[0].firsts);
    const auto status_at = [&](std::uint32_t place) { return tables[0].at(place, item).is; };
    const bool is_forced = std::ranges::count(places, meeting_table::status::forced, status_at) > 0;
    if (is_forced || std::ranges::count(places, meeting_table::status::counted, status_at) == 0)
      made.leave_out(0, item, meeting_table::status::forbidden);
    turns -= is_forced ? 1 : 0;
  }
  tables.push_back(std::move(made));
  return turns;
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
  return std::min(limits::round_steps, 10'000'000 + (200 * size * size * size * size));
}

class round_maker {
 public:
  round_maker(const space& rows, const round_options& options, dice& luck)
      : rows_(rows),
        shape_(description_of(rows)),
        options_(options),
        luck_(luck),
        rules_(shape_),
        earlier_(options.after),
        is_pairs_(shape_.groups && shape_.groups->most_size == 2),
        searches_sides_(options.sides && !is_pairs_) {
    for (std::vector<std::uint32_t>& row : earlier_) {
      check_earlier_round(shape_, row);
      for (std::uint32_t& seat : row)
        seat /= options.sides && is_pairs_ && seat < sitting_out ? 2 : 1;
    }
  }

  /// Returns why no rounds can be balanced, if arithmetic shows that.
  std::string make_tables(std::vector<meeting> kinds, std::uint64_t m, const item_namer& name_of) {
    if (searches_sides_) kinds.push_back(meeting::opposed);
    std::string disproof;
    for (const meeting kind : kinds) {
      meeting_table& table =
          tables_.emplace_back(kind, static_cast<std::uint32_t>(shape_.items()), shape_.width);
      table.has_sides = searches_sides_;
      leave_out_fixed_meetings(rows_, rules_, table);
      for (const std::vector<std::uint32_t>& row : earlier_) table.add(row, 1);
      if (!earlier_.empty()) credit_newcomers(table, newcomers(shape_, earlier_));
      if (!has_arithmetic()) {
        table.set_level(1);
      } else if (std::string cause = level_or_disprove(rows_, table, m, name_of); !cause.empty()) {
        disproof = std::move(cause);
      }
    }
    const std::uint64_t turns = add_table_of_turns(shape_, tables_);
    if (!tables_.back().is_of_turns()) return disproof;
    for (const std::vector<std::uint32_t>& row : earlier_) tables_.back().add(row, 1);
    tables_.back().weight = options_.nearest ? 6 : 1;
    level_turns(tables_.back(), turns, m);
    return disproof;
  }

  row_list make(std::uint64_t m, std::uint64_t steps) {
    first_rounds starts(space_access::rows(rows_).source(), rules_, tables_, earlier_, luck_);
    row_list rounds;
    for (std::size_t staged = 0; rounds.size() < m;) {
      checkpoint({"drawing", rounds.size(), m});
      rounds.push_back(starts.next(rounds));
      for (meeting_table& table : tables_) table.add(rounds.back(), 1);
      const std::int64_t pairs = is_pairs_ ? std::ranges::count(shape_.groups->sizes, 2) : 0;
      if (rounds.size() == m || tables_[0].level_with(pairs) == tables_[0].level_with(0)) continue;
      // So that nobody meets again before all have met.
      search_as_they_stand(std::span{rounds}.subspan(staged),
                           steps / 8 / m * (rounds.size() - staged));
      staged = rounds.size();
    }
    for (meeting_table& table : tables_) {
      if (!has_arithmetic() && !table.is_of_turns()) table.set_level(table.level_with(0));
    }
    if (m * shape_.width > 0 &&
        !search_for_rounds(rules_, tables_, rounds, {steps, options_.nearest}, luck_))
      fail<std::length_error>(
          about::nothing_found, "no rounds that keep the rules were found within the limit of ",
          figure("steps", steps), " steps, though there may be some", advice("loosen a rule"));
    if (shape_.groups && !shape_.groups->is_named)
      std::ranges::for_each(rounds, [&](row_span row) { renumber(row); });
    if (options_.sides && is_pairs_) choose_homes(options_.after, rounds, luck_);
    return rounds;
  }

  [[nodiscard]] std::span<const meeting_table> tables() const { return tables_; }
  /// Whether each item's number of meetings is known beforehand.
  [[nodiscard]] bool has_arithmetic() const {
    return !searches_sides_ && (!shape_.groups || shape_.groups->left_over == 0);
  }

 private:
  void search_as_they_stand(std::span<std::vector<std::uint32_t>> rounds, std::uint64_t steps) {
    std::vector<std::int32_t> levels;
    for (meeting_table& table : tables_) {
      levels.push_back(table.level());
      table.set_level(table.level_with(0));
    }
    search_for_rounds(rules_, tables_, rounds, {steps, options_.nearest}, luck_);
    for (std::size_t at = 0; at < levels.size(); ++at) tables_[at].set_level(levels[at]);
  }

  /// By their first members, as groups with no names are.
  void renumber(row_span row) const {
    const std::uint32_t sides = searches_sides_ ? 2 : 1;
    std::vector<std::uint32_t> numbers(row.size(), absent);
    for (std::uint32_t next = 0; std::uint32_t& seat : row) {
      if (seat == sitting_out) continue;
      if (numbers[seat / sides] == absent) numbers[seat / sides] = next++;
      seat = (numbers[seat / sides] * sides) + (seat % sides);
    }
  }

  const space& rows_;
  const description& shape_;
  const round_options& options_;
  dice& luck_;
  rule_set rules_;
  /// With sides only if the search has them. Those of pairs are chosen afterwards.
  row_list earlier_;
  bool is_pairs_;
  bool searches_sides_;
  std::vector<meeting_table> tables_;
};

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
  check_options(shape, options);
  dice luck(words);
  // It says why, if there is no row at all.
  if (!shape.groups || shape.groups->left_over == 0)
    static_cast<void>(rows.approximate().random(generator(luck.word())));

  round_maker maker(rows, options, luck);
  const std::string disproof = maker.make_tables(kinds, count, name_of);
  if (!disproof.empty() && !options.nearest)
    fail<std::invalid_argument>(about::unbalanced_rounds, disproof, remedies::nearest());
  const std::uint64_t effort =
      effort_for(count * shape.width) / (disproof.empty() && maker.has_arithmetic() ? 1 : 8);
  made_rounds made;
  made.rounds = maker.make(count, effort);
  for (const meeting_table& table : maker.tables()) {
    if (table.is_of_turns()) {
      if (table.cost() > 0)
        made.uneven_turns =
            "turns are shared as evenly as was found, but some items have at least two more than "
            "others";
      continue;
    }
    made.level = std::max(made.level, table.level());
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
