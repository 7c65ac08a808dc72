// Jumps among the orders of tasks. Those that are left are in unconnected pieces, and each gives
// the next task in proportion to its size.

#include "counting/piece_steps.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include <permdex/limits.hpp>

#include "counting/free_places.hpp"
#include "counting/task_pieces.hpp"
#include "counting/task_set.hpp"

namespace permdex::detail {
namespace {

constexpr std::size_t most_open = task_pieces::most_tasks;
using open_set = task_set<most_open / 64>;

/// A number of tasks.
struct size_ratios {
  wrapped_ratio<std::uint64_t> size;
  wide_ratio inverse;
};

/// The tasks that can follow some prefix.
class open_tasks {
 public:
  open_tasks(const task_pieces& plan, std::size_t tasks) : plan_(plan) {
    stages_[0] = {{}, 0, static_cast<std::uint8_t>(tasks), 0};
    open(plan.whole, 0);
  }

  /// Goes through them in ascending order, until `is_next(symbol, its rows)`, and takes that one.
  /// `rows` are those of the prefix, and then those of the longer one. False if none is next.
  template <class Word, class IsNext>
  [[gnu::always_inline]] bool take(wrapped_ratio<Word>& rows, std::span<const size_ratios> sizes,
                                   std::span<wrapped_ratio<Word>> rows_of_one, IsNext is_next) {
    rows_of_one[0] = rows * sizes[stages_[0].tasks_left].inverse;
    unfinished_.for_each([&](std::size_t at) {
      const stage& each = stages_[at];
      rows_of_one[at] = rows_of_one[each.outer] * sizes[each.tasks_left + each.tasks_behind].size *
                        sizes[each.tasks_left].inverse;
    });
    std::size_t next = 0;
    const bool is_found = symbols_.any([&](std::size_t symbol) {
      rows = rows_of_one[stage_of_[symbol]] * first_of_[symbol]->weight;
      return is_next(next = symbol, rows.value());
    });
    if (is_found) move_past(next);
    return is_found;
  }

 private:
  /// Pieces that hold back some others, whose share of the rows they have too. The first is all of
  /// the tasks, and each comes after the one that it is in.
  struct stage {
    task_pieces::range behind;
    std::uint8_t outer;
    std::uint8_t tasks_left;
    std::uint8_t tasks_behind;
  };

  void move_past(std::size_t symbol) {
    symbols_.flip(symbol);
    const std::uint8_t own = stage_of_[symbol];
    --stages_[0].tasks_left;
    for (std::uint8_t at = own; at > 0; at = stages_[at].outer) --stages_[at].tasks_left;
    if (own == 0 || stages_[own].tasks_left > 0) return open(first_of_[symbol]->pieces_left, own);
    unfinished_.flip(own);
    open(stages_[own].behind, stages_[own].outer);
  }

  void open(task_pieces::range pieces, std::uint8_t within) {
    for (const task_pieces::piece& piece : pieces.in(plan_.pieces)) {
      if (piece.tasks_behind > 0) {
        stages_[++last_stage_] = {piece.behind, within, piece.tasks_ahead, piece.tasks_behind};
        unfinished_.flip(last_stage_);
        open(piece.firsts_or_ahead, last_stage_);
        continue;
      }
      for (const task_pieces::first_task& first : piece.firsts_or_ahead.in(plan_.firsts)) {
        symbols_.add(first.symbol);
        first_of_[first.symbol] = &first;
        stage_of_[first.symbol] = within;
      }
    }
  }

  const task_pieces& plan_;
  open_set symbols_;
  std::array<const task_pieces::first_task*, most_open> first_of_{};
  std::array<std::uint8_t, most_open> stage_of_{};
  /// Each holds back a different task first, so there are fewer than there are tasks.
  std::array<stage, most_open> stages_{};
  std::uint8_t last_stage_ = 0;
  open_set unfinished_;
};

class piece_steps final : public step_table {
 public:
  piece_steps(const rule_set& rules, task_pieces plan, const integer& count)
      : places_(rules),
        plan_(std::move(plan)),
        start_(plan_, places_.size()),
        count_(ratio_of(to_fixed(count))),
        sizes_(1) {
    for (std::size_t tasks = 1; tasks <= places_.size(); ++tasks) {
      const wide_ratio size = ratio_of(uint256{tasks});
      sizes_.push_back({size.in<std::uint64_t>(), inverse_of(size)});
    }
  }

  void unrank(const integer& index, rows_out out) const override {
    row_buffer row = places_.model();
    open_tasks tasks = start_;
    spend(tasks, count_, to_fixed(index), row, 0);
    out.store(row.data(), row.size());
  }

  [[nodiscard]] std::optional<integer> rank(rows_in in) const override {
    row_buffer row = places_.model();
    in.load(row);
    if (!places_.keeps_pins(row)) return std::nullopt;
    open_tasks tasks = start_;
    const std::optional<uint256> index = gather(tasks, count_, row, 0);
    return index ? std::optional{to_integer(*index)} : std::nullopt;
  }

 private:
  template <class Word>
  void spend(open_tasks& tasks, wrapped_ratio<Word> rows, Word rest, row_span row,
             std::size_t at) const {
    std::array<wrapped_ratio<Word>, most_open> scratch;
    for (; at < places_.size(); ++at) {
      if constexpr (bits_of<Word> > 64) {
        using next = narrower<Word>;
        if (fits_narrower(rows.value()))
          return spend(tasks, rows.template in<next>(), static_cast<next>(rest), row, at);
      }
      tasks.take<Word>(rows, sizes_, scratch, [&](std::size_t symbol, const Word& own) {
        row[places_[at]] = static_cast<std::uint32_t>(symbol);
        if (rest < own) return true;
        rest -= own;
        return false;
      });
    }
  }

  template <class Word>
  std::optional<Word> gather(open_tasks& tasks, wrapped_ratio<Word> rows, const_row_span row,
                             std::size_t at) const {
    std::array<wrapped_ratio<Word>, most_open> scratch;
    Word sum{};
    for (; at < places_.size(); ++at) {
      if constexpr (bits_of<Word> > 64) {
        if (fits_narrower(rows.value())) {
          const auto rest = gather(tasks, rows.template in<narrower<Word>>(), row, at);
          return rest ? std::optional{sum + Word{*rest}} : std::nullopt;
        }
      }
      const auto is_next = [&, wanted = row[places_[at]]](std::size_t symbol, const Word& own) {
        if (symbol != wanted) sum += own;
        return symbol == wanted;
      };
      if (!tasks.take<Word>(rows, sizes_, scratch, is_next)) return std::nullopt;
    }
    return sum;
  }

  free_places places_;
  task_pieces plan_;
  open_tasks start_;
  wide_ratio count_;
  std::vector<size_ratios> sizes_;
};

}  // namespace

std::unique_ptr<const step_table> make_piece_steps(const rule_set& rules, const integer& count,
                                                   std::uint64_t most_steps) {
  const setting& space = rules.space();
  if (!space.uses_all || space.sorted || !rules.has_only({&before_rule}) ||
      std::max<std::size_t>(space.width, space.symbols) > most_open)
    return nullptr;
  try {
    budget limit(limits::table_bytes, most_steps);
    std::optional<task_pieces> plan = task_pieces::find(rules, limit);
    return plan ? std::make_unique<piece_steps>(rules, *std::move(plan), count) : nullptr;
  } catch (const over_budget&) {
    return nullptr;
  }
}

}  // namespace permdex::detail
