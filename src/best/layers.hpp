#pragma once

#include <algorithm>
#include <compare>
#include <numeric>
#include <optional>
#include <vector>

#include "base/watch.hpp"
#include "best/proofs.hpp"
#include "diagram/state_index.hpp"
#include "random/draws.hpp"

namespace permdex::detail {

/// Finds the cheapest path through layers of states, keeping only the cheapest way to each. A first
/// pass also keeps only the cheapest few states of a layer, and its path then rules out most states
/// of the next pass. One that has had to drop no others is a proof.
///
/// A model has a `layout`, a `start`, its number of `layers`, and `expand(state, layer, offer)`,
/// which calls `offer(next, choice, added)`. No added cost is below 0, and every path ends in one
/// state. A cost that is `by_greatest` is the greatest of those along the path, and not their sum.
template <class Model>
class layered_search {
 public:
  layered_search(Model& model, std::vector<bool> by_greatest, budget& limit, dice& luck)
      : model_(model),
        by_greatest_(std::move(by_greatest)),
        limit_(limit),
        luck_(luck),
        goals_(by_greatest_.size()),
        first_costs_(goals_) {}

  /// Returns whether the path is proved cheapest. Where there is none, it stays empty.
  bool run() {
    constexpr std::size_t first_width = 256;
    try {
      if (!pass(first_width) && !pass(32 * first_width)) pass(SIZE_MAX);
      // Paths that tie only later, on a greatest cost, were told apart too soon.
      for (std::size_t goal = 0; goal < goals_ && path; ++goal) {
        if (!by_greatest_[goal]) continue;
        first_costs_[goal] = cheapest_[goal];
        pass(SIZE_MAX);
      }
      return true;
    } catch (const over_budget&) {
      return false;
    }
  }

  std::optional<std::vector<std::uint64_t>> path;

 private:
  struct step {
    std::uint64_t choice;
    std::uint32_t from;
  };
  struct layer {
    std::vector<std::uint64_t> states;
    cost_list costs;
    /// How many paths to each are the cheapest, so that each of those is as likely to be kept.
    std::vector<double> ways;
    std::vector<step> steps;
  };

  [[nodiscard]] std::strong_ordering compare(const int128* left, const int128* right) const {
    for (std::size_t goal = 0; goal < goals_; ++goal) {
      if (left[goal] != right[goal]) return left[goal] <=> right[goal];
    }
    return std::strong_ordering::equal;
  }

  /// Returns whether it kept every state that could lead to a cheapest path.
  bool pass(std::size_t width) {
    budget limit = limit_;  // for its memory, which is all freed at the end
    state_index index(model_.layout, limit);
    layer now{model_.start, first_costs_, {1}, {}};
    limit.charge((now.states.size() + 1 + (2 * goals_)) * sizeof(std::uint64_t));
    std::vector<std::vector<step>> trail;
    bool is_whole = true;
    for (std::size_t depth = 0; depth < model_.layers; ++depth) {
      layer next = expand(now, depth, index, limit);
      limit.release(now.costs);
      limit.release(now.ways);
      index.finish_layer(next.states = std::move(now.states));
      is_whole = is_whole && next.steps.size() <= width;
      now = next.steps.size() <= width ? std::move(next) : cheapest_of(next, width, limit);
      trail.push_back(std::move(now.steps));
    }
    if (now.ways.empty()) return is_whole;
    cheapest_ = now.costs;
    path.emplace(trail.size());
    for (std::size_t depth = trail.size(), node = 0; depth-- > 0; node = trail[depth][node].from)
      (*path)[depth] = trail[depth][node].choice;
    return is_whole;
  }

  layer expand(const layer& now, std::size_t depth, state_index& index, budget& limit) {
    layer next;
    cost_list total(goals_);
    for (std::uint32_t node = 0; node < now.ways.size(); ++node) {
      if (node % 64 == 0) checkpoint({"proving", depth, model_.layers});
      const auto offer = [&](const std::uint64_t* state, std::uint64_t choice,
                             const int128* added) {
        add_up(&now.costs[node * goals_], added, total);
        if (path && compare(total.data(), cheapest_.data()) > 0) return;
        limit_.work(10);
        const std::size_t child = index.number_of(state);
        if (child == next.steps.size()) add_node(next, total, limit);
        const std::strong_ordering beside = compare(total.data(), &next.costs[child * goals_]);
        if (beside > 0) return;
        const double others = beside < 0 ? 0 : next.ways[child];
        next.ways[child] = others + now.ways[node];
        std::ranges::copy(total, &next.costs[child * goals_]);
        if (others == 0 || luck_.fraction() * next.ways[child] < now.ways[node])
          next.steps[child] = {choice, node};
      };
      model_.expand(&now.states[node * model_.layout.words()], depth, offer);
    }
    return next;
  }

  void add_up(const int128* so_far, const int128* added, cost_list& total) const {
    for (std::size_t goal = 0; goal < goals_; ++goal)
      total[goal] =
          by_greatest_[goal] ? std::max(so_far[goal], added[goal]) : so_far[goal] + added[goal];
  }

  void add_node(layer& next, const cost_list& costs, budget& limit) {
    // A large layer is past the processor's cache.
    limit_.work(next.steps.size() < 500'000 ? 20 : 150);
    limit.grow(next.costs, goals_);
    limit.grow(next.ways, 1);
    limit.grow(next.steps, 1);
    next.costs.insert(next.costs.end(), costs.begin(), costs.end());
    next.ways.push_back(0);
    next.steps.emplace_back();
  }

  layer cheapest_of(layer& all, std::size_t width, budget& limit) {
    std::vector<std::uint32_t> nodes(all.steps.size());
    std::iota(nodes.begin(), nodes.end(), 0U);
    std::vector<std::uint32_t> lots = nodes;
    shuffle(luck_.words(), lots.data(), lots.size());
    // With no ties, every standard library gives the same.
    const auto is_cheaper = [&](std::uint32_t left, std::uint32_t right) {
      const std::strong_ordering beside =
          compare(&all.costs[left * goals_], &all.costs[right * goals_]);
      return beside == 0 ? lots[left] < lots[right] : beside < 0;
    };
    std::ranges::partial_sort(nodes, nodes.begin() + static_cast<std::ptrdiff_t>(width),
                              is_cheaper);
    limit_.work(20 * nodes.size());
    const auto keep = [&]<class T>(std::vector<T>& values, std::size_t each) {
      std::vector<T> kept;
      limit.grow(kept, width * each);
      for (const std::uint32_t node : std::span{nodes}.first(width))
        kept.insert(kept.end(), &values[node * each], &values[node * each] + each);
      limit.release(values);
      return kept;
    };
    return {keep(all.states, model_.layout.words()), keep(all.costs, goals_), keep(all.ways, 1),
            keep(all.steps, 1)};
  }

  Model& model_;
  std::vector<bool> by_greatest_;
  budget& limit_;
  dice& luck_;
  std::size_t goals_;
  cost_list first_costs_;
  cost_list cheapest_;
};

}  // namespace permdex::detail
