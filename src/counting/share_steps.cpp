// Jumps where the rows of a prefix fall to the next symbols in shares that are small numbers, and
// taking a symbol always changes those in one way. They need no counts, however many states there
// are.

#include "counting/share_steps.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <ranges>
#include <utility>

#include <permdex/limits.hpp>

#include "arithmetic/fixed_words.hpp"
#include "counting/by_graph.hpp"
#include "counting/group_tree.hpp"
#include "counting/tally.hpp"
#include "counting/task_graph.hpp"

namespace permdex::detail {
namespace {

/// For each symbol, and one past the last: the shares of those below it.
using share_sums = std::vector<std::int32_t>;

/// Groups that can be open at once, with that of all the items.
constexpr std::size_t most_depth = 8;

/// What taking a symbol does in one group that holds it.
struct share_move {
  std::uint32_t group;
  share_sums taken;
};

struct share_plan {
  /// Of each group, before any of it is taken.
  std::vector<share_sums> whole;
  /// Of each symbol, outermost first.
  std::vector<std::vector<share_move>> moves;
  /// The pinned entries that every row starts with.
  std::vector<std::uint32_t> leading{};
};

void add_shares(share_sums& sums, std::uint32_t symbol, std::int32_t shares) {
  for (std::int32_t& sum : std::span{sums}.subspan(symbol + 1)) sum += shares;
}

/// The shares after some prefix: those of the innermost group that is not finished.
class open_shares {
 public:
  explicit open_shares(const share_plan& plan) : plan_(plan), symbols_(plan.moves.size()) {
    std::ranges::copy(plan.whole[0], sums_[0].begin());
    for (const std::uint32_t symbol : plan.leading) take(symbol);
  }
  /// Most of the room is never used.
  open_shares(const open_shares& other)
      : plan_(other.plan_), symbols_(other.symbols_), depth_(other.depth_) {
    for (std::size_t depth = 0; depth <= depth_; ++depth)
      std::copy_n(other.sums_[depth].begin(), symbols_ + 1, sums_[depth].begin());
  }
  open_shares& operator=(const open_shares&) = delete;
  ~open_shares() = default;

  [[nodiscard]] std::uint32_t below(std::size_t symbol) const {
    return static_cast<std::uint32_t>(sums_[depth_][symbol]);
  }
  [[nodiscard]] std::uint32_t total() const { return below(symbols_); }

  [[nodiscard]] std::uint32_t owner_of(std::uint32_t share) const {
    std::uint32_t passed = 0;
    for (const std::int32_t sum : std::span{sums_[depth_]}.subspan(1, symbols_))
      passed += sum <= static_cast<std::int32_t>(share) ? 1 : 0;
    return passed;
  }

  void take(std::uint32_t symbol) {
    const std::vector<share_move>& moves = plan_.moves[symbol];
    for (std::size_t depth = depth_; depth < moves.size(); ++depth) {
      const share_move& move = moves[depth];
      const std::int32_t* from =
          depth == depth_ ? sums_[depth].data() : plan_.whole[move.group].data();
      std::transform(from + 1, from + 1 + symbols_, &move.taken[1], &sums_[depth][1], std::minus{});
      sums_[depth][0] = 0;
    }
    for (depth_ = moves.size() - 1; depth_ > 0 && total() == 0;) --depth_;
  }

 private:
  const share_plan& plan_;
  std::size_t symbols_;
  std::size_t depth_ = 0;
  std::array<std::array<std::int32_t, step_table::most_symbols + 1>, most_depth> sums_;
};

/// Some rows, as they fall to shares. One share need not be a whole number of them.
template <class Word>
class shared_rows {
 public:
  shared_rows(const Word& rows, std::uint32_t total) : each_(divide(rows, total)), total_(total) {}

  [[nodiscard]] Word rows_of(std::uint64_t shares) const {
    return (each_.quotient * shares) + Word{each_.remainder * shares / total_};
  }

 private:
  divided<Word> each_;
  std::uint32_t total_;
};

class share_steps final : public step_table {
 public:
  share_steps(share_plan plan, std::size_t width, const integer& count)
      : plan_(std::move(plan)), start_(plan_), width_(width), count_(to_fixed(count)) {}

  void unrank(const integer& index, rows_out out) const override {
    row_buffer row(width_);
    open_shares shares = start_;
    std::ranges::copy(plan_.leading, row.begin());
    spend(shares, count_, to_fixed(index), row_span{row}.subspan(plan_.leading.size()));
    out.store(row.data(), width_);
  }

  [[nodiscard]] std::optional<integer> rank(rows_in in) const override {
    row_buffer row(width_);
    in.load(row);
    const const_row_span entries = row;
    if (!std::ranges::equal(plan_.leading, entries.first(plan_.leading.size())))
      return std::nullopt;
    open_shares shares = start_;
    const auto index = gather(shares, count_, entries.subspan(plan_.leading.size()));
    return index ? std::optional{to_integer(*index)} : std::nullopt;
  }

 private:
  template <class Word>
  static void spend(open_shares& shares, Word rows, Word rest, row_span row) {
    for (; !row.empty(); row = row.subspan(1)) {
      if constexpr (bits_of<Word> > 64) {
        using next = narrower<Word>;
        if (fits_narrower(rows))
          return spend(shares, static_cast<next>(rows), static_cast<next>(rest), row);
      }
      const shared_rows split(rows, shares.total());
      // A guess that is never too high.
      std::uint32_t symbol = shares.owner_of(
          static_cast<std::uint32_t>(roughly(rest) * scale_for(rows, shares.total())));
      Word end = split.rows_of(shares.below(symbol + 1));
      while (!(rest < end)) {
        symbol = shares.owner_of(shares.below(symbol + 1));
        end = split.rows_of(shares.below(symbol + 1));
      }
      const Word first = split.rows_of(shares.below(symbol));
      rest -= first;
      rows = end - first;
      shares.take(row[0] = symbol);
    }
  }

  template <class Word>
  std::optional<Word> gather(open_shares& shares, Word rows, const_row_span row) const {
    Word sum{};
    for (; !row.empty(); row = row.subspan(1)) {
      if constexpr (bits_of<Word> > 64) {
        if (fits_narrower(rows)) {
          const auto rest = gather(shares, static_cast<narrower<Word>>(rows), row);
          return rest ? std::optional{sum + Word{*rest}} : std::nullopt;
        }
      }
      const std::uint32_t symbol = row[0];
      if (symbol >= plan_.moves.size() || shares.below(symbol) == shares.below(symbol + 1))
        return std::nullopt;
      const shared_rows split(rows, shares.total());
      sum += split.rows_of(shares.below(symbol));
      rows = split.rows_of(shares.below(symbol + 1) - shares.below(symbol));
      shares.take(symbol);
    }
    return sum;
  }

  share_plan plan_;
  open_shares start_;
  std::size_t width_;
  uint256 count_;
};

/// A task that can be next has a share for itself, and one for each that waits for it.
std::optional<share_plan> plan_forest(const rule_set& rules) {
  const setting& space = rules.space();
  if (space.has_copies) return std::nullopt;
  budget limit(limits::table_bytes, quick_steps);
  const task_graph graph(rules, limit);
  if (graph.tasks() != space.symbols) return std::nullopt;
  const share_sums none(space.symbols + 1);
  share_plan plan{{none}, std::vector(space.symbols, std::vector{share_move{0, none}})};
  std::vector<std::int32_t> sizes(space.symbols, 1);
  for (const std::uint32_t task : std::views::reverse(graph.in_order)) {
    const std::vector<std::uint32_t>& earlier = graph.earlier[task];
    if (earlier.size() > 1) return std::nullopt;
    add_shares(plan.moves[task][0].taken, task, sizes[task]);
    if (earlier.empty()) {
      add_shares(plan.whole[0], task, sizes[task]);
    } else {
      sizes[earlier[0]] += sizes[task];
      add_shares(plan.moves[earlier[0]][0].taken, task, -sizes[task]);
    }
  }
  return plan;
}

/// The items and groups of a group each have as many shares, which a group hands on to its own.
std::optional<share_plan> plan_groups(const rule_set& rules) {
  const setting& space = rules.space();
  const std::optional<group_tree> tree = group_tree::find(rules);
  if (!tree) return std::nullopt;
  const share_sums none(space.symbols + 1);
  share_plan plan{std::vector(tree->nodes.size(), none), {}};
  std::vector<std::int32_t> shares_of_part(tree->nodes.size());
  std::vector<share_sums> in_parent(tree->nodes.size());
  for (std::size_t group = tree->nodes.size(); group-- > 0;) {
    const group_tree::node& node = tree->nodes[group];
    std::int64_t each = 1;
    for (const std::uint32_t inner : node.groups) {
      each = std::lcm(each, std::max(plan.whole[inner].back(), 1));
      if (std::cmp_greater(each, INT32_MAX / space.width)) return std::nullopt;
    }
    shares_of_part[group] = static_cast<std::int32_t>(each);
    share_sums& whole = plan.whole[group];
    for (const std::uint32_t symbol : node.symbols)
      add_shares(whole, symbol, static_cast<std::int32_t>(each * space.copies_of(symbol)));
    for (const std::uint32_t inner : node.groups) {
      const std::int32_t times = shares_of_part[group] / std::max(plan.whole[inner].back(), 1);
      for (const std::int32_t sum : plan.whole[inner]) in_parent[inner].push_back(sum * times);
      std::ranges::transform(whole, in_parent[inner], whole.begin(), std::plus{});
    }
  }
  for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol) {
    const std::vector<std::uint32_t> path = tree->path_to(symbol);
    if (path.size() > most_depth) return std::nullopt;
    std::vector<share_move>& moves = plan.moves.emplace_back();
    for (std::size_t depth = 0; depth + 1 < path.size(); ++depth)
      moves.push_back({path[depth], in_parent[path[depth + 1]]});
    moves.push_back({path.back(), none});
    add_shares(moves.back().taken, symbol, shares_of_part[path.back()]);
  }
  return plan;
}

}  // namespace

std::unique_ptr<const step_table> make_share_steps(const rule_set& rules, const integer& count) {
  const setting& space = rules.space();
  placed_pins pins(rules);
  if (!space.uses_all || space.sorted || !pins.later.empty()) return nullptr;
  std::optional<share_plan> plan;
  try {
    if (rules.has_only({&together_rule})) {
      plan = plan_groups(rules);
    } else if (rules.has_only({&before_rule})) {
      plan = plan_forest(rules);
    }
  } catch (const over_budget&) {
    return nullptr;
  }
  if (!plan) return nullptr;
  plan->leading = std::move(pins.leading);
  return std::make_unique<share_steps>(*std::move(plan), space.width, count);
}

}  // namespace permdex::detail
