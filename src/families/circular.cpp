// The rows that start with item 0 are the first (n - 1)! lexicographic permutations.

#include <algorithm>
#include <numeric>
#include <vector>

#include <permdex/detail/item_classes.hpp>

#include "families/table.hpp"
#include "numbering/description.hpp"
#include "numbering/row_checks.hpp"
#include "orders/lexicographic.hpp"
#include "random/draws.hpp"
#include "rules/rule_kind.hpp"

namespace permdex::detail {
namespace {

class circular final : public lexicographic {
 public:
  explicit circular(std::uint32_t n) : lexicographic(n, n, std::max(n, 1U) - 1) {}

  [[nodiscard]] integer rank(rows_in row) const override {
    row_buffer entries = checked_permutation(row, width(), symbols());
    std::ranges::rotate(entries, std::ranges::find(entries, 0U));
    return lexicographic::rank(entries.data());
  }

  void draw(word_source words, rows_out row) const override {
    if (width() == 0) return;
    row.visit([&]<class T>(T* data) { std::iota(data, data + width(), T{}); });
    shuffle(words, row + 1, width() - 1);
  }

  // Any item equal to item 0 could be the one that comes first.
  [[nodiscard]] bool lowest_match(const item_classes& classes, const_row_span wanted,
                                  row_span row) const override {
    std::vector<std::uint32_t> turned(wanted.size());
    std::vector<std::uint32_t> candidate(wanted.size());
    std::ranges::fill(row, symbols());
    for (auto start = wanted.begin(); start != wanted.end(); ++start) {
      if (*start != classes.of(0)) continue;
      std::ranges::rotate_copy(wanted, start, turned.begin());
      if (lexicographic::lowest_match(classes, turned, candidate) &&
          std::ranges::lexicographical_compare(candidate, row)) {
        std::ranges::copy(candidate, row.begin());
      }
    }
    return true;
  }
};

std::shared_ptr<const numbering> make_circular(const description& shape) {
  return std::make_shared<circular>(shape.symbols());
}

std::vector<rule> first_item_first(const description& shape, const setting& /*space*/) {
  if (shape.width == 0) return {};
  return {make_rule({.kind = &pin_rule,
                     .numbers = {0},
                     .text = "that the first item comes first round a table",
                     .is_of_family = true})};
}

}  // namespace

constexpr family circular_family{.name = "circular_permutations",
                                 .make = make_circular,
                                 .narrows = &permutations_family,
                                 .conditions = first_item_first,
                                 .round = true,
                                 .is_tree_of_picks = true,
                                 .is_quick = true};

}  // namespace permdex::detail
