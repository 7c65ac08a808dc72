#include "counting/tail_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "base/on_demand.hpp"
#include "counting/assembly.hpp"
#include "counting/by_graph.hpp"

namespace permdex::detail {
namespace {

struct tail_graph {
  [[nodiscard]] double rows() const { return static_cast<double>(graph[0].count(0).to_uint64()); }

  /// Of a row that it has.
  [[nodiscard]] integer rows_before(const_row_span row) const {
    integer earlier;
    std::uint32_t node = 0;
    for (std::size_t place = 0; place < row.size(); ++place) {
      const counted_graph::layer& layer = graph[place];
      std::uint32_t step = layer.firsts[node];
      for (; supply->symbol_of(place, layer.labels[step]) != row[place]; ++step)
        earlier += graph[place + 1].count(layer.children[step]);
      node = layer.children[step];
    }
    return earlier;
  }

  counted_graph graph;
  std::unique_ptr<const stock> supply;
};

class tail_maker {
 public:
  tail_maker(const rule_set& rules, const_row_span row, tail_table::duration allowance)
      : rules_(rules), row_(row), allowance_(allowance) {}

  /// As deep as the last one, or else less.
  std::optional<tail_graph> find_graph(tail_depth& depth) const {
    depth.places = std::min(depth.places, row_.size());
    // The allowance may be only the time that the last one took, most of it for this graph.
    std::optional<tail_graph> best = graph_of(depth.places, 2 * most_steps_);
    if (best) deepen(*best, depth);
    while (!best && depth.places > 1) {
      depth.places = depth.places * 3 / 4;
      if (!has_time()) break;
      best = graph_of(depth.places, most_steps_);
    }
    return best;
  }

  /// A larger table writes longer runs of rows, but must serve enough to make up for its making.
  [[nodiscard]] std::uint64_t suffix_bytes(const tail_graph& made) const {
    constexpr double bytes_a_second = 1e8;
    return static_cast<std::uint64_t>(
        std::max(std::min(allowance_.count() * bytes_a_second, made.rows() / 16), 8'192.0));
  }

 private:
  using clock = std::chrono::steady_clock;

  [[nodiscard]] bool has_time() const {
    return tables_are_forced() || clock::now() - start_ < allowance_ / 2;
  }

  void deepen(tail_graph& best, tail_depth& depth) const {
    // Making a table takes about as long as writing a twentieth of this many rows from it.
    constexpr double enough_rows = 0x1p26;
    if (depth.until_growth > tail_table::duration{} && allowance_ < 2 * depth.failed_allowance)
      return;
    while (depth.places < row_.size() && best.rows() < enough_rows &&
           2 * best.graph.steps_taken() < most_steps_ && has_time()) {
      // Each further place multiplies the rows by more, so half of what they suggest is added.
      const double missing = (std::log(enough_rows) / std::log(best.rows() + 1)) - 1;
      const auto wanted = static_cast<std::size_t>(static_cast<double>(depth.places) * missing / 2);
      const std::size_t more =
          std::clamp<std::size_t>(wanted, 1, std::min(depth.leap, row_.size() - depth.places));
      const clock::time_point before = clock::now();
      std::optional<tail_graph> larger = graph_of(depth.places + more, most_steps_);
      depth.leap = larger ? 2 * more : std::max<std::size_t>(more / 2, 1);
      if (!larger) {
        depth.until_growth = more == 1 ? 16 * (clock::now() - before) : clock::duration{};
        depth.failed_allowance = allowance_;
        return;
      }
      best = std::move(*larger);
      depth.places += more;
    }
  }

  /// Of the rows that differ from ours in only this many last places, if that is not too much work.
  [[nodiscard]] std::optional<tail_graph> graph_of(std::size_t places, std::uint64_t steps) const {
    try {
      budget limit(limits::table_bytes, steps);
      assembly machines(rules_, grouping::none, limit);
      workshop& parts = machines.parts();
      for (std::size_t place = 0; place + places < row_.size(); ++place) {
        const std::array symbol{rules_.space().first_at(place) + row_[place]};
        parts.allowed(place).keep_only(parts.groups_of(symbol));
      }
      counted_graph graph(machines.finish(), limit);
      if (!graph[0].count(0).fits_uint64()) return std::nullopt;
      return tail_graph{std::move(graph), machines.take_stock()};
    } catch (const over_budget&) {
      return std::nullopt;
    }
  }

  const rule_set& rules_;
  const_row_span row_;
  tail_table::duration allowance_;
  /// For each graph: a third of the allowance.
  std::uint64_t most_steps_ = static_cast<std::uint64_t>(allowance_.count() * 10 / 3 * quick_steps);
  clock::time_point start_ = clock::now();
};

}  // namespace

std::shared_ptr<const tail_table> make_tail_table(const rule_set& rules, const_row_span row,
                                                  const integer& index,
                                                  tail_table::duration allowance,
                                                  tail_depth& depth) {
  const tail_maker maker(rules, row, allowance);
  const std::optional<tail_graph> best = maker.find_graph(depth);
  if (!best) return nullptr;
  auto table = jump_table::make_for_walks(best->graph, *best->supply, maker.suffix_bytes(*best));
  if (!table) return nullptr;
  const integer first = index - best->rows_before(row);
  return std::make_shared<const tail_table>(
      tail_table{first, first + best->graph[0].count(0), allowance, std::move(table)});
}

}  // namespace permdex::detail
