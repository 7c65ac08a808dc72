// Seeded random families, rules and goals, beside a plain walk over the rows that a filter keeps.

#include <map>

#include "best/optimiser.hpp"
#include "best/proofs.hpp"
#include "group_mixer.hpp"
#include "rule_mixer.hpp"
#include "space/described.hpp"

namespace permdex::test {
namespace {

using scores = std::vector<std::vector<int>>;

/// Goals, each with its value as its definition gives it. Rows hold symbols.
class goal_mix {
 public:
  goal_mix(std::uint64_t seed, const detail::setting& of, bool has_names)
      : source_(~seed), of_(of) {
    // Only `places` alone is an assignment.
    const bool is_assignment = of.groups ? has_names && below(2) == 0 : below(6) == 0;
    for (std::uint32_t left = is_assignment ? 1 : 1 + (below(5) / 2); left > 0; --left)
      of.groups ? pick_for_groups(is_assignment ? 3 : below(has_names ? 4 : 3))
                : pick_for_orders(is_assignment ? 0 : below(6));
  }

  /// The lexicographically least are the best.
  [[nodiscard]] std::vector<double> costs(const row& entries) const {
    const row symbols = symbols_of(entries);
    std::vector<double> all(goals.size());
    for (std::size_t at = 0; at < goals.size(); ++at) all[at] = signs[at] * values_[at](symbols);
    return all;
  }
  [[nodiscard]] row symbols_of(row entries, int sign = 1) const {
    for (std::size_t place = 0; place < entries.size(); ++place)
      entries[place] += sign * of_.first_at(place);
    return entries;
  }

  std::string story;
  std::vector<goal> goals;
  std::vector<int> signs;

 private:
  using value = std::function<double(const row&)>;

  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(source_() % bound); }
  scores table(std::size_t lines, std::size_t columns) {
    // Narrow scores make ties, which the later goals must settle.
    const std::uint32_t spread = below(2) == 0 ? 3 : 40;
    scores made(lines, std::vector<int>(columns));
    for (std::vector<int>& line : made)
      std::ranges::generate(line, [&] { return static_cast<int>(below(spread)) - 1; });
    return made;
  }

  void add(const char* name, const rule& statistic, value of_row) {
    signs.push_back(below(2) == 0 ? 1 : -1);
    goals.push_back(signs.back() > 0 ? goal::least(statistic) : goal::most(statistic));
    values_.push_back(std::move(of_row));
    story += std::string(signs.back() > 0 ? "; least " : "; most ") + name;
  }

  /// The sum of `score(row, x, y)` over all places x and y.
  template <class Score>
  static value over_pairs(const Score& score) {
    return [score](const row& entries) {
      int sum = 0;
      for (std::size_t x = 0; x < entries.size(); ++x) {
        for (std::size_t y = 0; y < entries.size(); ++y) sum += score(entries, x, y);
      }
      return sum;
    };
  }

  void add_wishes() {
    std::vector<rule> rules;
    std::vector<decimal> weights;
    std::vector<value> kept;
    for (std::uint32_t left = 1 + below(5); left > 0; --left) {
      const std::uint32_t x = below(of_.width);
      const std::uint32_t y =
          of_.groups ? (x + 1 + below(of_.width - 1)) % of_.width : below(of_.symbols);
      const bool is_for = below(2) == 0;
      if (of_.groups) {
        rules.push_back(is_for ? rule::together({x, y}) : rule::apart(x, y));
      } else {
        rules.push_back(is_for ? rule::allow(x, {y}) : rule::forbid(x, {y}));
      }
      const int weight = 1 + static_cast<int>(below(3));
      weights.emplace_back(weight);
      kept.emplace_back([=, is_groups = of_.groups != nullptr](const row& each) {
        return (each[x] == (is_groups ? each[y] : y)) == is_for ? weight : 0;
      });
    }
    signs.push_back(-1);
    goals.push_back(goal::wishes(rules, weights));
    values_.emplace_back([=](const row& each) {
      double sum = 0;
      for (const value& one : kept) sum += one(each);
      return sum;
    });
    story += "; wishes";
  }

  void pick_for_orders(std::uint32_t kind) {
    const scores own = table(of_.symbols, kind == 0 ? of_.width : of_.symbols);
    if (kind == 0) {
      add("places", rule::places(own), over_pairs([=](const row& each, auto x, auto y) {
            return x == y ? own[each[x]][x] : 0;
          }));
    } else if (kind == 1) {
      add("neighbours", rule::neighbours(own),
          over_pairs([=, round = of_.round](const row& each, auto x, auto y) {
            return x != y && y == (round ? (x + 1) % each.size() : x + 1) ? own[each[x]][each[y]]
                                                                          : 0;
          }));
    } else if (kind == 2) {
      add("order", rule::order(own), over_pairs([=](const row& each, auto x, auto y) {
            return x < y ? own[each[x]][each[y]] : 0;
          }));
    } else {
      pick_with_no_table(kind);
    }
  }

  void pick_with_no_table(std::uint32_t kind) {
    if (kind == 3 && !of_.sorted && !of_.round) {
      add_wishes();
    } else if (kind == 4 && !of_.sorted && !of_.round && of_.uses_all && !of_.has_copies) {
      add("inversions", rule::inversions(), over_pairs([](const row& each, auto x, auto y) {
            return x < y && each[x] > each[y] ? 1 : 0;
          }));
    } else {
      const std::vector<int> values = table(1, of_.symbols)[0];
      add("sum", rule::sum({}).by(values), over_pairs([=](const row& each, auto x, auto y) {
            return x == y ? values[each[x]] : 0;
          }));
    }
  }

  void pick_for_groups(std::uint32_t kind) {
    const scores own = table(of_.width, kind > 2 ? of_.symbols : of_.width);
    if (kind == 0) return add_wishes();
    if (kind == 1)
      return add("mates", rule::mates(own), over_pairs([=](const row& each, auto x, auto y) {
                   return x != y && each[x] == each[y] ? own[x][y] : 0;
                 }));
    if (kind == 2)
      return add("imbalance", rule::imbalance().by(own[0]),
                 [=](const row& each) { return imbalance_of(members_in(each), own[0]); });
    add("places", rule::places(own),
        over_pairs([=](const row& each, auto x, auto y) { return x == y ? own[x][each[x]] : 0; }));
  }

  generator source_;
  const detail::setting& of_;
  std::vector<value> values_;
};

void check_best(const space& of, const rows& kept, std::uint64_t seed, bool has_names,
                std::map<std::string, std::uint64_t>& ran) {
  const detail::rule_set plain(detail::description_of(of));
  if (plain.space().width < 2 || plain.space().symbols == 0) return;
  const goal_mix mix(seed, plain.space(), has_names);
  SCOPED_TRACE(mix.story);
  if (kept.empty()) {
    EXPECT_THROW((void)best(of, mix.goals), std::out_of_range);
    return;
  }
  const std::vector<double> least = std::ranges::min(
      kept | std::views::transform([&](const row& each) { return mix.costs(each); }));
  const auto is_kept = [&](const row& each) { return std::ranges::binary_search(kept, each); };

  const best_row found = best(of, mix.goals, generator(seed));
  EXPECT_TRUE(found.proved && is_kept(found.row));
  EXPECT_EQ(mix.costs(found.row), least);
  for (std::size_t at = 0; at < least.size(); ++at)
    EXPECT_DOUBLE_EQ(mix.signs[at] * found.values[at].to_double(), least[at]);

  const detail::goal_set job(detail::description_of(of.where(goal::ranked(mix.goals))));
  generator source(seed);
  detail::dice luck{detail::word_source(source)};
  const auto check = [&](const char* name, detail::proof* prove) {
    const detail::finding own =
        prove(job, detail::budget(limits::rule_bytes, limits::proof_steps), luck);
    if (!own.is_proved) return;
    const row entries = mix.symbols_of(own.row.value_or(row{}), -1);
    ASSERT_TRUE(is_kept(entries)) << name;
    EXPECT_EQ(mix.costs(entries), least) << name;
    ++ran[name];
  };
  check("assignment", detail::prove_by_assignment);
  if (plain.space().groups) check("groups", detail::prove_by_groups);
  check("places", detail::prove_by_places);

  row searched = mix.symbols_of(kept[seed % kept.size()]);
  detail::optimise(job, searched, 1'000'000, luck, {});
  searched = mix.symbols_of(searched, -1);
  ASSERT_TRUE(is_kept(searched));
  ++ran[mix.costs(searched) == least ? "search" : "search fell short"];
}

TEST(best_mixes, each_proof_agrees_with_a_walk_over_orders) {
  const std::uint64_t mixes = mixes_asked(1'500);
  std::map<std::string, std::uint64_t> ran;
  for (std::uint64_t seed = 0; seed < mixes && !HasFailure(); ++seed) {
    const rule_mix mix =
        seed % 3 == 0 ? rule_mix(mixer(seed).family(), {}) : rule_mix::of_seed(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + ": " + mix.story);
    if (mix.kept.size() <= 6'000) check_best(mix.made(), mix.kept, seed, false, ran);
  }
  EXPECT_GT(ran["assignment"], mixes / 100);
  EXPECT_GT(ran["places"], mixes / 10);
  EXPECT_GT(ran["search"], 10 * ran["search fell short"]);
}

TEST(best_mixes, each_proof_agrees_with_a_walk_over_groups) {
  const std::uint64_t mixes = mixes_asked(1'000);
  std::map<std::string, std::uint64_t> ran;
  for (std::uint64_t seed = 0; seed < mixes && !HasFailure(); ++seed) {
    const group_mix mix(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + ": " + mix.story);
    if (!mix.kept.empty() || !mix.outside.empty())
      check_best(mix.made(), mix.kept, seed, mix.options.names.has_value(), ran);
  }
  EXPECT_GT(ran["assignment"], mixes / 100);
  EXPECT_GT(ran["groups"], mixes / 10);
  EXPECT_GT(ran["search"], 10 * ran["search fell short"]);
}

}  // namespace
}  // namespace permdex::test
