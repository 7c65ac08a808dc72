#include "counting/graph_on_demand.hpp"

#include <chrono>
#include <utility>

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

  /// A larger graph is tried once the tally has taken about as long as that may. Both give the same
  /// rows, so the clock can show only in the time.
  template <class Work>
  void timed(Work work) const {
    using clock = std::chrono::steady_clock;
    const clock::time_point start = clock::now();
    work();
    const auto spent =
        static_cast<std::uint64_t>((clock::now() - start) / std::chrono::microseconds(4));
    constexpr std::uint64_t whole = 2'048 * jump_work;
    static_cast<void>(attempt(large_, std::min(spent, whole / 8), 5 * quick_steps));
  }

  [[nodiscard]] const worked_numbering* graph() const {
    if (const worked_numbering* made = large_.peek()) return made;
    return attempt(small_, 512 * jump_work, quick_steps / 10);
  }

  [[nodiscard]] const worked_numbering* attempt(const on_demand<worked_numbering>& slot,
                                                std::uint64_t work,
                                                std::uint64_t most_steps) const {
    return slot.get(work, [&]() -> std::unique_ptr<const worked_numbering> {
      auto rows = try_small_graph(*rules_, most_steps);
      return rows ? std::make_unique<const worked_numbering>(std::move(rows)) : nullptr;
    });
  }

  std::shared_ptr<const rule_set> rules_;
  on_demand<worked_numbering> small_;
  on_demand<worked_numbering> large_;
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
