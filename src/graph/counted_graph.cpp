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

}  // namespace

class counted_graph::builder::explorer {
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

  /// Of the layer that is to be explored next.
  [[nodiscard]] std::size_t waiting_nodes() const { return states_.size() / words_; }

  void explore(std::size_t place, counted_graph::layer& made, step_ways& ways) {
    const std::size_t nodes = waiting_nodes();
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
      if (!is_last && nodes > most_cached_nodes)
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
  static constexpr std::size_t most_cached_nodes = 2'000;

  /// Layers that are still growing mostly go on so until the middle of the row, and shrink as they
  /// grew.
  [[nodiscard]] std::size_t layers_as_large(std::size_t place) const {
    return 2 * place < parts_->width ? parts_->width - (2 * place) : 0;
  }

  [[gnu::always_inline]] void keep_steps(bool is_last, counted_graph::layer& made,
                                         step_ways& ways) {
    const std::size_t earlier = made.labels.size();
    std::uint32_t label_bits = 0;
    std::uint32_t ways_bits = 0;
    steps_.for_each([&](const move_list::move& step, const std::uint64_t* state) {
      label_bits |= step.label;
      ways_bits |= step.ways;
      made.labels.push_back(static_cast<std::uint16_t>(step.label));
      made.children.push_back(is_last ? 0 : index_.number_of(state));
    });
    if (label_bits >= counted_graph::most_labels)
      throw over_budget{counted_graph::most_labels, "kinds of item that the rules tell apart"};
    if (ways_bits <= 1 && ways.empty()) return;
    limit_->grow(ways, made.labels.capacity() - ways.size());
    ways.resize(earlier, 1);
    steps_.for_each([&](const auto& step, const auto* /*state*/) { ways.push_back(step.ways); });
  }

  /// A layer's first nodes tell how many steps it will have, which spares copying it as it grows.
  void make_room(counted_graph::layer& made, std::size_t node, std::size_t nodes) {
    if (made.labels.size() + steps_.size() <= made.labels.capacity()) return;
    std::size_t expected = std::min<std::size_t>(steps_.size() * (nodes - node), 4'096);
    if (node >= 1'000) {
      expected =
          std::min(made.labels.size() * 17 / 16 * (nodes - node) / node, 20 * made.labels.size());
    }
    const std::size_t more = std::max(steps_.size(), expected);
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
};

namespace {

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

counted_graph::counted_graph(const recipe& parts, budget& limit)
    : counted_graph(builder(parts, limit).finish()) {}

counted_graph::builder::builder(const recipe& parts, budget& limit) : limit_(limit) {
  limit.charge((parts.width + 1) * (sizeof(layer) + sizeof(step_ways)));
  layers_.resize(parts.width + 1);
  ways_.resize(parts.width);
  states_ = std::make_unique<explorer>(parts, limit);
  layers_.back().firsts = {0, 0};
  layers_.back().counts = {parts.width > 0 || states_->accepts_start() ? 1U : 0U};
}

counted_graph::builder::~builder() = default;

void counted_graph::builder::explore_layer() {
  const std::uint64_t before = limit_.steps();
  states_->explore(place_, layers_[place_], ways_[place_]);
  steps_of_last_layer_ = limit_.steps() - before;
  ++place_;
}

double counted_graph::builder::nodes_at(std::size_t place) const {
  return static_cast<double>(std::max<std::size_t>(layers_[place].nodes(), 1));
}

double counted_graph::builder::next_growth() const {
  return static_cast<double>(states_->waiting_nodes()) / nodes_at(place_ - 1);
}

// Growth slows from layer to layer. It is taken to go on slowing as it last did, though the first
// layers say little about that.
std::uint64_t counted_graph::builder::expected_steps() const {
  if (place_ == 0 || is_explored()) return limit_.steps();
  double growth = next_growth();
  const double least_slowing = place_ < 4 ? 0.75 : 0.97;
  const double slowing =
      place_ == 1 ? 0
                  : std::min(growth * nodes_at(place_ - 2) / nodes_at(place_ - 1), least_slowing);
  auto steps = static_cast<double>(limit_.steps());
  auto of_layer = static_cast<double>(steps_of_last_layer_);
  for (std::size_t place = place_; place < ways_.size() && of_layer >= 1; ++place) {
    of_layer *= growth;
    steps += of_layer;
    growth *= slowing;
  }
  return static_cast<std::uint64_t>(std::min(steps, 0x1p60));
}

std::uint64_t counted_graph::builder::steps_after_next_layer() const {
  if (place_ == 0 || is_explored()) return limit_.steps();
  return limit_.steps() +
         static_cast<std::uint64_t>(static_cast<double>(steps_of_last_layer_) * next_growth());
}

counted_graph counted_graph::builder::finish() && {
  while (!is_explored()) explore_layer();
  states_.reset();
  const std::size_t width = ways_.size();
  for (std::size_t place = width; place-- > 0;) {
    checkpoint({"counting", width, width});
    count_layer(layers_[place], ways_[place], layers_[place + 1], limit_);
    limit_.release(ways_[place]);
  }
  return {std::move(layers_), limit_.steps() - steps_at_start_};
}

}  // namespace permdex::detail
