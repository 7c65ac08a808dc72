// Finds the states a layer at a time from the empty prefix, then counts back from the end.

#include "graph/counted_graph.hpp"

#include <bit>
#include <numeric>
#include <utility>

#include "arithmetic/limbs.hpp"
#include "base/watch.hpp"
#include "graph/state_index.hpp"

namespace permdex::detail {
namespace {

/// The ways of each of a layer's steps. Empty while they are all 1.
using step_ways = std::vector<std::uint32_t>;

class explorer {
 public:
  explorer(const recipe& parts, budget& limit)
      : parts_(&parts),
        limit_(&limit),
        words_(parts.layout.words()),
        finder_(parts),
        index_(parts.layout, limit),
        steps_(words_) {
    limit.grow(states_, words_);
    std::ranges::copy(finder_.start(), std::back_inserter(states_));
  }

  /// For rows with no places.
  [[nodiscard]] bool accepts_start() const { return finder_.accepts(states_.data()); }

  void explore(std::size_t place, counted_graph::layer& made, step_ways& ways) {
    const std::size_t nodes = states_.size() / words_;
    const bool is_last = place + 1 == parts_->width;
    const budget before = *limit_;
    limit_->grow(made.firsts, nodes + 1);
    made.firsts.push_back(0);
    for (std::size_t node = 0; node < nodes; ++node) {
      if (node % 64 == 0) checkpoint({"counting", place, parts_->width});
      if (node % 1'024 == 1'023 && index_.size() > node)
        limit_->foresee(before, nodes, node, layers_as_large(place));
      limit_->work(finder_.find(&states_[node * words_], place, steps_));
      make_room(made, node, nodes);
      if (!is_last)
        steps_.for_each([&](const auto& /*step*/, const auto* state) { index_.prefetch(state); });
      keep_steps(is_last, made, ways);
      made.firsts.push_back(static_cast<std::uint32_t>(made.labels.size()));
    }
    limit_->trim(made.labels);
    limit_->trim(made.children);
    limit_->trim(ways);
    index_.finish_layer(states_);
    for (const auto& each : parts_->machines) each->leave(place);
  }

 private:
  /// Layers that are still growing mostly go on so until the middle of the row, and shrink as they
  /// grew.
  [[nodiscard]] std::size_t layers_as_large(std::size_t place) const {
    return 2 * place < parts_->width ? parts_->width - (2 * place) : 0;
  }

  void keep_steps(bool is_last, counted_graph::layer& made, step_ways& ways) {
    const std::size_t earlier = made.labels.size();
    if (labels_.size() < steps_.size()) {
      labels_.resize(steps_.size());
      children_.resize(steps_.size());
      ways_.resize(steps_.size());
    }
    std::uint16_t* label = labels_.data();
    std::uint32_t* child = children_.data();
    std::uint32_t* times = ways_.data();
    std::uint32_t label_bits = 0;
    std::uint32_t ways_bits = 0;
    steps_.for_each([&](const move_list::move& step, const std::uint64_t* state) {
      label_bits |= step.label;
      ways_bits |= step.ways;
      *label++ = static_cast<std::uint16_t>(step.label);
      *times++ = step.ways;
      *child++ = is_last ? 0 : index_.number_of(state);
    });
    if (label_bits >= counted_graph::most_labels)
      throw over_budget{counted_graph::most_labels, "kinds of item that the rules tell apart"};
    made.labels.insert(made.labels.end(), labels_.data(), label);
    made.children.insert(made.children.end(), children_.data(), child);
    if (ways_bits <= 1 && ways.empty()) return;
    limit_->grow(ways, made.labels.capacity() - ways.size());
    ways.resize(earlier, 1);
    ways.insert(ways.end(), ways_.data(), times);
  }

  /// A layer's first nodes tell how many steps it will have, which spares copying it as it grows.
  void make_room(counted_graph::layer& made, std::size_t node, std::size_t nodes) {
    if (made.labels.size() + steps_.size() <= made.labels.capacity()) return;
    const std::size_t expected =
        node < 1'000 ? 0 : made.labels.size() * 17 / 16 * (nodes - node) / node;
    const std::size_t more = std::max(steps_.size(), std::min(expected, 20 * made.labels.size()));
    limit_->grow(made.labels, more);
    limit_->grow(made.children, more);
  }

  const recipe* parts_;
  budget* limit_;
  std::size_t words_;
  step_finder finder_;
  std::vector<std::uint64_t> states_;
  state_index index_;
  move_list steps_;
  // Of one node.
  std::vector<std::uint16_t> labels_;
  std::vector<std::uint32_t> children_;
  step_ways ways_;
};

/// Adds `ways` times the value to the sum, which has room for that.
void add_multiple(std::span<std::uint64_t> sum, std::span<const std::uint64_t> value,
                  std::uint64_t ways) {
  uint128 carry = 0;
  for (std::size_t limb = 0; limb < sum.size(); ++limb, carry >>= 64U) {
    carry += sum[limb];
    if (limb < value.size()) carry += uint128{value[limb]} * ways;
    sum[limb] = static_cast<std::uint64_t>(carry);
  }
}

/// The limbs that are enough for any count of a layer.
std::size_t limbs_for(const counted_graph::layer& made, const step_ways& ways,
                      const counted_graph::layer& next) {
  std::size_t bits = 0;
  for (std::size_t limb = next.limbs; bits == 0 && limb-- > 0;) {
    std::uint64_t any = 0;
    for (std::size_t at = limb; at < next.counts.size(); at += next.limbs) any |= next.counts[at];
    if (any != 0) bits = (64 * limb) + static_cast<std::size_t>(std::bit_width(any));
  }
  std::uint64_t most_ways = 0;
  for (std::size_t node = 0; node < made.nodes(); ++node) {
    const std::uint32_t first = made.firsts[node];
    const std::uint32_t end = made.firsts[node + 1];
    most_ways = std::max(
        most_ways, ways.empty()
                       ? end - first
                       : std::reduce(ways.data() + first, ways.data() + end, std::uint64_t{0}));
  }
  return std::max<std::size_t>(
      (bits + static_cast<std::size_t>(std::bit_width(most_ways)) + 63) / 64, 1);
}

/// The quick twin of the loop in count_layer, for counts of one or two limbs.
template <std::size_t NextLimbs>
void count_in_registers(counted_graph::layer& made, const step_ways& ways,
                        const counted_graph::layer& next) {
  std::uint16_t* labels = made.labels.data();
  std::uint32_t* children = made.children.data();
  const std::uint64_t* counts = next.counts.data();
  const std::uint32_t* times = ways.empty() ? nullptr : ways.data();
  std::uint32_t kept = 0;
  for (std::size_t node = 0, step = 0; node < made.nodes(); ++node) {
    checkpoint_at(node);
    uint128 sum = 0;
    for (const std::size_t end = made.firsts[node + 1]; step < end; ++step) {
      const std::uint64_t* limbs = counts + (children[step] * NextLimbs);
      const uint128 value =
          NextLimbs == 1 ? limbs[0] : (uint128{limbs[NextLimbs - 1]} << 64U) | limbs[0];
      if (value == 0) continue;
      sum += times == nullptr ? value : value * times[step];
      if (kept != step) {
        labels[kept] = labels[step];
        children[kept] = children[step];
      }
      ++kept;
    }
    made.firsts[node + 1] = kept;
    made.counts[node * made.limbs] = static_cast<std::uint64_t>(sum);
    if (made.limbs == 2) made.counts[(2 * node) + 1] = static_cast<std::uint64_t>(sum >> 64U);
  }
}

/// Also drops the steps that lead nowhere.
void count_layer(counted_graph::layer& made, const step_ways& ways,
                 const counted_graph::layer& next, budget& limit) {
  made.limbs = limbs_for(made, ways, next);
  limit.work(made.labels.size() * made.limbs / 4);
  limit.grow(made.counts, made.nodes() * made.limbs);
  made.counts.resize(made.nodes() * made.limbs);
  if (made.limbs <= 2 && next.limbs == 1) return count_in_registers<1>(made, ways, next);
  if (made.limbs <= 2 && next.limbs == 2) return count_in_registers<2>(made, ways, next);
  std::uint32_t kept = 0;
  for (std::size_t node = 0, step = 0; node < made.nodes(); ++node) {
    checkpoint_at(node);
    const std::span sum{&made.counts[node * made.limbs], made.limbs};
    for (; step < made.firsts[node + 1]; ++step) {
      const std::span value{&next.counts[made.children[step] * next.limbs], next.limbs};
      add_multiple(sum, value, ways.empty() ? 1 : ways[step]);
      made.labels[kept] = made.labels[step];
      made.children[kept] = made.children[step];
      if (value[0] != 0 || std::ranges::any_of(value, [](std::uint64_t limb) { return limb != 0; }))
        ++kept;
    }
    made.firsts[node + 1] = kept;
  }
}

}  // namespace

integer counted_graph::layer::count(std::uint32_t node) const {
  if (limbs == 1) return counts[node];
  return limb_access::from_limbs({&counts[node * limbs], limbs});
}

counted_graph::counted_graph(const recipe& parts, budget& limit) {
  limit.charge((parts.width + 1) * (sizeof(layer) + sizeof(step_ways)));
  layers_.resize(parts.width + 1);
  std::vector<step_ways> ways(parts.width);
  {
    explorer states(parts, limit);
    layers_.back().firsts = {0, 0};
    layers_.back().counts = {parts.width > 0 || states.accepts_start() ? 1U : 0U};
    for (std::size_t place = 0; place < parts.width; ++place)
      states.explore(place, layers_[place], ways[place]);
  }
  for (std::size_t place = parts.width; place-- > 0;) {
    checkpoint({"counting", parts.width, parts.width});
    count_layer(layers_[place], ways[place], layers_[place + 1], limit);
    limit.release(ways[place]);
  }
}

}  // namespace permdex::detail
