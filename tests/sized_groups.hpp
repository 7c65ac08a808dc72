#pragma once

#include <algorithm>
#include <utility>

#include "sized_jobs.hpp"

// The groups and rounds of real size that the manual promises.
namespace sized {

inline numbers random_keys(std::uint32_t items, std::uint32_t keys, std::uint64_t seed) {
  return space::permutations_with_replacement(keys, items).random(permdex::generator(seed));
}

inline std::vector<rule> pairs_apart(const std::vector<numbers>& pairs,
                                     std::vector<rule> rules = {}) {
  for (const numbers& pair : pairs) rules.push_back(rule::apart(pair[0], pair[1]));
  return rules;
}

inline space pupils() {
  return space::groups(28, {.size = 4})
      .where(pairs_apart(random_pairs(28, 6), {rule::spread().by(random_keys(28, 2, 1))}));
}

/// Of ratings from 1 to `most`, with each team's sum within `slack` of the mean.
inline space even_teams(std::uint32_t players, std::uint32_t most, std::uint32_t teams,
                        double slack) {
  numbers ratings = random_keys(players, most, 1);
  double mean = 0;
  for (std::uint32_t& rating : ratings) mean += ++rating;
  mean /= teams;
  return space::groups(players, {.k = teams})
      .where(
          {rule::sum({.at_least = mean * (1 - slack), .at_most = mean * (1 + slack)}).by(ratings)});
}

/// The teams are listed by country.
inline space football_draw() {
  const numbers country{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2,  2,  3,  3,  3,  3,
                        4, 4, 4, 5, 5, 6, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  const numbers pot = space::distinct({8, 8, 8, 8}).random(permdex::generator(1));
  return space::groups(32, {.names = 8})
      .where({rule::count({.exactly = 1}).by(pot), rule::apart().by(country)});
}

/// 60 guests in sixes: 3 parties of four, 4 of three and 8 couples.
inline space parties_at_tables() {
  const auto party_of = [](std::uint32_t i) {
    if (i < 12) return i / 4;
    if (i < 24) return 10 + (i / 3);
    return i < 40 ? 20 + (i / 2) : i;
  };
  return space::groups(60, {.size = 6}).where({rule::together().by(table(60, party_of))});
}

/// Parties of 2 to 4, and pairs from different parties who are kept apart.
inline space wedding_tables() {
  const numbers seats = space::permutations(200).random(permdex::generator(1));
  numbers party(200);
  for (std::uint32_t at = 0, next = 0; at < 200; ++next) {
    for (std::uint32_t left = next < 50 ? 2 + (next % 3) : 1; left > 0; --left)
      party[seats[at++]] = next;
  }
  std::vector<numbers> feuds = random_pairs(200, 120);
  std::erase_if(feuds, [&](const numbers& pair) { return party[pair[0]] == party[pair[1]]; });
  feuds.resize(100);
  return space::groups(200, {.k = 25}).where(pairs_apart(feuds, {rule::together().by(party)}));
}

inline std::vector<example> group_jobs() {
  const auto draw = [](const std::string& name, std::function<space()> make) {
    return example{"a draw of " + name, std::move(make), {}, {}, 2, task::approximate_draw};
  };
  return {
      {"1,000 items in fours", [] { return space::groups(1'000, {.size = 4}); }, {}, 630'340'392},
      {"500 items in any groups", [] { return space::groups(500); }, {}, 324'677'598},
      {"a draw of 1,000,000 items in fours",
       [] { return space::groups(1'000'000, {.size = 4}); },
       {},
       {},
       10,
       task::exact_draw},
      {"`spread` on two keys of 100, in fours",
       [] { return space::groups(200, {.size = 4}).where({rule::spread().by(in_groups(2, 100))}); },
       {},
       395'102'333},
      {"100 couples into pairs, `apart` by couple",
       [] { return space::groups(200, {.size = 2}).where({rule::apart().by(in_groups(100, 2))}); },
       {},
       756'429'663},
      {"28 pupils in fours, `spread` on two keys, 6 pairs apart", pupils},
      {"24 players paired as in none of 4 past rounds",
       [] {
         const space pairs = space::groups(24, {.size = 2});
         const auto past = permdex::rounds(pairs, 4, permdex::generator(1)).rounds;
         return pairs.where(each(4, [&](auto round) { return rule::apart().by(past[round]); }));
       }},
      {"24 ratings up to 100 in two even teams", [] { return even_teams(24, 100, 2, 0.005); }},
      {"24 ratings up to 10 in four even teams", [] { return even_teams(24, 10, 4, 0.03); }},
      {"32 teams in 8 named groups, by pot and country", football_draw},
      draw("200 guests at 25 tables, 50 parties, 100 pairs apart", wedding_tables),
      draw("1,000 items in 100 groups, `spread` on three columns",
           [] {
             return space::groups(1'000, {.k = 100}).where(each(3, [](auto column) {
               return rule::spread().by(random_keys(1'000, 2 + (2 * column), column));
             }));
           }),
      draw("60 ratings in 6 teams, with sums within 1%",
           [] { return even_teams(60, 100, 6, 0.01); }),
  };
}

/// What is counted in a list of rounds, written from the definitions.
enum class meets : std::uint8_t { in_group, at_place, in_turn, side_by_side };
using meeting = std::pair<std::uint32_t, std::uint32_t>;

inline bool has_meeting(meets kind, const numbers& row, std::uint32_t a, std::uint32_t b) {
  const auto at = static_cast<std::size_t>(std::ranges::find(row, a) - row.begin());
  switch (kind) {
    case meets::in_group:
      return row[a] == row[b];
    case meets::at_place:
      return at == b && at < row.size();
    case meets::in_turn:
      return at + 1 < row.size() && row[at + 1] == b;
    case meets::side_by_side:
      break;
  }
  return row[(at + 1) % row.size()] == b || row[(at + row.size() - 1) % row.size()] == b;
}

/// The most that any two meetings' numbers of times differ by, but for those left out.
inline std::ptrdiff_t imbalance(meets kind, std::uint32_t items, const std::vector<numbers>& rounds,
                                const std::function<bool(meeting)>& is_left_out = {}) {
  std::vector<std::ptrdiff_t> times;
  for (std::uint32_t a = 0; a < items; ++a) {
    for (std::uint32_t b = 0; b < (kind == meets::at_place ? rounds[0].size() : items); ++b) {
      if ((a == b && kind != meets::at_place) || (is_left_out && is_left_out({a, b}))) continue;
      times.push_back(std::ranges::count_if(
          rounds, [&](const numbers& row) { return has_meeting(kind, row, a, b); }));
    }
  }
  return times.empty() ? 0 : std::ranges::max(times) - std::ranges::min(times);
}

struct round_job {
  std::string name;
  std::function<space()> make;
  std::uint32_t rounds;
  double target_seconds;
  std::vector<meets> balanced{meets::in_group};
  std::vector<numbers> kept_apart{};

  [[nodiscard]] std::vector<numbers> run(std::uint64_t seed) const {
    const auto asked = balanced.size() == 2 ? permdex::balance::both : permdex::balance::usual;
    return permdex::rounds(make(), rounds, permdex::generator(seed), {.balance = asked}).rounds;
  }

  [[nodiscard]] bool is_right(const std::vector<numbers>& rows) const {
    const space of = make();
    const auto is_apart = [&](meeting pair) {
      return std::ranges::count(kept_apart, numbers{std::min(pair.first, pair.second),
                                                    std::max(pair.first, pair.second)}) > 0;
    };
    return rows.size() == rounds &&
           std::ranges::all_of(rows,
                               [&](const numbers& row) { return example::keeps_rules(of, row); }) &&
           std::ranges::all_of(balanced, [&](meets kind) {
             return imbalance(kind, of.width(), rows, is_apart) <= 1;
           });
  }
};

inline std::vector<round_job> round_jobs() {
  const auto orders = [](std::uint32_t items) {
    return [=] { return space::permutations(items); };
  };
  const std::vector both{meets::at_place, meets::in_turn};
  std::vector<round_job> jobs{
      {"a round robin of 100", [] { return space::groups(100, {.size = 2}); }, 99, 1},
      {"a round robin of 99", [] { return space::groups(99, {.k = 50}); }, 99, 1},
      {"a Latin square of 50", orders(50), 50, 1, {meets::at_place}},
      {"a Williams design of 50", orders(50), 50, 1, both},
      {"a Williams design of 49", orders(49), 98, 1, both},
      {"40 rows of 4, with both balances", orders(4), 40, 1, both},
      {"28/4 \u00D7 5, with `spread` and 6 pairs apart",
       pupils,
       5,
       2,
       {meets::in_group},
       random_pairs(28, 6)},
  };
  const std::vector<numbers> golfers{{16, 4, 5, 2},  {20, 4, 5, 2},  {28, 4, 6, 2},  {32, 4, 7, 2},
                                     {40, 4, 9, 2},  {15, 3, 7, 2},  {24, 3, 10, 2}, {30, 5, 5, 2},
                                     {200, 8, 5, 2}, {24, 4, 6, 30}, {28, 4, 7, 30}, {18, 3, 8, 30},
                                     {30, 3, 13, 30}};
  for (const numbers& job : golfers) {
    jobs.push_back({std::to_string(job[0]) + "/" + std::to_string(job[1]) + " \u00D7 " +
                        std::to_string(job[2]),
                    [job] { return space::groups(job[0], {.size = job[1]}); }, job[2],
                    static_cast<double>(job[3])});
  }
  return jobs;
}

}  // namespace sized
