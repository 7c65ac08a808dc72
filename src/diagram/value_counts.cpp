#include "diagram/value_counts.hpp"

#include <map>

#include "base/watch.hpp"
#include "diagram/diagram_numbering.hpp"
#include "diagram/state_index.hpp"

namespace permdex::detail {

rows_by_value count_final_values(const automaton& parts, const machine& statistic,
                                 std::vector<std::uint32_t> copies, budget& limit) {
  const std::size_t words = parts.layout.words();
  transition_finder finder(parts);
  transition_list transitions(words);
  state_index index(parts.layout, limit);
  std::vector<std::uint64_t> states;
  limit.grow(states, words);
  std::ranges::copy(finder.start(), std::back_inserter(states));
  // The prefixes that lead to each state.
  std::vector<integer> prefixes(parts.width > 0 || finder.accepts(states.data()) ? 1 : 0, 1);
  std::uint64_t held_bytes = 0;
  for (std::size_t place = 0; place < parts.width; ++place) {
    std::vector<integer> longer;
    const std::uint64_t earlier_bytes = std::exchange(held_bytes, 0);
    for (std::size_t node = 0; node < prefixes.size(); ++node) {
      if (node % 64 == 0) checkpoint({"counting", place, parts.width});
      limit.work(finder.find(&states[node * words], place, transitions));
      const std::uint64_t bytes = (2 * sizeof(integer)) + (prefixes[node].bit_width() / 8);
      transitions.for_each([&](const transition& edge, const std::uint64_t* state) {
        const std::uint32_t child = index.number_of(state);
        if (child == longer.size()) {
          limit.charge(bytes);
          held_bytes += bytes;
          longer.emplace_back();
        }
        longer[child] += edge.ways == 1 ? prefixes[node] : prefixes[node] * edge.ways;
      });
    }
    prefixes = std::move(longer);
    limit.refund(earlier_bytes);
    index.finish_layer(states);
    for (const auto& each : parts.machines) each->leave(place);
  }
  std::map<int128, integer> counts;
  for (std::size_t node = 0; node < prefixes.size(); ++node)
    counts[statistic.value(&states[node * words])] += prefixes[node];
  const integer scale = times_counted(*parts.supply, std::move(copies));
  for (auto& [value, count] : counts) count /= scale;
  return {counts.begin(), counts.end()};
}

}  // namespace permdex::detail
