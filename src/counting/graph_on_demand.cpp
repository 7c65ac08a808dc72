#include "counting/graph_on_demand.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include <permdex/limits.hpp>

#include "base/paid_tries.hpp"
#include "counting/assembly.hpp"
#include "counting/by_graph.hpp"
#include "graph/graph_numbering.hpp"
#include "numbering/wrapper.hpp"

namespace permdex::detail {
namespace {

struct unfinished_graph {
  explicit unfinished_graph(const rule_set& rules) : machines(rules, grouping::alike, limit) {}

  budget limit{limits::rule_bytes, limits::rule_steps};
  assembly machines;
  recipe parts = machines.finish();
  counted_graph::builder layers{parts, limit};
};

/// The state is the graph's, which starts with the row, and then whether the rest of that is set.
class graph_on_demand final : public wrapper {
 public:
  graph_on_demand(std::shared_ptr<const numbering> rows, std::shared_ptr<const rule_set> rules)
      : wrapper(std::move(rows)), rules_(std::move(rules)) {}

  void unrank(const integer& index, rows_out row) const override {
    if (const worked_numbering* quick = graph()) return quick->rows().unrank(index, row);
    tries_.pay_with([&] { inner().unrank(index, row); });
  }
  [[nodiscard]] integer rank(rows_in row) const override {
    if (const worked_numbering* quick = graph()) return quick->rows().rank(row);
    integer index;
    tries_.pay_with([&] { index = inner().rank(row); });
    return index;
  }
  // NOLINTBEGIN(bugprone-parent-virtual-call): these go a row at a time, by way of the two above
  void unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const override {
    numbering::unrank_many(indexes, rows);
  }
  void rank_many(rows_in rows, std::span<std::uint64_t> indexes) const override {
    numbering::rank_many(rows, indexes);
  }
  // NOLINTEND(bugprone-parent-virtual-call)

  [[nodiscard]] std::size_t state_size() const override { return (2 * width()) + symbols() + 2; }
  void start(const integer& index, row_span state) const override {
    const worked_numbering* quick = graph();
    state.back() = quick != nullptr ? 1 : 0;
    if (quick != nullptr)
      return quick->steps().start(index, state.first(quick->steps().state_size()));
    tries_.pay_with([&] { inner().unrank(index, state.data()); });
  }
  void step(row_span state, bool forward) const override {
    move(state, [&](const stepper& by, row_span own) { by.step(own, forward); });
  }
  void walk(row_span state, rows_out out, std::size_t rows) const override {
    // In pieces, so that a long walk takes up the graph as soon as it has paid for that.
    for (std::size_t done = 0, piece = 0; done < rows; done += piece) {
      if (done > 0) step(state, true);
      piece = graph() != nullptr ? rows - done : std::min(2 + (done / 4), rows - done);
      move(state,
           [&](const stepper& by, row_span own) { by.walk(own, out + (done * width()), piece); });
    }
  }
  void last_with_prefix(row_span state, std::size_t depth) const override {
    move(state, [&](const stepper& by, row_span own) { by.last_with_prefix(own, depth); });
  }

  [[nodiscard]] bool lacks_graph() const { return ready_.load() == nullptr && tries_.is_far_off(); }
  [[nodiscard]] std::uint64_t graph_steps() const override {
    const worked_numbering* built = ready_.load();
    return built == nullptr ? 0 : built->rows().graph_steps();
  }

 private:
  template <class Move>
  void move(row_span state, Move by) const {
    const worked_numbering* quick = graph();
    if (quick == nullptr) return tries_.pay_with([&] { by(steps(), state.first(width())); });
    const row_span own = state.first(quick->steps().state_size());
    if (std::exchange(state.back(), 1) == 0)
      quick->steps().start(quick->rows().rank(own.data()), own);
    by(quick->steps(), own);
  }

  [[nodiscard]] const worked_numbering* graph() const {
    if (const worked_numbering* made = ready_.load(std::memory_order_acquire)) return made;
    // A jump and a rank alone pay for none but the smallest, which take no longer than they do.
    constexpr paid_tries::duration advance = std::chrono::microseconds(40);
    const bool is_early = uses_++ < 2 && !tables_are_forced();
    tries_.try_if_due([&](paid_tries::duration spent) {
      try {
        return build_on(is_early ? advance : std::max(spent, advance));
      } catch (const over_budget&) {
        return paid_tries::never;
      }
    });
    return ready_.load(std::memory_order_acquire);
  }

  /// For as long as the whole graph seems to have been paid for. No work is done twice.
  paid_tries::duration build_on(paid_tries::duration spent) const {
    std::unique_ptr<unfinished_graph> made = std::move(unfinished_);
    if (!made) made = std::make_unique<unfinished_graph>(*rules_);
    for (counted_graph::builder& layers = made->layers; !layers.is_explored();) {
      if (const paid_tries::duration price = price_of_next(layers); price > spent) {
        unfinished_ = std::move(made);
        return price;
      }
      layers.explore_layer();
    }
    counted_graph counted = std::move(made->layers).finish();
    graph_ = std::make_unique<const worked_numbering>(make_graph_numbering(
        std::move(counted), made->machines.take_stock(), made->machines.copies()));
    ready_.store(graph_.get(), std::memory_order_release);
    return paid_tries::never;
  }

  static paid_tries::duration price_of_next(const counted_graph::builder& layers) {
    constexpr std::uint64_t nanoseconds_a_step = 3;
    // One that seems far too large gets its chance too, but late.
    const std::uint64_t in_all = std::min(layers.expected_steps(), 8 * limits::rule_steps);
    // So the tally adds about a tenth to the time of a graph that is needed.
    std::uint64_t steps = in_all / 10;
    // The first layers mislead the most, and take little memory: they can be paid for in full.
    if (const std::uint64_t soon = layers.steps_after_next_layer(); soon <= quick_steps / 10)
      steps = std::min(steps, soon);
    return paid_tries::duration{steps * nanoseconds_a_step};
  }

  std::shared_ptr<const rule_set> rules_;
  mutable std::atomic<std::uint64_t> uses_ = 0;
  paid_tries tries_{paid_tries::duration{}};
  mutable std::atomic<const worked_numbering*> ready_ = nullptr;
  mutable std::unique_ptr<unfinished_graph> unfinished_;
  mutable std::unique_ptr<const worked_numbering> graph_;
};

}  // namespace

bool starts_by_tally(const numbering& rows) {
  return dynamic_cast<const graph_on_demand*>(&rows) != nullptr;
}

bool is_left_to_tally(const numbering& rows) {
  const auto* waiting = dynamic_cast<const graph_on_demand*>(&rows);
  return waiting != nullptr && waiting->lacks_graph();
}

std::shared_ptr<const numbering> with_graph_on_demand(std::shared_ptr<const numbering> rows,
                                                      std::shared_ptr<const rule_set> rules) {
  // The graph's jumps look at every symbol for each place.
  constexpr std::uint32_t most_symbols = 256;
  if (rows->symbols() > most_symbols || rows->word_count() == 0U) return rows;
  return std::make_shared<graph_on_demand>(std::move(rows), std::move(rules));
}

}  // namespace permdex::detail
