// When the graph takes over from a tally.

#include "counting/graph_on_demand.hpp"

#include <chrono>
#include <thread>

#include <permdex/limits.hpp>

#include "../sized_spaces.hpp"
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

  mutable int jumps = 0;
};

TEST(graph_on_demand, takes_over_from_a_slow_tally_with_the_same_rows) {
  const space of = sized::with_bans(17);
  const auto rules =
      std::make_shared<const detail::rule_set>(detail::space_access::rows(of).shape());
  ASSERT_FALSE(detail::try_small_graph(*rules, detail::quick_steps / 10));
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

}  // namespace
}  // namespace permdex::test
