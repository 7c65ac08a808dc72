#include "uncounted/task_drawer.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>
#include <utility>

#include "base/watch.hpp"
#include "random/draws.hpp"

namespace permdex::detail {

/// Works on one stretch of the order at a time, and sees only the rules within it.
class task_drawer::splitter {
 public:
  splitter(const task_graph& graph, std::vector<std::uint32_t>& order, budget& limit)
      : graph_(graph),
        order_(order),
        limit_(limit),
        position_(order.size()),
        note_(order.size()),
        side_(order.size()) {
    for (std::uint32_t at = 0; at < order.size(); ++at) position_[order[at]] = at;
  }

  void turn_to(std::uint32_t first, std::uint32_t end) {
    checkpoint();
    first_ = first;
    tasks_ = std::span{order_}.subspan(first, end - first);
    for (const std::uint32_t task : tasks_)
      limit_.work(1 + graph_.earlier[task].size() + graph_.later[task].size());
  }

  /// Makes each connected part consecutive.
  parts side_by_side() {
    constexpr std::uint32_t unseen = UINT32_MAX;
    for (const std::uint32_t task : tasks_) note_[task] = unseen;
    parts starts{first_};
    std::vector<std::uint32_t> reached;
    for (const std::uint32_t seed : tasks_) {
      const auto reach = [&](std::uint32_t task) {
        if (note_[task] != unseen) return;
        note_[task] = static_cast<std::uint32_t>(starts.size() - 1);
        reached.push_back(task);
      };
      std::size_t at = reached.size();
      if (note_[seed] != unseen) continue;
      for (reach(seed); at < reached.size(); ++at) {
        for_each_inside(graph_.earlier[reached[at]], reach);
        for_each_inside(graph_.later[reached[at]], reach);
      }
      starts.push_back(first_ + static_cast<std::uint32_t>(reached.size()));
    }
    parts next = starts;
    for (const std::uint32_t task : std::vector(tasks_.begin(), tasks_.end()))
      order_[position_[task] = next[note_[task]]++] = task;
    return starts;
  }

  /// It can be cut wherever each last task of one side comes straight before each first of the
  /// other.
  parts one_after_another() {
    std::array<std::uint64_t, 3> tasks_on{};
    std::uint64_t links = 0;
    const auto move_to = [&](std::uint32_t task, side to) {
      const side edge = std::max(to, std::exchange(side_[task], to));
      const std::uint64_t change = to == neither ? UINT64_MAX : 1;
      tasks_on[edge] += change;
      for_each_inside(edge == last_before ? graph_.later[task] : graph_.earlier[task],
                      [&](std::uint32_t other) { links += side_[other] + edge == 3 ? change : 0; });
    };
    for (const std::uint32_t task : tasks_) {
      note_[task] = 0;
      side_[task] = neither;
      for_each_inside(graph_.earlier[task], [&](std::uint32_t /*other*/) { ++note_[task]; });
    }
    for (const std::uint32_t task : tasks_) {
      if (note_[task] == 0) move_to(task, first_after);
    }
    parts starts{first_};
    for (const std::uint32_t task : tasks_) {
      move_to(task, neither);
      for_each_inside(graph_.earlier[task], [&](std::uint32_t other) {
        if (side_[other] == last_before) move_to(other, neither);
      });
      move_to(task, last_before);
      for_each_inside(graph_.later[task], [&](std::uint32_t other) {
        if (--note_[other] == 0) move_to(other, first_after);
      });
      if (links == tasks_on[last_before] * tasks_on[first_after])
        starts.push_back(position_[task] + 1);
    }
    return starts;
  }

  [[nodiscard]] knot as_knot() const {
    knot made{first_};
    made.earlier.resize(tasks_.size());
    made.later.resize(tasks_.size());
    for (std::uint32_t at = 0; at < tasks_.size(); ++at) {
      for_each_inside(graph_.later[tasks_[at]], [&](std::uint32_t other) {
        made.later[at].push_back(position_[other] - first_);
        made.earlier[made.later[at].back()].push_back(at);
      });
    }
    return made;
  }

 private:
  /// Of a cut.
  enum side : std::uint8_t { neither, last_before, first_after };

  template <class Use>
  void for_each_inside(const std::vector<std::uint32_t>& tasks, Use use) const {
    for (const std::uint32_t task : tasks) {
      if (position_[task] - first_ < tasks_.size()) use(task);
    }
  }

  const task_graph& graph_;
  std::vector<std::uint32_t>& order_;
  budget& limit_;
  std::uint32_t first_ = 0;
  std::span<const std::uint32_t> tasks_;
  std::vector<std::uint32_t> position_;
  /// A task's part, or how many tasks it still waits for.
  std::vector<std::uint32_t> note_;
  std::vector<side> side_;
};

// Give each task a time that keeps the rules. If all such timings are equally likely, so are all
// orders; and moving one task to any time that is open to it keeps them so.
void task_drawer::knot::sweep(std::span<std::uint64_t> times, dice luck) const {
  checkpoint();
  for (std::size_t task = 0; task < times.size(); ++task) {
    std::uint64_t after = 0;
    std::uint64_t before = UINT64_MAX;
    for (const std::uint32_t other : earlier[task]) after = std::max(after, times[other]);
    for (const std::uint32_t other : later[task]) before = std::min(before, times[other]);
    times[task] = after + luck.below(before - after);
  }
}

// With the same dice, the earliest timing and the latest keep every other between them. Once those
// two are closer than one task is to the next, no start can show.
std::uint64_t task_drawer::knot::measure(budget& limit) {
  std::uint64_t work = 0;
  std::vector<std::uint64_t> depths(earlier.size());
  for (std::size_t task = 0; task < earlier.size(); ++task) {
    work += 4 + (2 * earlier[task].size());
    for (const std::uint32_t other : earlier[task])
      depths[task] = std::max(depths[task], depths[other] + 1);
  }
  // Times spread along a chain as heat does along a rod: in the square of its length.
  const std::uint64_t depth = std::ranges::max(depths);
  budget(limit).work(depth * depth / 4 * work);
  std::vector<std::uint64_t> earliest(earlier.size(), 0);
  std::vector<std::uint64_t> latest(earlier.size(), UINT64_MAX);
  generator source(0);
  const auto total = [](const std::vector<std::uint64_t>& times) {
    return std::accumulate(times.begin(), times.end(), uint128{0});
  };
  for (; total(latest) > total(earliest) + (UINT64_MAX / 64); ++sweeps) {
    limit.work(work);
    const dice luck{word_source(source)};
    sweep(earliest, luck);
    sweep(latest, luck);
  }
  // One such trial can be lucky, and most of all a short one.
  sweeps += 30;
  return sweeps * work;
}

task_drawer::task_drawer(const task_graph& graph, budget limit)
    : order_(graph.in_order), steps_(order_.size()) {
  splitter split(graph, order_, limit);
  for (std::vector waiting{std::pair{0U, graph.tasks()}}; !waiting.empty();) {
    const auto [first, end] = waiting.back();
    waiting.pop_back();
    if (end - first < 2) continue;
    split.turn_to(first, end);
    parts starts = split.side_by_side();
    if (starts.size() > 2) {
      merges_.push_back(starts);
      steps_ += end - first;
    } else if (starts = split.one_after_another(); starts.size() == 2) {
      steps_ += knots_.emplace_back(split.as_knot()).measure(limit);
      continue;
    }
    for (std::size_t part = 1; part < starts.size(); ++part)
      waiting.emplace_back(starts[part - 1], starts[part]);
  }
  for (std::uint32_t& entry : order_)
    entry = static_cast<std::uint32_t>(std::ranges::upper_bound(graph.first_of_symbol, entry) -
                                       graph.first_of_symbol.begin() - 1);
}

std::vector<std::uint32_t> task_drawer::draw(dice& luck) const {
  std::vector<std::uint32_t> row = order_;
  for (const knot& each : knots_) {
    std::vector<std::uint64_t> times(each.earlier.size());
    for (std::size_t at = 0; at < times.size(); ++at)
      times[at] = UINT64_MAX / (times.size() + 1) * (at + 1);
    for (std::uint64_t left = each.sweeps; left > 0; --left) each.sweep(times, dice(luck.words()));
    const std::span tasks{&row[each.first], times.size()};
    std::iota(tasks.begin(), tasks.end(), 0U);
    // Equal times keep the order that they started in.
    std::ranges::sort(tasks, {}, [&](std::uint32_t task) { return std::pair{times[task], task}; });
    for (std::uint32_t& entry : tasks) entry = order_[each.first + entry];
  }
  std::vector<std::uint32_t> turns;
  for (parts next : std::views::reverse(merges_)) {
    checkpoint();
    const std::uint32_t first = next[0];
    turns.clear();
    for (std::uint32_t part = 0; part + 1 < next.size(); ++part)
      turns.insert(turns.end(), next[part + 1] - next[part], part);
    shuffle(luck.words(), turns.data(), turns.size());
    for (std::uint32_t& turn : turns) turn = row[next[turn]++];
    std::ranges::copy(turns, row.begin() + first);
  }
  return row;
}

}  // namespace permdex::detail
