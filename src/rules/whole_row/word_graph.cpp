#include "rules/whole_row/word_graph.hpp"

#include <numeric>
#include <tuple>
#include <utility>

namespace permdex::detail {

word_graph::word_graph(std::vector<std::uint32_t> list, std::size_t k, bool round)
    : node_size(k - 1), keys(std::move(list)) {
  for (std::size_t at = 0; round && at < node_size; ++at) keys.push_back(keys[at]);
  const auto word_at = [&](std::uint32_t place) { return const_row_span{&keys[place], node_size}; };
  starts.resize(keys.size() + 1 - node_size);
  const auto words = static_cast<std::uint32_t>(starts.size() - 1);
  std::iota(starts.begin(), starts.end(), 0U);
  std::ranges::sort(starts, std::ranges::lexicographical_compare, word_at);
  starts.erase(std::ranges::unique(starts, std::ranges::equal, word_at).begin(), starts.end());

  std::vector<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>> all;
  first = last = node_of(word_at(0));
  for (std::uint32_t place = 0; place < words; ++place) {
    const std::uint32_t from = std::exchange(last, node_of(word_at(place + 1)));
    all.emplace_back(from, keys[place + node_size], last);
  }
  std::ranges::sort(all);
  firsts.resize(starts.size() + 1);
  for (const auto& [from, key, to] : all) {
    if (edges.empty() || edges.back().from != from || edges.back().key != key) {
      edges.push_back({from, key, to});
      counts.push_back(0);
      ++firsts[from + 1];
    }
    ++counts.back();
  }
  std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());
}

std::uint32_t word_graph::edge_of(std::uint32_t node, std::uint32_t key) const {
  if (node == none) return none;
  const edge* end = edges.data() + firsts[node + 1];
  const edge* found =
      std::ranges::lower_bound(edges.data() + firsts[node], end, key, {}, &edge::key);
  return found != end && found->key == key ? static_cast<std::uint32_t>(found - edges.data())
                                           : none;
}

std::uint32_t word_graph::node_of(const_row_span start) const {
  const auto start_at = [&](std::uint32_t place) {
    return const_row_span{&keys[place], start.size()};
  };
  const auto found =
      std::ranges::lower_bound(starts, start, std::ranges::lexicographical_compare, start_at);
  return found != starts.end() && std::ranges::equal(start_at(*found), start)
             ? static_cast<std::uint32_t>(found - starts.begin())
             : none;
}

}  // namespace permdex::detail
