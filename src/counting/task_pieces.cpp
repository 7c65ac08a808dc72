#include "counting/task_pieces.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/watch.hpp"
#include "counting/tally.hpp"
#include "counting/task_graph.hpp"
#include "counting/task_set.hpp"

namespace permdex::detail {
namespace {

using some_tasks = task_set<task_pieces::most_tasks / 64>;

/// The tasks that are not pinned, in an order that keeps the rules. The copies of a symbol are put
/// in line, so that each order of the tasks is a different row.
struct unpinned_tasks {
  std::vector<std::uint8_t> symbols;
  task_links<some_tasks> links;
};

std::optional<unpinned_tasks> find_unpinned(const rule_set& rules, budget& limit) {
  const task_graph graph(rules, limit);
  const placed_pins pins(rules);
  std::vector<bool> is_pinned(graph.tasks());
  std::vector<std::uint32_t> next_of_symbol = graph.first_of_symbol;
  for (const std::vector<std::uint32_t>* end : {&pins.leading, &pins.trailing}) {
    for (const std::uint32_t symbol : *end) is_pinned[next_of_symbol[symbol]++] = true;
  }
  const auto are_pinned = [&](const std::vector<std::uint32_t>& tasks) {
    return std::ranges::all_of(tasks, [&](std::uint32_t task) { return is_pinned[task]; });
  };
  for (const auto& [place, symbol] : pins.later) {
    if (place + pins.trailing.size() >= rules.space().width) break;
    const std::uint32_t task = next_of_symbol[symbol]++;
    if (!are_pinned(graph.earlier[task]) || !are_pinned(graph.later[task])) return std::nullopt;
    is_pinned[task] = true;
  }

  unpinned_tasks found{{}, task_links<some_tasks>(graph.tasks())};
  std::vector<std::size_t> position(graph.tasks());
  for (const std::uint32_t task : graph.in_order) {
    if (is_pinned[task]) continue;
    const std::size_t at = position[task] = found.symbols.size();
    const auto symbol = static_cast<std::uint8_t>(
        std::ranges::upper_bound(graph.first_of_symbol, task) - graph.first_of_symbol.begin() - 1);
    for (const std::uint32_t earlier : graph.earlier[task]) {
      if (!is_pinned[earlier]) found.links.add(position[earlier], at);
    }
    for (std::size_t copy = 0; copy < at; ++copy) {
      if (found.symbols[copy] == symbol) found.links.add(copy, at);
    }
    found.symbols.push_back(symbol);
  }
  return found;
}

class piece_finder {
 public:
  piece_finder(unpinned_tasks tasks, budget& limit) : tasks_(std::move(tasks)), limit_(limit) {
    for (std::size_t size = 1; size <= tasks_.symbols.size(); ++size)
      factorials_.push_back(factorials_.back() * ratio_of(uint256{size}));
  }

  task_pieces finish() && {
    some_tasks all;
    for (std::size_t task = 0; task < tasks_.symbols.size(); ++task) all.flip(task);
    found_.whole = split(all).pieces;
    return std::move(found_);
  }

 private:
  /// Some tasks, and the chance that a random order of them keeps the rules.
  struct known_tasks {
    task_pieces::range pieces;
    wide_ratio chance;
  };
  struct by_hash {
    std::size_t operator()(const some_tasks& tasks) const { return tasks.hash(); }
  };

  template <class T>
  task_pieces::range keep(const std::vector<T>& more, std::vector<T>& all) {
    limit_.grow(all, more.size());
    const auto first = static_cast<std::uint32_t>(all.size());
    all.insert(all.end(), more.begin(), more.end());
    return {first, static_cast<std::uint32_t>(more.size())};
  }

  known_tasks split(const some_tasks& tasks) {
    limit_.work(20 + tasks.size());
    wide_ratio chance = ratio_of_one;
    std::vector<task_pieces::piece> pieces;
    for (some_tasks left = tasks; !left.empty();) {
      const some_tasks piece = tasks_.links.piece_of(left);
      const known_tasks known = look_up(piece);
      if (piece == tasks) return known;
      left = left - piece;
      chance = chance * known.chance;
      pieces.push_back(found_.pieces[known.pieces.first]);
    }
    return {keep(pieces, found_.pieces), chance};
  }

  known_tasks look_up(const some_tasks& piece) {
    constexpr std::size_t bytes_of_entry = 112;
    if (const auto found = known_.find(piece); found != known_.end()) return found->second;
    if (known_.size() % 256 == 0) checkpoint();
    limit_.charge(bytes_of_entry);
    const some_tasks behind = tasks_.links.behind_the_rest(piece);
    const bool has_parts = !behind.empty() && behind.size() + 1 < piece.size();
    return known_[piece] = has_parts ? by_parts(piece - behind, behind) : by_firsts(piece);
  }

  known_tasks by_parts(const some_tasks& ahead, const some_tasks& behind) {
    const known_tasks first = split(ahead);
    const known_tasks second = split(behind);
    const task_pieces::piece made{first.pieces, second.pieces,
                                  static_cast<std::uint8_t>(ahead.size()),
                                  static_cast<std::uint8_t>(behind.size())};
    const wide_ratio orders =
        first.chance * factorials_[ahead.size()] * second.chance * factorials_[behind.size()];
    return {keep({made}, found_.pieces),
            orders * inverse_of(factorials_[ahead.size() + behind.size()])};
  }

  known_tasks by_firsts(const some_tasks& piece) {
    std::vector<task_pieces::first_task> firsts;
    // No more than the space has rows, so it does not wrap.
    uint256 orders;
    piece.for_each([&](std::size_t task) {
      if (!(tasks_.links.below()[task] & piece).empty()) return;
      some_tasks others = piece;
      others.flip(task);
      const known_tasks rest = split(others);
      orders += (rest.chance * factorials_[others.size()]).value();
      firsts.push_back({rest.chance, rest.pieces, tasks_.symbols[task]});
    });
    const wide_ratio odds = factorials_[piece.size()] * inverse_of(ratio_of(orders));
    for (task_pieces::first_task& each : firsts) each.weight = each.weight * odds;
    return {keep({{keep(firsts, found_.firsts)}}, found_.pieces), inverse_of(odds)};
  }

  unpinned_tasks tasks_;
  budget& limit_;
  std::vector<wide_ratio> factorials_{ratio_of_one};
  std::unordered_map<some_tasks, known_tasks, by_hash> known_;
  task_pieces found_;
};

}  // namespace

std::optional<task_pieces> task_pieces::find(const rule_set& rules, budget& limit) {
  std::optional<unpinned_tasks> tasks = find_unpinned(rules, limit);
  if (!tasks) return std::nullopt;
  return piece_finder(*std::move(tasks), limit).finish();
}

}  // namespace permdex::detail
