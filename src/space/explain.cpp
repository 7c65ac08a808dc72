// Works by asking the space what other digits would have given, so no rule is written out twice.

#include "space/explain.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include <permdex/codes.hpp>
#include <permdex/search.hpp>

#include "orders/digit_order.hpp"
#include "space/selection.hpp"

namespace permdex::detail {
namespace {

void explain_digits(const digit_order& rule, const integer& index, explanation& result) {
  const std::size_t width = rule.width();
  std::vector<std::uint32_t> other(width);
  integer weight = 1;
  for (std::size_t at = width; at-- > 0; weight *= rule.places()[at]) {
    explained_step& step = result.steps.emplace_back();
    step.radix = rule.places()[at];
    step.digit = static_cast<std::uint32_t>((index / weight % step.radix).to_uint64());
    step.adds = weight * step.digit;
    if (const auto settled = rule.place_settled_by(at)) {
      step.place = *settled;
      step.pick = result.row[*settled];
      for (std::uint32_t digit = 0; digit < step.radix; ++digit) {
        rule.unrank(index - step.adds + (weight * digit), other.data());
        step.pool.push_back(other[*settled]);
      }
    } else {
      result.inserts = true;
      step.pick = static_cast<std::uint32_t>(at);
      for (const std::uint32_t item : result.row) {
        if (item == at) step.place = step.pool.size();
        if (item < at) step.pool.push_back(item);
      }
    }
  }
  // Steps go in the order that they use up the pool, or build up the row.
  if (result.inserts || rule.places().step < 0) std::ranges::reverse(result.steps);
}

/// For any lexicographic space: the pool is the entries that can follow the prefix so far.
void explain_tree(const space& rows, const integer& index, explanation& result) {
  integer first;
  for (std::size_t place = 0; place < result.row.size(); ++place) {
    explained_step& step = result.steps.emplace_back();
    step.place = place;
    step.pick = result.row[place];
    subtree_walker tree(rows, first, index + 1);
    do {
      step.pool.push_back(tree.row()[place]);
    } while (tree.skip(place + 1));
    step.digit = static_cast<std::uint32_t>(step.pool.size() - 1);
    step.adds = rows.rank(tree.row()) - first;
    first += step.adds;

    subtree_walker later(rows, index, rows.count());
    while (later.skip(place + 1) == place) step.pool.push_back(later.row()[place]);
    step.radix = static_cast<std::uint32_t>(step.pool.size());
  }
}

}  // namespace

explanation explain(const space& rows, const integer& index) {
  explanation result;
  result.row = rows.unrank(index);
  const numbering& whole = space_access::rows(rows).whole();
  if (space_access::rows(rows).shape().which == order::lexicographic) {
    explain_tree(rows, index, result);
  } else {
    explain_digits(dynamic_cast<const digit_order&>(whole), index, result);
  }

  // The codes depend only on how entries compare, so any row has them.
  std::vector<std::uint32_t> by_entry(result.row.size());
  std::iota(by_entry.begin(), by_entry.end(), 0U);
  std::ranges::sort(by_entry, {}, [&](std::uint32_t at) { return std::pair{result.row[at], at}; });
  result.lehmer = lehmer_code(inverse(by_entry));
  result.greater = lehmer_to_greater(result.lehmer);
  return result;
}

}  // namespace permdex::detail
