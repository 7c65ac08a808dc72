#include "counting/stepped.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <span>
#include <utility>
#include <vector>

#include "base/paid_tries.hpp"
#include "counting/alike_keys.hpp"
#include "counting/ban_steps.hpp"
#include "counting/by_graph.hpp"
#include "counting/graph_on_demand.hpp"
#include "counting/piece_steps.hpp"
#include "counting/share_steps.hpp"
#include "numbering/wrapper.hpp"

namespace permdex::detail {
namespace {

struct step_job {
  const rule_set& rules;
  const integer& count;
  std::uint64_t most_steps;
  /// Those of the graph that counted the rows, if one did. A table's graph is no smaller.
  std::uint64_t least_graph_steps;
};

struct step_kind {
  /// The most work that it is worth, or 0 if it takes no search.
  std::uint64_t most_steps;
  std::unique_ptr<const step_table> (*make)(const step_job& job);
};

constexpr std::uint64_t small_bins = quick_steps / 100;
constexpr std::uint64_t longest_try = 16 * quick_steps;

template <grouping How>
std::unique_ptr<const step_table> make_graph_steps(const step_job& job) {
  if (job.most_steps < job.least_graph_steps) return nullptr;
  return make_step_table(job.rules, How, job.most_steps);
}

/// The quickest first. A graph is the quickest to walk as long as it stays in the cache.
constexpr std::array step_kinds{
    step_kind{quick_steps / 10, make_graph_steps<grouping::none>},
    step_kind{small_bins, make_graph_steps<grouping::binned>},
    step_kind{0, [](const step_job& job) { return make_share_steps(job.rules, job.count); }},
    step_kind{0, [](const step_job& job) { return make_ban_steps(job.rules); }},
    step_kind{
        2 * quick_steps,
        [](const step_job& job) { return make_piece_steps(job.rules, job.count, job.most_steps); }},
    step_kind{2 * quick_steps,
              [](const step_job& job) {
                return job.most_steps > small_bins ? make_graph_steps<grouping::binned>(job)
                                                   : nullptr;
              }},
    step_kind{longest_try,
              [](const step_job& job) { return make_key_steps(job.rules, job.most_steps); }},
};

class stepped final : public wrapper {
 public:
  stepped(std::shared_ptr<const numbering> rows, description shape)
      : wrapper(std::move(rows)),
        shape_(std::move(shape)),
        tries_(price_of(starts_by_tally(inner()) ? 0 : shortest_try)) {}

  void unrank(const integer& index, rows_out row) const override {
    if (const step_table* quick = table())
      return tries_.pay_with([&] { quick->unrank(index, row); });
    without_table([&] { inner().unrank(index, row); });
  }
  [[nodiscard]] integer rank(rows_in row) const override {
    std::optional<integer> index;
    if (const step_table* quick = table()) tries_.pay_with([&] { index = quick->rank(row); });
    if (index) return *std::move(index);
    integer found;
    without_table([&] { found = inner().rank(row); });
    return found;
  }
  // NOLINTBEGIN(bugprone-parent-virtual-call): these go a row at a time, by way of the two above
  void unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const override {
    numbering::unrank_many(indexes, rows);
  }
  void rank_many(rows_in rows, std::span<std::uint64_t> indexes) const override {
    numbering::rank_many(rows, indexes);
  }
  // NOLINTEND(bugprone-parent-virtual-call)

 private:
  static constexpr std::uint64_t growth = 4;
  static constexpr std::uint64_t shortest_try = longest_try / 4'096;

  /// Several times what the steps take, since a try may fail. Any search also has a fixed cost.
  static paid_tries::duration price_of(std::uint64_t steps) {
    return paid_tries::duration{steps == 0 ? 0 : (steps + (3 * shortest_try)) * 60};
  }

  /// A table would save nearly all of a tally's time, and only part of anything else's.
  template <class Work>
  void without_table(Work work) const {
    tries_.pay_with(work, [&] { return is_left_to_tally(inner()) ? 24 : 1; });
  }

  [[nodiscard]] const step_table* table() const {
    tries_.try_if_due([&](paid_tries::duration spent) {
      std::uint64_t steps = longest_try;
      while (price_of(steps) > spent) steps = steps > shortest_try ? steps / growth : 0;
      try_quicker_kinds(steps);
      const auto is_left = [&](const step_kind& kind) { return kind.most_steps > steps; };
      if (std::ranges::none_of(quicker_, is_left)) return paid_tries::never;
      return price_of(steps == 0 ? shortest_try : std::min((steps + 1) * growth, longest_try));
    });
    return quickest_.load(std::memory_order_acquire);
  }

  void try_quicker_kinds(std::uint64_t steps) const {
    const rule_set rules(shape_);
    const std::uint64_t graph_steps = inner().graph_steps();
    for (std::size_t at = 0; at < quicker_.size(); ++at) {
      const step_kind& kind = quicker_[at];
      if (tried_ ? *tried_ >= kind.most_steps : steps == 0 && kind.most_steps > 0) continue;
      if (auto made = kind.make({rules, count(), std::min(steps, kind.most_steps), graph_steps})) {
        quickest_.store(made_.emplace_back(std::move(made)).get(), std::memory_order_release);
        quicker_ = quicker_.first(at);
      }
    }
    tried_ = steps;
  }

  description shape_;
  paid_tries tries_;
  mutable std::atomic<const step_table*> quickest_ = nullptr;
  // The rest is for the thread that is trying.
  mutable std::span<const step_kind> quicker_ = step_kinds;
  mutable std::optional<std::uint64_t> tried_;
  /// Another thread may still be in an earlier one.
  mutable std::vector<std::unique_ptr<const step_table>> made_;
};

}  // namespace

std::shared_ptr<const numbering> with_step_tables(std::shared_ptr<const numbering> rows,
                                                  description shape) {
  return std::make_shared<stepped>(std::move(rows), std::move(shape));
}

}  // namespace permdex::detail
