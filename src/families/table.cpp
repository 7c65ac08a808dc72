// The table of families: the one place that turns a description into a numbering.

#include "families/table.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "arithmetic/range_checks.hpp"
#include "families/empty.hpp"
#include "orders/orders.hpp"

namespace permdex::detail {

// Each is in its own file, and is given only descriptions with enough items for a row.
// NOLINTBEGIN(readability-redundant-declaration): only a unity build has seen them already
numbering_factory make_circular;
numbering_factory make_combinations;
numbering_factory make_derangements;
numbering_factory make_distinct;
numbering_factory make_distinct_combinations;
numbering_factory make_product;
// NOLINTEND(readability-redundant-declaration)

namespace {

using enum family::sized_by;

constexpr std::array family_table{
    family{.name = "permutations",
           .flags = "",
           .make = make_permutations,
           .has_orders = true,
           .is_quick = true},
    family{.name = "distinct_permutations",
           .flags = "--distinct",
           .make = make_distinct,
           .sizes = counts},
    family{.name = "derangements",
           .flags = "--derangements",
           .make = make_derangements,
           .deranged = true},
    family{.name = "distinct_derangements",
           .flags = "--derangements --distinct",
           .make = make_distinct,
           .sizes = counts,
           .deranged = true},
    family{.name = "circular_permutations",
           .flags = "--circular",
           .make = make_circular,
           .round = true,
           .is_quick = true},
    family{.name = "product",
           .flags = "--product",
           .make = make_product,
           .sizes = lists,
           .reuses = true,
           .is_quick = true},
    family{.name = "permutations_with_replacement",
           .flags = "--with-replacement",
           .make = make_product,
           .reuses = true,
           .is_quick = true},
    family{.name = "combinations",
           .flags = "--combinations",
           .make = make_combinations,
           .sorted = true},
    family{.name = "combinations_with_replacement",
           .flags = "--combinations --with-replacement",
           .make = make_combinations,
           .reuses = true,
           .sorted = true},
    family{.name = "distinct_combinations",
           .flags = "--combinations --distinct",
           .make = make_distinct_combinations,
           .sizes = counts,
           .sorted = true},
};

}  // namespace

std::span<const family> all_families() {
  return family_table;
}

const family& family_named(std::string_view name) {
  const auto* found = std::ranges::find(family_table, name, &family::name);
  if (found == family_table.end()) fail<std::invalid_argument>(quote(name), " is not a family");
  return *found;
}

description describe(const family& kind, std::vector<std::uint32_t> sizes,
                     const std::optional<integer>& k, order which) {
  if (kind.sizes == items ? sizes.size() != 1 : sizes.size() > limits::items) {
    fail<std::invalid_argument>(kind.name, " cannot have ", sizes.size(), " sizes");
  }
  description shape{.kind = &kind, .sizes = std::move(sizes), .which = which};
  const std::uint64_t total =
      kind.sizes == lists ? shape.sizes.size() : checked_items(shape.items());
  shape.width = checked_size("k", k.value_or(total), SIZE_MAX / sizeof(std::uint32_t));
  // A k past the number of items makes no rows, so no limit on their width applies to it.
  if (kind.reuses || shape.width <= total) checked_width(shape.width);
  if (kind.sizes == lists && (total == 0 ? shape.width : shape.width % total) != 0) {
    fail<std::invalid_argument>("k is ", shape.width, ", which is not a multiple of the ", total,
                                " lists");
  }
  if (kind.round && shape.width != total) {
    fail<std::invalid_argument>(kind.name, " needs all ", total, " items, but k is ", shape.width);
  }
  if (!kind.has_orders && which != order::lexicographic) {
    fail<std::invalid_argument>(kind.name, " has only lexicographic order, not ",
                                order_name(which));
  }
  return shape;
}

bool lacks_items(const description& shape) {
  if (!shape.kind->reuses) return shape.width > shape.items();
  return shape.width > 0 && std::ranges::count(shape.sizes, 0U) > 0;
}

const family& plain_family(const family& kind, family::sized_by sizes) {
  return *std::ranges::find_if(family_table, [&](const family& each) {
    return each.sizes == sizes && each.reuses == kind.reuses && each.sorted == kind.sorted;
  });
}

std::shared_ptr<const numbering> make_numbering(const description& shape) {
  return lacks_items(shape) ? make_empty(shape) : shape.kind->make(shape);
}

}  // namespace permdex::detail
