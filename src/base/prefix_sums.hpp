#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include <permdex/detail/small_buffer.hpp>

namespace permdex::detail {

/// Counters in a Fenwick tree: sums, searches and updates take logarithmic time.
class prefix_sums {
 public:
  struct place {
    std::size_t counter;
    std::uint32_t within;
  };

  template <class CountAt>
  prefix_sums(std::size_t size, CountAt count_at) : tree_(std::bit_ceil(size), 0) {
    // Padding to a power of two spares the search a bounds check; the total is never needed.
    for (std::size_t node = 1; node < tree_.size(); ++node) {
      if (node <= size) tree_[node] += count_at(node - 1);
      const std::size_t parent = node + lowest_bit(node);
      if (parent < tree_.size()) tree_[parent] += tree_[node];
    }
  }

  /// The sum of the counters before `counter`.
  [[nodiscard]] std::uint32_t before(std::size_t counter) const {
    std::uint32_t sum = 0;
    for (std::size_t node = counter; node > 0; node &= node - 1) sum += tree_[node];
    return sum;
  }

  /// A change below 0 wraps, and so subtracts.
  void add(std::size_t counter, std::uint32_t change) {
    for (std::size_t node = counter + 1; node < tree_.size(); node += lowest_bit(node))
      tree_[node] += change;
  }
  void decrement(std::size_t counter) { add(counter, UINT32_MAX); }

  /// The counter that holds unit number `unit`, counting across all of them.
  [[nodiscard]] place find(std::uint32_t unit) const {
    return descend(unit, [](std::size_t, std::uint32_t) {});
  }

  /// find() and decrement() in one pass.
  place take(std::uint32_t unit) {
    return descend(unit,
                   [&](std::size_t node, std::uint32_t passed) { tree_[node] -= passed + 1; });
  }

 private:
  static std::size_t lowest_bit(std::size_t node) { return node & (0 - node); }

  // Masks rather than branches: the way down is as good as random.
  template <class Touch>
  [[nodiscard]] place descend(std::uint32_t unit, Touch touch) const {
    std::size_t counter = 0;
    for (std::size_t step = tree_.size() / 2; step > 0; step /= 2) {
      const std::uint32_t sum = tree_[counter + step];
      const std::uint32_t passed = 0 - static_cast<std::uint32_t>(sum <= unit);
      touch(counter + step, passed);
      unit -= sum & passed;
      counter += step & passed;
    }
    return {.counter = counter, .within = unit};
  }

  row_buffer tree_;
};

}  // namespace permdex::detail
