// Finds the states a layer at a time from the empty prefix, then counts back from the end.

#include "diagram/decision_diagram.hpp"

#include <bit>
#include <numeric>
#include <utility>

#include "arithmetic/limbs.hpp"
#include "base/watch.hpp"
#include "diagram/state_index.hpp"

namespace permdex::detail {
namespace {

/// The ways of each of a layer's transitions. Empty while they are all 1.
using transition_ways = std::vector<std::uint32_t>;

class explorer {
 public:
  explorer(const automaton& parts, budget& limit)
      : parts_(&parts),
        limit_(&limit),
        words_(parts.layout.words()),
        finder_(parts),
        index_(parts.layout, limit),
        transitions_(words_) {
    limit.grow(states_, words_);
    std::ranges::copy(finder_.start(), std::back_inserter(states_));
  }

  /// For rows with no places.
  [[nodiscard]] bool accepts_start() const { return finder_.accepts(states_.data()); }

  void explore(std::size_t place, decision_diagram::layer& made, transition_ways& ways) {
    const std::size_t nodes = states_.size() / words_;
    const bool is_last = place + 1 == parts_->width;
    const budget before = *limit_;
    limit_->grow(made.firsts, nodes + 1);
    made.firsts.push_back(0);
    for (std::size_t node = 0; node < nodes; ++node) {
      if (node % 64 == 0) checkpoint({"counting", place, parts_->width});
      if (node % 1'024 == 1'023 && index_.size() > node)
        limit_->foresee(before, nodes, node, layers_as_large(place));
      limit_->work(finder_.find(&states_[node * words_], place, transitions_));
      make_room(made, node, nodes);
      if (!is_last && nodes > most_cached_nodes)
        transitions_.for_each(
            [&](const auto& /*edge*/, const auto* state) { index_.prefetch(state); });
      keep_transitions(is_last, made, ways);
      made.firsts.push_back(static_cast<std::uint32_t>(made.labels.size()));
    }
    limit_->trim(made.labels);
    limit_->trim(made.children);
    limit_->trim(ways);
    index_.finish_layer(states_);
    for (const auto& each : parts_->machines) each->leave(place);
  }

 private:
  static constexpr std::size_t most_cached_nodes = 2'000;

  /// Layers that are still growing mostly go on so until the middle of the row, and shrink as they
  /// grew.
  [[nodiscard]] std::size_t layers_as_large(std::size_t place) const {
    return 2 * place < parts_->width ? parts_->width - (2 * place) : 0;
  }

  [[gnu::always_inline]] void keep_transitions(bool is_last, decision_diagram::layer& made,
                                               transition_ways& ways) {
    const std::size_t earlier = made.labels.size();
    std::uint32_t label_bits = 0;
    std::uint32_t ways_bits = 0;
    transitions_.for_each([&](const transition& edge, const std::uint64_t* state) {
      label_bits |= edge.label;
      ways_bits |= edge.ways;
      made.labels.push_back(static_cast<std::uint16_t>(edge.label));
      made.children.push_back(is_last ? 0 : index_.number_of(state));
    });
    if (label_bits >= decision_diagram::most_labels)
      throw over_budget{decision_diagram::most_labels, "kinds of item that the rules tell apart"};
    if (ways_bits <= 1 && ways.empty()) return;
    limit_->grow(ways, made.labels.capacity() - ways.size());
    ways.resize(earlier, 1);
    transitions_.for_each(
        [&](const auto& edge, const auto* /*state*/) { ways.push_back(edge.ways); });
  }

  /// A layer's first nodes tell how many transitions it will have, which spares copying it as it
  /// grows.
  void make_room(decision_diagram::layer& made, std::size_t node, std::size_t nodes) {
    if (made.labels.size() + transitions_.size() <= made.labels.capacity()) return;
    std::size_t expected = std::min<std::size_t>(transitions_.size() * (nodes - node), 4'096);
    if (node >= 1'000) {
      expected =
          std::min(made.labels.size() * 17 / 16 * (nodes - node) / node, 20 * made.labels.size());
    }
    const std::size_t more = std::max(transitions_.size(), expected);
    limit_->grow(made.labels, more);
    limit_->grow(made.children, more);
  }

  const automaton* parts_;
  budget* limit_;
  std::size_t words_;
  transition_finder finder_;
  std::vector<std::uint64_t> states_;
  state_index index_;
  transition_list transitions_;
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
std::size_t limbs_for(const decision_diagram::layer& made, const transition_ways& ways,
                      const decision_diagram::layer& next) {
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
void count_in_registers(decision_diagram::layer& made, const transition_ways& ways,
                        const decision_diagram::layer& next) {
  std::uint16_t* labels = made.labels.data();
  std::uint32_t* children = made.children.data();
  const std::uint64_t* counts = next.counts.data();
  const std::uint32_t* times = ways.empty() ? nullptr : ways.data();
  std::uint32_t kept = 0;
  for (std::size_t node = 0, edge = 0; node < made.nodes(); ++node) {
    checkpoint_at(node);
    uint128 sum = 0;
    for (const std::size_t end = made.firsts[node + 1]; edge < end; ++edge) {
      const std::uint64_t* limbs = counts + (children[edge] * NextLimbs);
      const uint128 value =
          NextLimbs == 1 ? limbs[0] : (uint128{limbs[NextLimbs - 1]} << 64U) | limbs[0];
      if (value == 0) continue;
      sum += times == nullptr ? value : value * times[edge];
      if (kept != edge) {
        labels[kept] = labels[edge];
        children[kept] = children[edge];
      }
      ++kept;
    }
    made.firsts[node + 1] = kept;
    made.counts[node * made.limbs] = static_cast<std::uint64_t>(sum);
    if (made.limbs == 2) made.counts[(2 * node) + 1] = static_cast<std::uint64_t>(sum >> 64U);
  }
}

/// Also drops the transitions that lead nowhere.
void count_layer(decision_diagram::layer& made, const transition_ways& ways,
                 const decision_diagram::layer& next, budget& limit) {
  made.limbs = limbs_for(made, ways, next);
  limit.work(made.labels.size() * made.limbs / 4);
  limit.grow(made.counts, made.nodes() * made.limbs);
  made.counts.resize(made.nodes() * made.limbs);
  if (made.limbs <= 2 && next.limbs == 1) return count_in_registers<1>(made, ways, next);
  if (made.limbs <= 2 && next.limbs == 2) return count_in_registers<2>(made, ways, next);
  std::uint32_t kept = 0;
  for (std::size_t node = 0, edge = 0; node < made.nodes(); ++node) {
    checkpoint_at(node);
    const std::span sum{&made.counts[node * made.limbs], made.limbs};
    for (; edge < made.firsts[node + 1]; ++edge) {
      const std::span value{&next.counts[made.children[edge] * next.limbs], next.limbs};
      add_multiple(sum, value, ways.empty() ? 1 : ways[edge]);
      made.labels[kept] = made.labels[edge];
      made.children[kept] = made.children[edge];
      if (value[0] != 0 || std::ranges::any_of(value, [](std::uint64_t limb) { return limb != 0; }))
        ++kept;
    }
    made.firsts[node + 1] = kept;
  }
}

}  // namespace

integer decision_diagram::layer::count(std::uint32_t node) const {
  if (limbs == 1) return counts[node];
  return limb_access::from_limbs({&counts[node * limbs], limbs});
}

decision_diagram::decision_diagram(const automaton& parts, budget& limit) {
  const std::size_t width = parts.width;
  limit.charge((width + 1) * (sizeof(layer) + sizeof(transition_ways)));
  layers_.resize(width + 1);
  std::vector<transition_ways> ways(width);
  {
    explorer states(parts, limit);
    layers_.back().firsts = {0, 0};
    layers_.back().counts = {width > 0 || states.accepts_start() ? 1U : 0U};
    for (std::size_t place = 0; place < width; ++place)
      states.explore(place, layers_[place], ways[place]);
  }
  for (std::size_t place = width; place-- > 0;) {
    checkpoint({"counting", width, width});
    count_layer(layers_[place], ways[place], layers_[place + 1], limit);
    limit.release(ways[place]);
  }
}

}  // namespace permdex::detail
