// Seeded random mixes of all the rules, on every family, beside the filter in every operation.

#include <atomic>
#include <cstdlib>
#include <numeric>

#include "agreement.hpp"
#include "rule_filter.hpp"

namespace permdex::test {
namespace {

struct small_family {
  std::string name;
  space all;
  row given;
  bool round = false;
  bool different = true;  // the items, and each is used at most once
  bool uses_all = false;
  bool sorted = false;
};

class mixer {
 public:
  explicit mixer(std::uint64_t seed) : source_(seed) {}

  small_family family() {
    const std::uint32_t n = below(8);
    const std::uint32_t k = below(2) == 0 ? n : below(std::min(n, 5U) + 2);
    const std::uint32_t few = below(5);
    const std::string size =
        " " + std::to_string(k) + " of " + std::to_string(n) + " or " + std::to_string(few);
    const row places = identity(n);
    switch (below(13)) {
      case 0:
        return {"derangements" + size, space::derangements(n, k), places, false, true, k == n};
      case 1:
      case 2:
        return {"circular" + size, space::circular(n), places, true, true, true};
      case 3:
        return {"with replacement" + size,
                space::permutations_with_replacement(few + 1, std::min(k, 5U)), identity(few + 1),
                false, false};
      case 4:
        return {
            "combinations" + size, space::combinations(n, k), places, false, true, k == n, true};
      case 5:
        return {"combinations with replacement" + size,
                space::combinations_with_replacement(few, k),
                identity(few),
                false,
                false,
                false,
                true};
      case 6:
        return product_of_lists(few);
      case 7:
        return multiset_of(n + 1, true);
      case 8:
      case 9:
        return multiset_of(n + 1, false);
      default:
        return {"permutations" + size, space::permutations(n, k), places, false, true, k == n};
    }
  }

  /// Nothing if the kind that it picked does not apply.
  std::optional<written_rule> rule_for(const small_family& of) {
    static const std::vector<std::string> names{"pin",
                                                "pin",
                                                "allow",
                                                "forbid",
                                                "avoid",
                                                "displace",
                                                "blocks",
                                                "blocks",
                                                "before",
                                                "together",
                                                "run",
                                                "apart",
                                                "no_equal_neighbours",
                                                "include",
                                                "even",
                                                "odd",
                                                "no_mirrors",
                                                "no_mirrors",
                                                "machine"};
    const std::string& name = names[below(names.size())];
    const std::size_t width = of.all.width();
    const std::uint32_t symbols = of.all.symbols();
    const bool parity = name == "even" || name == "odd";
    if (((parity || name == "blocks") && !of.uses_all) ||
        ((parity || name == "no_mirrors") && !of.different))
      return {};
    if (parity || name == "no_mirrors" || name == "no_equal_neighbours")
      return written_rule{name, 0, {}};
    if (name == "blocks") return written_rule{name, 0, numbers(width, 1 + below(3))};
    if (name == "machine") return written_rule{name, 0, {2 + below(2)}};
    if (symbols == 0) return {};
    if (name == "avoid") return written_rule{name, 0, numbers(width + below(2), symbols)};
    if (name == "apart") return written_rule{name, 0, numbers(2, symbols)};
    if (name != "pin" && name != "allow" && name != "forbid")
      return written_rule{name, 0, numbers(below(4), symbols)};
    if (width == 0) return {};
    const int place = static_cast<int>(below(2 * width)) - static_cast<int>(width);
    return written_rule{name, place, numbers(name == "pin" ? 1 : below(5), symbols)};
  }

  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(source_() % bound); }

 private:
  row numbers(std::size_t size, std::size_t bound) {
    row some(size);
    for (std::uint32_t& each : some) each = below(bound);
    return some;
  }

  small_family product_of_lists(std::size_t lists) {
    row sizes = numbers(lists, 6);
    for (std::uint32_t& size : sizes) ++size;
    const space all = space::product(sizes);
    return {"product " + testing::PrintToString(sizes), all, identity(all.symbols()), false, false};
  }

  small_family multiset_of(std::uint32_t n, bool sorted) {
    row counts(1 + below(6));
    const row given = numbers(n, counts.size());
    for (const std::uint32_t symbol : given) ++counts[symbol];
    const std::uint32_t k = below(2) == 0 ? n : below(n + 1);
    return {(sorted ? "distinct combinations " : "distinct ") + std::to_string(k) + " of " +
                testing::PrintToString(given),
            sorted ? space::distinct_combinations(counts, k) : space::distinct(counts, k),
            given,
            false,
            std::ranges::max(counts) == 1,
            k == n,
            sorted};
  }

  generator source_;
};

rule made_from(const written_rule& written, const small_family& of) {
  const bool is_own_list = !std::ranges::is_sorted(of.given);
  if (is_own_list && written.name == "blocks") return rule::blocks(written.xs, of.given);
  if (is_own_list && written.name == "displace") return rule::displace(written.xs, of.given);
  return parse_rule(written.text());
}

void expect_search_agrees(const space& of, rows expected) {
  const auto passes = [](std::span<const std::uint32_t> start) {
    return (start.back() + start.size()) % 4 != 0;
  };
  std::erase_if(expected, [&](const row& each) {
    return std::ranges::any_of(identity(each.size()),
                               [&](std::size_t p) { return !passes({each.data(), p + 1}); });
  });
  rows found;
  search(of, passes, [&](auto each) { found.emplace_back(each.begin(), each.end()); });
  EXPECT_EQ(found, expected);
}

void expect_parts_agree(const space& of, const rows& expected, std::uint64_t seed) {
  rows joined;
  for (int i = 0; i < 3; ++i) std::ranges::copy(list(of.shard(i, 3)), std::back_inserter(joined));
  EXPECT_EQ(joined, expected);
  for (const space& part : {of.stride(3), of.shuffled(seed)}) {
    const rows some = list(part.slice(0, detail::at_most(part.count(), 60)));
    for (std::size_t r = 0; r < some.size(); ++r)
      ASSERT_EQ(some[r], expected[part.true_index(r).to_uint64()]);
  }
  generator source(seed);
  const rows drawn = of.sample(std::min<std::size_t>(expected.size(), 5), source);
  EXPECT_EQ(std::set(drawn.begin(), drawn.end()).size(), drawn.size());
  for (const row& each : drawn) {
    EXPECT_TRUE(std::ranges::binary_search(expected, each));
    EXPECT_TRUE(std::ranges::binary_search(expected, of.random(source)));
  }
  std::atomic<std::size_t> visited = 0;
  parallel_for_each(of, [&](auto) { ++visited; }, 2);
  EXPECT_EQ(visited, expected.size());
}

/// A row that is left out is refused by the name of a rule, unless its mirror image stands for it.
void expect_refused(const space& of, const small_family& family, const row& outside,
                    const rows& expected, bool has_mirrors) {
  row mirror = outside;
  if (has_mirrors)
    std::reverse(mirror.begin() + (family.round && !mirror.empty() ? 1 : 0), mirror.end());
  if (std::ranges::binary_search(expected, mirror)) {
    EXPECT_EQ(expected[of.rank(outside).to_uint64()], mirror);
  } else {
    EXPECT_REFUSED(invalid_argument, "breaks the rule", of.rank(outside));
  }
}

/// Returns the number of rows.
std::size_t check_mix(std::uint64_t seed) {
  const tables built(seed % 2 == 0 ? tables::at_once : tables::never);
  mixer pick(seed);
  const small_family family = pick.family();
  std::vector<written_rule> written;
  for (std::uint32_t left = 1 + pick.below(4); left > 0; --left) {
    if (const auto each = pick.rule_for(family)) written.push_back(*each);
  }
  std::string story = "seed " + std::to_string(seed) + ": " + family.name;
  std::vector<rule> rules;
  for (const written_rule& each : written) {
    story += "; " + each.text();
    rules.push_back(made_from(each, family));
  }
  SCOPED_TRACE(story);

  rows expected;
  rows outside;
  for (const row& each : list(family.all)) {
    const auto is_kept = [&](const written_rule& one) {
      return rule_filter(one, family.given, family.round, each).keeps();
    };
    (std::ranges::all_of(written, is_kept) ? expected : outside).push_back(each);
  }
  EXPECT_EQ(family.all.where(rules).empty(), expected.empty());
  const space of = family.all.where(rules);
  EXPECT_EQ(of.count(), expected.size());
  EXPECT_EQ(list(of), expected);
  if (testing::Test::HasFailure()) return 0;
  EXPECT_EQ(disagreement(of, 0, expected.size(), 1 + (expected.size() / 50)), "");
  expect_search_agrees(of, expected);
  expect_parts_agree(of, expected, seed);
  const bool has_mirrors = std::ranges::count(written, "no_mirrors", &written_rule::name) > 0;
  for (std::size_t r = 0; r < outside.size(); r += 1 + (outside.size() / 4))
    expect_refused(of, family, outside[r], expected, has_mirrors);

  space backward = family.all;
  for (const rule& each : std::views::reverse(rules)) backward = backward.where({each});
  EXPECT_TRUE(expected.empty() || backward.random(generator(seed)) == of.random(generator(seed)));
  return expected.size();
}

TEST(rule_mixes, agree_with_the_filter) {
  const char* asked = std::getenv("PERMDEX_TEST_MIXES");
  const std::uint64_t mixes = asked == nullptr ? 2'500 : std::stoull(asked);
  std::uint64_t with_a_choice = 0;
  for (std::uint64_t seed = 0; seed < mixes && !HasFailure(); ++seed)
    with_a_choice += check_mix(seed) > 1 ? 1 : 0;
  EXPECT_GT(with_a_choice, mixes / 4);
}

// A machine that rejects nothing makes each symbol a group of its own, and rules out every closed
// form.
TEST(rule_mixes, groups_and_closed_forms_agree_with_the_plain_graph_past_brute_force) {
  const rule anything =
      rule::machine(0, [](std::uint64_t, std::size_t, std::uint32_t) { return 0; });
  generator source(1);
  for (const auto& [kind, size, k] :
       {std::tuple{"lexicographic; even", "13", 13},
        {"lexicographic; odd; together 3 9; forbid 0 1 2", "13", 13},
        {"circular; no_mirrors", "12", 12},
        {"lexicographic; no_mirrors; pin 3 5", "14", 7},
        {"lexicographic; odd; pin 2 4; blocks 0 1 0 0 0 1 1 2 2 1 0 2 1", "13", 13},
        {"distinct; no_equal_neighbours", "5,4,5,3,4", 21},
        {"distinct; apart 0 1", "9,8,7,9,6", 39},
        {"distinct; before 0 1", "9,8,3,9,3,3", 20},
        {"distinct; pin -1 2; pin 4 0", "9,8,7,9", 30},
        {"with-replacement; no_equal_neighbours; include 3 4; run 1 2 1", "10", 40}}) {
    SCOPED_TRACE(kind);
    const space quick = make_space(kind, size, k);
    const space plain = quick.where({anything});
    ASSERT_EQ(quick.count(), plain.count());
    for (int trial = 0; trial < 5; ++trial) {
      const integer index = any_index(quick.count(), source);
      EXPECT_EQ(quick.unrank(index), plain.unrank(index));
      EXPECT_EQ(disagreement_near(quick, index, 50), "");
    }
  }
}

}  // namespace
}  // namespace permdex::test
