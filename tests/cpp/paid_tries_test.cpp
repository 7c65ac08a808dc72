// When a quicker way is tried, and what guesses at its price.

#include "base/paid_tries.hpp"

#include <thread>

#include "../sized_jobs.hpp"
#include "counting/assembly.hpp"
#include "counting/counter.hpp"
#include "counting/counters/task_prefixes.hpp"
#include "counting/graph_on_demand.hpp"
#include "graph/counted_graph.hpp"
#include "space/selection.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

using detail::paid_tries;
using namespace std::chrono_literals;

detail::rule_set rules_of(const space& of) {
  return detail::rule_set(detail::space_access::rows(of).shape());
}

/// Whether a try is made, which asks for the next one then.
bool tries_now(const paid_tries& tries, paid_tries::duration next) {
  bool is_tried = false;
  tries.try_if_due([&](paid_tries::duration) {
    is_tried = true;
    return next;
  });
  return is_tried;
}

TEST(paid_tries, a_try_waits_until_it_is_paid_for) {
  const paid_tries tries(1ms);
  EXPECT_FALSE(tries_now(tries, 0ms));
  tries.pay_with([] { std::this_thread::sleep_for(1ms); });
  EXPECT_TRUE(tries_now(tries, 30min));
  EXPECT_FALSE(tries_now(tries, 0ms));
  EXPECT_TRUE(tries.is_far_off());
  tries.pay_with([] { std::this_thread::sleep_for(1ms); }, [] { return 2'000'000; });
  EXPECT_FALSE(tries.is_far_off());
  EXPECT_TRUE(tries_now(tries, 1h));
  const tables at_once(tables::at_once);
  EXPECT_TRUE(tries_now(tries, paid_tries::never));
  EXPECT_FALSE(tries_now(tries, 0ms));
}

TEST(paid_tries, one_is_made_at_a_time_and_again_after_an_interruption) {
  const paid_tries tries(0ms);
  const auto interrupted = [&](paid_tries::duration) -> paid_tries::duration {
    EXPECT_FALSE(tries_now(tries, 0ms));
    throw std::runtime_error("interrupted");
  };
  EXPECT_THROW(tries.try_if_due(interrupted), std::runtime_error);
  EXPECT_TRUE(tries_now(tries, 0ms));
  tries.try_if_due([](paid_tries::duration) -> paid_tries::duration { throw std::bad_alloc(); });
  EXPECT_FALSE(tries_now(tries, 0ms));
}

TEST(paid_tries, threads_get_the_same_rows_while_one_way_replaces_another) {
  const auto keys = rule::no_equal_neighbours().by(sized::in_groups(4, 7));
  for (const space& of : {space::permutations(28).where({keys}), sized::tasks(26, 26)}) {
    constexpr std::size_t indexes = 30;
    rows wanted;
    {
      const tables none(tables::never);
      for (std::size_t at = 0; at < indexes; ++at)
        wanted.push_back(of.unrank(of.count() / (at + 2)));
    }
    const auto jump = [&] {
      for (std::size_t turn = 0; turn < 20 * indexes; ++turn) {
        const integer index = of.count() / ((turn % indexes) + 2);
        ASSERT_EQ(of.unrank(index), wanted[turn % indexes]);
        ASSERT_EQ(of.rank(wanted[turn % indexes]), index);
      }
    };
    std::thread other(jump);
    jump();
    other.join();
  }
}

TEST(paid_tries, a_graph_that_is_far_too_large_shows_in_its_first_layers) {
  const detail::rule_set rules = rules_of(sized::with_bans(40));
  detail::budget limit(limits::rule_bytes, limits::rule_steps);
  detail::assembly machines(rules, detail::grouping::alike, limit);
  const detail::recipe parts = machines.finish();
  detail::counted_graph::builder layers(parts, limit);
  for (int place = 0; place < 4; ++place) layers.explore_layer();
  EXPECT_LT(limit.steps(), limits::rule_steps / 100);
  EXPECT_GT(layers.expected_steps(), limits::rule_steps);
}

TEST(paid_tries, the_next_layer_is_foreseen_though_the_whole_is_not) {
  const detail::rule_set rules =
      rules_of(space::permutations(18).where({rule::together().by(sized::in_groups(6, 3))}));
  detail::budget limit(limits::rule_bytes, limits::rule_steps);
  detail::assembly machines(rules, detail::grouping::alike, limit);
  const detail::recipe parts = machines.finish();
  const std::uint64_t before = limit.steps();
  detail::counted_graph::builder layers(parts, limit);
  std::uint64_t most_expected = 0;
  while (!layers.is_explored()) {
    most_expected = std::max(most_expected, layers.expected_steps());
    const std::uint64_t foreseen = layers.steps_after_next_layer();
    layers.explore_layer();
    EXPECT_LE(foreseen, 2 * limit.steps());
    EXPECT_LE(limit.steps(), 2 * foreseen);
  }
  const detail::counted_graph graph = std::move(layers).finish();
  EXPECT_EQ(graph.steps_taken(), limit.steps() - before);
  EXPECT_GT(most_expected, 100 * graph.steps_taken());
}

TEST(paid_tries, a_small_thick_board_goes_to_the_graph_with_the_same_rows) {
  const auto ring = [](std::uint32_t n) {
    return space::permutations(n).where(
        sized::each(n, [=](auto i) { return rule::forbid(i, {i, (i + 1) % n, (i + 2) % n}); }));
  };
  const auto graph_steps = [](const space& of) {
    const detail::rule_set rules = rules_of(of);
    const detail::base_space base(rules);
    return detail::count_rows({rules, [&]() -> const detail::base_space& { return base; },
                               detail::budget(limits::rule_bytes, limits::rule_steps)})
        .rows->graph_steps();
  };
  EXPECT_GT(graph_steps(ring(12)), 0U);
  EXPECT_EQ(graph_steps(ring(20)), 0U);
  const space by_graph = ring(12);
  const row middle = by_graph.unrank(by_graph.count() / 2);
  const tables none(tables::never);
  EXPECT_EQ(graph_steps(ring(12)), 0U);
  EXPECT_EQ(ring(12).rank(middle), by_graph.count() / 2);
}

TEST(paid_tries, the_price_of_a_graph_of_tasks_follows_its_nodes) {
  const auto steps_and_nodes = [](const space& of) {
    const detail::rule_set rules = rules_of(of);
    detail::budget limit(limits::rule_bytes, limits::rule_steps);
    const auto steps = detail::steps_of_task_graph(detail::task_graph(rules, limit));
    detail::assembly machines(rules, detail::grouping::alike, limit);
    const detail::counted_graph graph(machines.finish(), limit);
    std::uint64_t nodes = 0;
    for (std::size_t place = 0; place <= graph.width(); ++place) nodes += graph[place].nodes();
    return std::pair{steps.value_or(0), nodes};
  };
  for (const std::uint32_t edges : {10, 25, 60}) {
    const auto [steps, nodes] = steps_and_nodes(sized::tasks(20, edges));
    EXPECT_GE(steps, 100 * nodes) << edges;
    EXPECT_LE(steps, 250 * nodes) << edges;
  }
  detail::budget limit(limits::rule_bytes, limits::rule_steps);
  const detail::task_graph vast(rules_of(sized::tasks(80, 60)), limit);
  EXPECT_EQ(detail::steps_of_task_graph(vast), std::nullopt);
}

}  // namespace
}  // namespace permdex::test
