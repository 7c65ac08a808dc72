// When the graph takes over from a tally.

#include "counting/graph_on_demand.hpp"

#include <chrono>
#include <thread>

#include <permdex/limits.hpp>

#include "../sized_spaces.hpp"
#include "agreement.hpp"
#include "counting/by_graph.hpp"
#include "counting/counter.hpp"
#include "numbering/wrapper.hpp"
#include "space/selection.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

/// A tally whose jumps are counted, and take at least some time.
struct slow_tally final : detail::wrapper {
  explicit slow_tally(const detail::rule_set& rules)
      : wrapper(by_rooks({rules, {}, {limits::rule_bytes, limits::rule_steps}})) {}

  static std::shared_ptr<const numbering> by_rooks(detail::counting_job job) {
    return detail::count_by_rooks(job);
  }

  void unrank(const integer& index, detail::rows_out out) const override {
    ++jumps;
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    inner().unrank(index, out);
  }
  void walk(detail::row_span state, detail::rows_out out, std::size_t rows) const override {
    walked += rows;
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
    steps().walk(state, out, rows);
  }

  mutable int jumps = 0;
  mutable std::size_t walked = 0;
};

std::shared_ptr<const detail::rule_set> shared_rules(const space& of) {
  return std::make_shared<const detail::rule_set>(detail::space_access::rows(of).shape());
}

TEST(graph_on_demand, takes_over_from_a_slow_tally_with_the_same_rows) {
  const space of = sized::with_bans(17);
  const auto rules = shared_rules(of);
  ASSERT_FALSE(detail::try_small_graph(*rules, {limits::rule_bytes, limits::rule_steps},
                                       detail::quick_steps / 10));
  const auto tally = std::make_shared<const slow_tally>(*rules);
  const auto numbered = detail::with_graph_on_demand(tally, rules);
  constexpr int jumps = 20;
  for (int jump = 1; jump <= jumps; ++jump) {
    row found(of.width());
    numbered->unrank(of.count() / (jump + 1), found.data());
    const tables none(tables::never);
    EXPECT_EQ(found, of.unrank(of.count() / (jump + 1)));
  }
  EXPECT_GE(tally->jumps, 2);
  EXPECT_LT(tally->jumps, jumps);
}

TEST(graph_on_demand, takes_over_within_one_long_walk) {
  constexpr std::size_t count = 5'000;
  const space of = sized::with_bans(17);
  const auto rules = shared_rules(of);
  const auto tally = std::make_shared<const slow_tally>(*rules);
  const detail::worked_numbering numbered(detail::with_graph_on_demand(tally, rules));
  // Not by start(), whose jump would pay for the graph.
  row state = of.unrank(of.count() / 3);
  state.resize(numbered.steps().state_size());
  row found(count * of.width());
  numbered.steps().walk(state, found.data(), count);
  EXPECT_GT(tally->walked, 0U);
  EXPECT_LT(tally->walked, count);
  const tables none(tables::never);
  EXPECT_TRUE(found == filled<std::uint32_t>(of, of.count() / 3, count));
}

TEST(graph_on_demand, a_tiny_graph_serves_the_first_jump) {
  const space of = space::permutations(30).where({rule::forbid(3, {4})});
  const auto rules = shared_rules(of);
  const auto tally = std::make_shared<const slow_tally>(*rules);
  row found(of.width());
  detail::with_graph_on_demand(tally, rules)->unrank(of.count() / 3, found.data());
  EXPECT_EQ(tally->jumps, 0);
  const tables none(tables::never);
  EXPECT_EQ(found, of.unrank(of.count() / 3));
}

}  // namespace
}  // namespace permdex::test
