#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "arithmetic/mixed_radix.hpp"

namespace permdex::detail {

/// Radix conversion by divide and conquer. Neighbouring radices are packed into words, a few words
/// make a leaf, and each node keeps the product of the radices in its less significant half.
class product_tree {
 public:
  explicit product_tree(radices places);

  void split(const integer& index, row_span digits) const { split(root(), index, digits); }
  [[nodiscard]] integer join(const_row_span digits) const { return join(root(), digits); }

 private:
  /// Covers words [first, last). Children of node i are 2i and 2i + 1.
  struct node {
    std::size_t id;
    std::size_t first;
    std::size_t last;

    [[nodiscard]] std::size_t middle() const { return first + ((last - first) / 2); }
    [[nodiscard]] node high() const { return {.id = 2 * id, .first = first, .last = middle()}; }
    [[nodiscard]] node low() const { return {.id = (2 * id) + 1, .first = middle(), .last = last}; }
    [[nodiscard]] bool is_leaf() const { return last - first <= leaf_words; }
  };

  /// A product with its factors of two set apart, since shifts are cheaper than multiplications.
  struct weight {
    integer odd;
    std::size_t twos = 0;
  };

  /// Up to here, a word at a time beats dividing by halves.
  static constexpr std::size_t leaf_words = 16;

  [[nodiscard]] node root() const { return {.id = 1, .first = 0, .last = word_products_.size()}; }
  weight build(node at);
  void split(node at, const integer& value, row_span digits) const;
  void split_leaf(node at, const integer& value, row_span digits) const;
  [[nodiscard]] integer join(node at, const_row_span digits) const;
  [[nodiscard]] integer join_leaf(node at, const_row_span digits) const;

  radices places_;
  std::vector<std::uint64_t> word_products_;
  std::vector<std::uint32_t> word_starts_;
  std::vector<weight> low_weights_;
};

}  // namespace permdex::detail
