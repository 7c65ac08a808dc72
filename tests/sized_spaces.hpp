#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include <permdex/permdex.hpp>

// The large spaces that the manual promises, for the tests and the benchmark.
namespace sized {

using permdex::integer;
using permdex::rule;
using permdex::space;
using numbers = std::vector<std::uint32_t>;

enum class task : std::uint8_t {
  jump_and_rank,
  count_alone,
  exact_draw,
  approximate_draw,
  question
};

struct example {
  std::string name;
  std::function<space()> make;
  /// From a source other than permdex, where there is one.
  std::function<integer()> count{};
  /// The same for a long count, modulo 1,000,000,007.
  std::optional<std::uint32_t> remainder{};
  double target_seconds = 10;
  task asked = task::jump_and_rank;
  /// For a question: asks it, and says whether the answer is right.
  std::function<bool(const space&)> answers{};

  /// Does the task, and says whether the result is right.
  [[nodiscard]] bool works() const {
    const space of = make();
    if (asked == task::question) return answers(of);
    if (asked == task::exact_draw) return keeps_rules(of, of.random(permdex::generator(1)));
    if (asked == task::approximate_draw)
      return keeps_rules(of, of.approximate().random(permdex::generator(1)));
    const integer rows = of.count();
    return rows > 1 && (!count || rows == count()) &&
           (!remainder || rows % 1'000'000'007 == *remainder) &&
           (asked == task::count_alone || of.rank(of.unrank(rows / 2)) == rows / 2);
  }

  /// Needs no count.
  static bool keeps_rules(const space& of, const numbers& row) { return of.check(row).empty(); }
};

/// A rule for each i from 0 up to `end`.
inline std::vector<rule> each(std::uint32_t end, const std::function<rule(std::uint32_t)>& make,
                              std::vector<rule> rules = {}) {
  for (std::uint32_t i = 0; i < end; ++i) rules.push_back(make(i));
  return rules;
}

inline numbers table(std::uint32_t size, const std::function<std::uint32_t(std::uint32_t)>& entry) {
  numbers all(size);
  for (std::uint32_t i = 0; i < size; ++i) all[i] = entry(i);
  return all;
}

/// Place i bans items i and 7i + 3, so that each item is named.
inline space with_bans(std::uint32_t n) {
  return space::permutations(n).where(
      each(n, [=](auto i) { return rule::forbid(i, {i, ((7 * i) + 3) % n}); }));
}

inline std::vector<rule> about_eight(std::uint32_t step) {
  const auto item = [=](std::uint32_t i) { return (i * step) + 1; };
  return {rule::together({item(0), item(1)}), rule::apart(item(2), item(3)),
          rule::apart(item(3), item(0)),      rule::before({item(4), item(5), item(2)}),
          rule::run({item(6), item(7)}),      rule::forbid(-1, {item(1), item(5)})};
}

inline std::vector<example> closed_forms() {
  constexpr std::uint32_t million = 1'000'000;
  const auto pins = [](std::uint32_t count, std::uint32_t step) {
    return each(count, [=](auto i) { return rule::pin(i * step, i * step); });
  };
  return {
      {"combinations, 50,000 of 100,000", [] { return space::combinations(100'000, 50'000); }},
      {"combinations, 3 of 2\u00B3\u00B2 \u2212 1",
       [] { return space::combinations(UINT32_MAX, 3); }},
      {"product of 1,000,000 lists",
       [] { return space::product(table(million, [](auto i) { return 1 + (i % 7); })); }},
      {"1,000,000 of 26 with replacement",
       [] { return space::permutations_with_replacement(26, million); }},
      {"1,000,000 items, 1,000 pinned",
       [=] { return space::permutations(million).where(pins(1'000, 999)); },
       [] { return permdex::factorial(999'000); }},
      {"1,000,000 items in 3 blocks, 1,000 pinned",
       [=] {
         return space::permutations(million)
             .where(pins(1'000, 999))
             .where({rule::blocks(table(million, [](auto i) { return i % 3; }))});
       }},
      {"multiset of 100,000 in 7 blocks",
       [] {
         return space::distinct(numbers(50, 2'000))
             .where({rule::blocks(table(100'000, [](auto i) { return i % 7; })), rule::pin(5, 3)});
       }},
      {"even rows of 1,000,000", [] { return space::permutations(million).where({rule::even()}); },
       [] { return permdex::factorial(million) / 2; }},
      {"10,000 items, no mirrors",
       [] { return space::permutations(10'000).where({rule::no_mirrors()}); },
       [] { return permdex::factorial(10'000) / 2; }},
  };
}

inline std::vector<example> graphs() {
  const auto exactly = [](const char* digits) { return [=] { return integer(digits); }; };
  return {
      {"1,000 of a multiset with counts 1 to 1,000",
       [] { return space::distinct(table(1'000, [](auto i) { return i + 1; }), 1'000); },
       {},
       {},
       60},
      {"24 items: 3 pinned, 2 together, 2 in order",
       [] {
         return space::permutations(24).where(each(3, [](auto i) { return rule::pin(i, i); },
                                                   {rule::together({3, 4}), rule::before({5, 6})}));
       },
       [] { return permdex::factorial(20); }},
      {"12 of 24 items named",
       [] {
         return space::permutations(24)
             .where(about_eight(3))
             .where({rule::apart(0, 2), rule::apart(2, 3), rule::before({3, 5})});
       }},
      {"12 of 24 items named, even",
       [] {
         return space::permutations(24).where(
             each(11, [](auto i) { return rule::apart(2 * i, (2 * i) + 2); }, {rule::even()}));
       }},
      {"8 of 100 items named", [] { return space::permutations(100).where(about_eight(12)); }},
      {"8 of 100 items named, no mirrors",
       [] { return space::permutations(100).where(about_eight(12)).where({rule::no_mirrors()}); }},
      {"22 items with bans", [] { return with_bans(22); }},
      {"11 couples, each displaced",
       [] {
         return space::permutations(22).where(
             each(11, [](auto i) { return rule::displace({2 * i, (2 * i) + 1}); }));
       },
       exactly("145060238642780180480")},
      {"22 items, 11 pairs in order",
       [] {
         return space::permutations(22).where(
             each(11, [](auto i) { return rule::before({i, i + 11}); }));
       },
       [] { return permdex::factorial(22) >> 11; }},
      {"a 4 \u00D7 15 grid of `before`",
       [] {
         return space::permutations(60)
             .where(each(45, [](auto i) { return rule::before({i, i + 15}); }))
             .where(each(4, [](auto line) {
               return rule::before(table(15, [=](auto i) { return (15 * line) + i; }));
             }));
       },
       exactly("1602608179958939072505281850")},
      {"18 items, each i apart from i + 1",
       [] {
         return space::permutations(18).where(
             each(17, [](auto i) { return rule::apart(i, i + 1); }));
       },
       exactly("860568917787402")},
      {"the same round a table, no mirrors",
       [] {
         return space::circular(18).where(
             each(17, [](auto i) { return rule::apart(i, i + 1); }, {rule::no_mirrors()}));
       }},
      {"4 symbols \u00D7 25, no equal neighbours",
       [] { return space::distinct({25, 25, 25, 25}).where({rule::no_equal_neighbours()}); },
       exactly("1933195772199248201228429300154152758390794456")},
  };
}

/// The spaces whose speed the manual gives.
inline std::vector<example> everyday() {
  std::vector<example> all;
  for (const permdex::order which : permdex::all_orders())
    all.push_back({"12 items, " + std::string(order_name(which)),
                   [=] { return space::permutations(12, which); }});
  const auto couple = [](auto i) { return rule::displace({2 * i, (2 * i) + 1}); };
  const auto chain = [](auto i) {
    return rule::before({4 * i, (4 * i) + 1, (4 * i) + 2, (4 * i) + 3});
  };
  all.insert(
      all.end(),
      {{"7 of 52", [] { return space::permutations(52, 7); }},
       {"4 of 200", [] { return space::permutations(200, 4); }},
       {"derangements of 12", [] { return space::derangements(12); }},
       {"12 round a table", [] { return space::circular(12); }},
       {"multiset 3+3+2+2+1+1", [] { return space::distinct({3, 3, 2, 2, 1, 1}); }},
       {"multiset 12+12", [] { return space::distinct({12, 12}); }},
       {"10 of 4+4+4+4+4", [] { return space::distinct({4, 4, 4, 4, 4}, 10); }},
       {"8 of 26 with replacement", [] { return space::permutations_with_replacement(26, 8); }},
       {"combinations, 7 of 52", [] { return space::combinations(52, 7); }},
       {"the same with replacement, 8 of 26",
        [] { return space::combinations_with_replacement(26, 8); }},
       {"6 couples, each displaced",
        [=] { return space::permutations(12).where(each(6, couple)); }},
       {"4 chains of 4", [=] { return space::permutations(16).where(each(4, chain)); }},
       {"even rows of 12", [] { return space::permutations(12).where({rule::even()}); }},
       {"3 blocks of 6", [] {
          return space::permutations(18).where(
              {rule::blocks(table(18, [](auto i) { return i / 6; }))});
        }}});
  return all;
}

/// Spaces with more rows than a word holds, and fewer than 2^256.
inline std::vector<example> past_a_word() {
  const auto all = [](std::uint32_t n, const std::vector<rule>& rules) {
    return [=] { return space::permutations(n).where(rules); };
  };
  const auto keys = [](std::uint32_t n, std::uint32_t kinds) {
    return table(n, [=](auto i) { return i % kinds; });
  };
  std::vector<rule> pairs;
  for (std::uint32_t first = 0; first < 32; first += 2)
    pairs.push_back(rule::before({first, first + 1}));
  std::vector<example> found{
      {"24 items, two pins", all(24, {rule::pin(3, 5), rule::pin(20, 11)})},
      {"26 items; a pin, a run and a `before`",
       all(26, {rule::pin(0, 7), rule::run({2, 3}), rule::before({10, 20})})},
      {"derangements of 28", [] { return space::derangements(28); }},
      {"multiset of 12 \u00D7 4", [] { return space::distinct(numbers(12, 4)); }},
      {"multiset of 45 + 55", [] { return space::distinct({45, 55}); }},
      {"4 \u00D7 20, no equal neighbours",
       [] { return space::distinct(numbers(4, 20)).where({rule::no_equal_neighbours()}); }},
      {"even rows of 25", all(25, {rule::even()})},
      {"tours of 25", [] { return space::circular(25).where({rule::no_mirrors()}); }},
      {"combinations, 40 of 100", [] { return space::combinations(100, 40); }}};
  for (const permdex::order which : permdex::all_orders().subspan(1))
    found.push_back({"24 items, " + std::string(order_name(which)),
                     [=] { return space::permutations(24, which); }});
  found.insert(
      found.end(),
      {{"derangements, 24 of 40", [] { return space::derangements(40, 24); }},
       {"30 of a multiset of 8 \u00D7 5", [] { return space::distinct(numbers(8, 5), 30); }},
       {"36 items in 3 blocks", all(36, {rule::blocks(keys(36, 3))})},
       {"48 trials, `max_run(2)` by side", all(48, {rule::max_run(2).by(keys(48, 2))})},
       {"48 trials, `min_gap(3)` on 6", all(48, {rule::min_gap(3, {0, 8, 16, 24, 32, 40})})},
       {"30 items `together` in 5 groups", all(30, {rule::together().by(keys(30, 5))})},
       {"40 people, `displace` in 4 households", all(40, {rule::displace().by(keys(40, 4))})},
       {"40 people, `displace` in 10 households", all(40, {rule::displace().by(keys(40, 10))})},
       {"50 trials, 10 keys, no equal neighbours",
        all(50, {rule::no_equal_neighbours().by(keys(50, 10))})},
       {"40 items `together` in 20 pairs", all(40, {rule::together().by(keys(40, 20))})},
       {"32 tasks, `before` on 16 separate pairs", all(32, pairs)},
       {"24 of 94 with replacement", [] { return space::permutations_with_replacement(94, 24); }},
       {"the same with a `count` of 2 sets",
        [] {
          return space::permutations_with_replacement(94, 24).where(
              {rule::count({.at_least = 1}, table(10, [](auto i) { return i; })),
               rule::count({.at_least = 1}, table(26, [](auto i) { return 10 + i; }))});
        }},
       {"40 dice with a `sum`", [] {
          return space::permutations_with_replacement(6, 40).where({rule::sum({.exactly = 100})});
        }}});
  return found;
}

}  // namespace sized
