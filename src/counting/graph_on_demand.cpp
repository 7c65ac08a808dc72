#include "counting/graph_on_demand.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <new>
#include <utility>

#include <permdex/limits.hpp>

#include "base/on_demand.hpp"
#include "counting/by_graph.hpp"
#include "numbering/wrapper.hpp"

namespace permdex::detail {
namespace {

/// The state is the graph's, which starts with the row, and then whether the rest of that is set.
class graph_on_demand final : public wrapper {
 public:
  graph_on_demand(std::shared_ptr<const numbering> rows, std::shared_ptr<const rule_set> rules)
      : wrapper(std::move(rows)), rules_(std::move(rules)) {}

  void unrank(const integer& index, rows_out row) const override {
    if (const worked_numbering* quick = graph()) return quick->rows().unrank(index, row);
    timed([&] { inner().unrank(index, row); });
  }
  [[nodiscard]] integer rank(rows_in row) const override {
    if (const worked_numbering* quick = graph()) return quick->rows().rank(row);
    integer index;
    timed([&] { index = inner().rank(row); });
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
    state.back() = 0;
    unrank(index, state.data());
  }
  void step(row_span state, bool forward) const override {
    move(state, [&](const stepper& by, row_span own) { by.step(own, forward); });
  }
  void walk(row_span state, rows_out out, std::size_t rows) const override {
    move(state, [&](const stepper& by, row_span own) { by.walk(own, out, rows); });
  }
  void last_with_prefix(row_span state, std::size_t depth) const override {
    move(state, [&](const stepper& by, row_span own) { by.last_with_prefix(own, depth); });
  }

 private:
  template <class Move>
  void move(row_span state, Move by) const {
    const worked_numbering* quick = graph();
    if (quick == nullptr) return timed([&] { by(steps(), state.first(width())); });
    const row_span own = state.first(quick->steps().state_size());
    if (std::exchange(state.back(), 1) == 0)
      quick->steps().start(quick->rows().rank(own.data()), own);
    by(quick->steps(), own);
  }

  /// Both ways give the same rows, so the clock can show only in the time.
  template <class Work>
  void timed(Work work) const {
    using clock = std::chrono::steady_clock;
    const clock::time_point start = clock::now();
    work();
    earned_steps_ += static_cast<std::uint64_t>((clock::now() - start) / time_of_step);
  }

  [[nodiscard]] const worked_numbering* graph() const {
    if (const worked_numbering* made = ready_.load(std::memory_order_acquire)) return made;
    // A jump and a rank alone never pay for one.
    const std::uint64_t before = work_before_tables.load(std::memory_order_relaxed);
    if (tables_are_forbidden() || (before > 0 && uses_++ < 2)) return nullptr;
    const std::uint64_t steps = std::clamp(earned_steps_.load(), least_steps, limits::rule_steps);
    std::uint64_t due = next_steps_.load();
    if (steps < due || !next_steps_.compare_exchange_strong(due, not_due)) return nullptr;
    try {
      return build(steps);
    } catch (const over_budget&) {
      if (steps < limits::rule_steps) next_steps_ = std::min(4 * steps, limits::rule_steps);
    } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): the tally needs little
    } catch (...) {
      next_steps_ = due;
      throw;
    }
    return nullptr;
  }

  /// With a like share of the memory that a count may take.
  const worked_numbering* build(std::uint64_t steps) const {
    budget limit(std::max(limits::table_bytes, limits::rule_bytes * steps / limits::rule_steps),
                 steps);
    graph_ = std::make_unique<const worked_numbering>(make_by_graph(*rules_, limit));
    ready_.store(graph_.get(), std::memory_order_release);
    return graph_.get();
  }

  static constexpr std::uint64_t not_due = UINT64_MAX;
  /// Below what a step takes, since a graph that is far too large is given up early.
  static constexpr std::chrono::nanoseconds time_of_step{2};
  static constexpr std::uint64_t least_steps = quick_steps / 10;

  std::shared_ptr<const rule_set> rules_;
  mutable std::atomic<std::uint64_t> uses_ = 0;
  /// The work that a graph may take, for the time that the tally has.
  mutable std::atomic<std::uint64_t> earned_steps_ = 0;
  mutable std::atomic<const worked_numbering*> ready_ = nullptr;
  /// What the next try needs. None is due while a thread builds, so the others go on by the tally.
  mutable std::atomic<std::uint64_t> next_steps_ = 0;
  mutable std::unique_ptr<const worked_numbering> graph_;
};

}  // namespace

std::shared_ptr<const numbering> with_graph_on_demand(std::shared_ptr<const numbering> rows,
                                                      std::shared_ptr<const rule_set> rules) {
  // The graph's jumps look at every symbol for each place.
  constexpr std::uint32_t most_symbols = 256;
  if (rows->symbols() > most_symbols || rows->word_count() == 0U) return rows;
  return std::make_shared<graph_on_demand>(std::move(rows), std::move(rules));
}

}  // namespace permdex::detail
