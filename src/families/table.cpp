// The table of families: the one place that turns a description into a numbering.

#include "families/table.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "arithmetic/range_checks.hpp"
#include "families/empty.hpp"

namespace permdex::detail {

namespace {

using enum family::sized_by;

constexpr std::array family_table{
    &permutations_family,          &distinct_family,     &derangements_family,
    &distinct_derangements_family, &circular_family,     &product_family,
    &with_replacement_family,      &combinations_family, &combinations_with_replacement_family,
    &distinct_combinations_family, &groups_family};

}  // namespace

std::span<const family* const> all_families() {
  return family_table;
}

const family& family_named(std::string_view name) {
  const auto found = std::ranges::find(family_table, name, &family::name);
  if (found == family_table.end()) fail<std::invalid_argument>(quote(name), " is not a family");
  return **found;
}

description describe(const family& kind, std::vector<std::uint32_t> sizes,
                     const std::optional<integer>& k, order which) {
  if (kind.sizes == groups) fail<std::invalid_argument>(kind.name, " needs a plan of its sizes");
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

description describe_groups(const integer& items, const group_options& options) {
  const std::uint32_t n = checked_items(items);
  return {.kind = &groups_family,
          .sizes = {n},
          .width = n,
          .groups = std::make_shared<const group_plan>(n, options)};
}

bool lacks_items(const description& shape) {
  if (!shape.kind->reuses) return shape.width > shape.items();
  return shape.width > 0 && std::ranges::count(shape.sizes, 0U) > 0;
}

std::shared_ptr<const numbering> make_numbering(const description& shape) {
  return lacks_items(shape) ? make_empty(shape) : shape.kind->make(shape);
}

}  // namespace permdex::detail
