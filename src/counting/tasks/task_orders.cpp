// `before` on rows of all the items. The tasks that are left fall into unconnected pieces, which
// are ordered apart and then shuffled together. A tree has a formula for its orders, and any other
// piece is counted by splitting it further.

#include <algorithm>
#include <map>
#include <ranges>
#include <utility>

#include "arithmetic/products.hpp"
#include "base/prefix_sums.hpp"
#include "counting/method.hpp"
#include "counting/tally.hpp"
#include "counting/tasks/linear_extensions.hpp"
#include "families/empty.hpp"

namespace permdex::detail {
namespace {

using task_list = std::vector<std::uint32_t>;

struct task_plan {
  task_graph graph;
  std::vector<std::uint32_t> place_in_order{};
  /// For the tasks of a piece that is no tree: which of `counts` has it, and where.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> counted_at{};
  std::vector<std::shared_ptr<const linear_extensions>> counts{};
};

class task_tally final : public copyable_tally<task_tally> {
 public:
  task_tally(const setting& space, std::shared_ptr<const task_plan> plan)
      : copyable_tally(space.symbols),
        plan_(std::move(plan)),
        left_(plan_->graph.tasks()),
        next_of_symbol_(plan_->graph.first_of_symbol),
        is_taken_(left_),
        tree_size_(left_),
        piece_of_(left_),
        roots_(left_ + 1, [](std::size_t) { return 0U; }),
        pieces_{{0, {.tasks = std::make_shared<const task_list>(plan_->graph.in_order)}}} {}

  /// For another thread, before any count has been asked for.
  [[nodiscard]] std::unique_ptr<tally> branch() const {
    auto made = std::make_unique<task_tally>(*this);
    made->counts_ = std::make_shared<own_counts>();
    return made;
  }

  /// Whether a symbol could be the last of the tasks that are left; could be anywhere.
  [[nodiscard]] bool can_be_last(std::uint32_t symbol) const {
    return is_clear(plan_->graph.later[next_of_symbol_[symbol]]);
  }
  [[nodiscard]] bool is_free(std::uint32_t symbol) const {
    return can_be_last(symbol) && is_clear(plan_->graph.earlier[next_of_symbol_[symbol]]);
  }

  /// The pieces that are not trees.
  [[nodiscard]] std::vector<task_list> tangles() {
    split_pieces();
    std::vector<task_list> found;
    for (const auto& [number, each] : pieces_) {
      if (!is_tree(*each.tasks, plan_->graph.later)) found.push_back(*each.tasks);
    }
    return found;
  }

  integer ways() override {
    std::vector<std::uint32_t> sizes;
    std::vector<std::uint32_t> copies(symbols());
    for (std::uint32_t symbol = 0; symbol < symbols(); ++symbol)
      copies[symbol] = plan_->graph.first_of_symbol[symbol + 1] - next_of_symbol_[symbol];
    split_pieces();
    integer orders = factorial(left_);
    for (auto& [number, each] : pieces_) {
      orders *= orders_of(*each.tasks);
      sizes.push_back(static_cast<std::uint32_t>(each.tasks->size()));
    }
    std::vector<std::uint32_t> subtrees;
    std::ranges::copy_if(tree_size_, std::back_inserter(subtrees),
                         [](std::uint32_t size) { return size > 1; });
    return orders / factorial_product(sizes) / product_of(subtrees) / factorial_product(copies);
  }

  // A piece gives the next task in proportion to its size.
  integer open() override {
    split_pieces();
    scale_ = 1;
    for (auto& [number, each] : pieces_) {
      if (!each.firsts) each.firsts = std::make_shared<const first_tasks>(firsts_of(*each.tasks));
      scale_ *= each.firsts->orders;
    }
    shares_.clear();
    for (const auto& [number, each] : pieces_) {
      const integer others = scale_ / each.firsts->orders * each.tasks->size();
      for (const auto& [task, orders] : each.firsts->starting_with)
        shares_.emplace_back(task, orders * others);
    }
    std::ranges::sort(shares_, {}, &share::first);
    for (std::size_t at = 1; at < shares_.size(); ++at)
      shares_[at].second += shares_[at - 1].second;
    return scale_ * left_;
  }

  integer shares_below(std::uint32_t symbol) override {
    const std::uint32_t task = plan_->graph.first_of_symbol[symbol];
    const auto next = std::ranges::lower_bound(shares_, task, {}, &share::first);
    integer shares = scale_ * roots_.before(task);
    if (next != shares_.begin()) shares += (next - 1)->second;
    return shares;
  }

  void take(std::uint32_t symbol) override {
    const std::uint32_t task = next_of_symbol_[symbol]++;
    is_taken_[task] = true;
    --left_;
    if (tree_size_[task] == 0) {
      pieces_.at(piece_of_[task]).is_whole = false;
      return;
    }
    roots_.add(task, 0 - std::exchange(tree_size_[task], 0));
    for (const std::uint32_t next : plan_->graph.later[task]) roots_.add(next, tree_size_[next]);
  }

 private:
  using share = std::pair<std::uint32_t, integer>;
  using own_counts = std::map<std::uint32_t, std::unique_ptr<linear_extensions>>;

  struct first_tasks {
    integer orders;
    std::vector<share> starting_with;
  };
  /// Any but a tree with one first task. Those are only their roots and sizes.
  struct piece {
    /// In an order that keeps the rules.
    std::shared_ptr<const task_list> tasks;
    bool is_whole = false;
    std::shared_ptr<const first_tasks> firsts{};
  };

  [[nodiscard]] bool is_clear(const task_list& tasks) const {
    return std::ranges::all_of(tasks, [&](std::uint32_t task) { return is_taken_[task]; });
  }
  [[nodiscard]] bool is_tree(const task_list& tasks,
                             const std::vector<task_list>& toward_root) const {
    return std::ranges::all_of(tasks, [&](std::uint32_t task) {
      return std::ranges::count_if(toward_root[task],
                                   [&](std::uint32_t each) { return !is_taken_[each]; }) <= 1;
    });
  }

  void split_pieces() {
    std::vector<std::uint32_t> broken;
    for (const auto& [number, each] : pieces_) {
      if (!each.is_whole) broken.push_back(number);
    }
    for (const std::uint32_t number : broken) {
      const piece old = std::move(pieces_.extract(number).mapped());
      for (const std::uint32_t task : *old.tasks) {
        if (!is_taken_[task] && piece_of_[task] == number) add_piece_of(task);
      }
    }
  }

  void add_piece_of(std::uint32_t start) {
    const task_graph& graph = plan_->graph;
    task_list tasks{start};
    piece_of_[start] = ++last_piece_;
    for (std::size_t at = 0; at < tasks.size(); ++at) {
      for (const task_list* near : {&graph.earlier[tasks[at]], &graph.later[tasks[at]]}) {
        for (const std::uint32_t task : *near) {
          if (!is_taken_[task] && std::exchange(piece_of_[task], last_piece_) != last_piece_)
            tasks.push_back(task);
        }
      }
    }
    std::ranges::sort(tasks, {}, [&](std::uint32_t task) { return plan_->place_in_order[task]; });
    if (!is_tree(tasks, graph.earlier)) {
      pieces_[last_piece_] = {std::make_shared<const task_list>(std::move(tasks)), true};
      return;
    }
    for (const std::uint32_t task : std::views::reverse(tasks)) {
      tree_size_[task] = 1;
      for (const std::uint32_t next : graph.later[task]) tree_size_[task] += tree_size_[next];
    }
    roots_.add(tasks[0], tree_size_[tasks[0]]);
  }

  /// In a tree with one last task: for each task, it and those that come before it.
  [[nodiscard]] std::vector<std::uint32_t> branch_sizes(const task_list& tasks) const {
    std::vector<std::uint32_t> sizes(is_taken_.size());
    for (const std::uint32_t task : tasks) {
      sizes[task] = 1;
      for (const std::uint32_t earlier : plan_->graph.earlier[task]) sizes[task] += sizes[earlier];
    }
    return sizes;
  }

  integer orders_of(const task_list& tasks) {
    if (!is_tree(tasks, plan_->graph.later)) return count_by_splitting(tasks, UINT32_MAX);
    std::vector<std::uint32_t> sizes = branch_sizes(tasks);
    std::erase(sizes, 0);
    return factorial(tasks.size()) / product_of(sizes);
  }

  integer count_by_splitting(const task_list& tasks, std::uint32_t without) {
    const std::uint32_t which = plan_->counted_at[tasks[0]].first;
    std::unique_ptr<linear_extensions>& counts = (*counts_)[which];
    if (!counts) counts = plan_->counts[which]->branch();
    task_list positions;
    for (const std::uint32_t task : tasks) {
      if (task != without) positions.push_back(plan_->counted_at[task].second);
    }
    return counts->orders_of(positions);
  }

  first_tasks firsts_of(const task_list& tasks) {
    const task_graph& graph = plan_->graph;
    first_tasks found{orders_of(tasks), {}};
    if (!is_tree(tasks, graph.later)) {
      for (const std::uint32_t task : tasks) {
        if (is_clear(graph.earlier[task]))
          found.starting_with.emplace_back(task, count_by_splitting(tasks, task));
      }
      return found;
    }
    // The orders that start within a branch fall to its own branches by their sizes.
    const std::vector<std::uint32_t> sizes = branch_sizes(tasks);
    for (std::vector<share> waiting{{tasks.back(), found.orders}}; !waiting.empty();) {
      auto [task, orders] = std::move(waiting.back());
      waiting.pop_back();
      for (const std::uint32_t earlier : graph.earlier[task]) {
        if (!is_taken_[earlier])
          waiting.emplace_back(earlier, orders * sizes[earlier] / (sizes[task] - 1));
      }
      if (sizes[task] == 1) found.starting_with.emplace_back(task, std::move(orders));
    }
    return found;
  }

  std::shared_ptr<const task_plan> plan_;
  std::shared_ptr<own_counts> counts_;
  std::uint32_t left_;
  std::vector<std::uint32_t> next_of_symbol_;
  std::vector<bool> is_taken_;
  std::vector<std::uint32_t> tree_size_;  // 0 for a task of a piece
  std::vector<std::uint32_t> piece_of_;
  std::uint32_t last_piece_ = 0;
  prefix_sums roots_;
  std::map<std::uint32_t, piece> pieces_;
  integer scale_;
  std::vector<share> shares_;  // of the pieces' first tasks, added up
};

void count_tangles(const std::vector<task_list>& tangles, task_plan& plan, budget& limit) {
  for (const task_list& tasks : tangles) {
    for (std::uint32_t at = 0; at < tasks.size(); ++at)
      plan.counted_at[tasks[at]] = {plan.counts.size(), at};
    plan.counts.push_back(linear_extensions::make(plan.graph, tasks, limit));
  }
}

}  // namespace

std::shared_ptr<const numbering> count_task_orders(counting_job& job) {
  const setting& space = job.rules.space();
  if (!space.uses_all || space.sorted || !job.rules.has_only({&before_rule})) return nullptr;
  // Each place takes a few passes over an index.
  job.limit.work((std::uint64_t{space.width} * (200 + (space.width / 2))) + space.symbols);
  const auto plan = std::make_shared<task_plan>(task_plan{task_graph(job.rules, job.limit)});
  const task_graph& graph = plan->graph;
  if (graph.has_cycle()) return make_empty(job.rules.plain());
  plan->place_in_order.resize(graph.tasks());
  plan->counted_at.resize(graph.tasks());
  for (std::uint32_t at = 0; at < graph.tasks(); ++at)
    plan->place_in_order[graph.in_order[at]] = at;

  const placed_pins pins(job.rules);
  const auto start = std::make_shared<task_tally>(space, plan);
  for (const auto& [place, symbol] : std::views::reverse(pins.later)) {
    const bool is_trailing = place + pins.trailing.size() >= space.width;
    if (is_trailing && !start->can_be_last(symbol)) return make_empty(job.rules.plain());
    if (!is_trailing && !start->is_free(symbol)) return nullptr;
    start->take(symbol);
  }
  count_tangles(start->tangles(), *plan, job.limit);
  return number_by_tally(job.rules, pins, [start] { return start->branch(); });
}

}  // namespace permdex::detail
