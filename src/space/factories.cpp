// From the user's sizes to a space.

#include <permdex/limits.hpp>
#include <permdex/space.hpp>

#include "arithmetic/fixed_words.hpp"
#include "arithmetic/range_checks.hpp"
#include "families/table.hpp"
#include "space/described.hpp"
#include "space/selection.hpp"

namespace permdex {

space::space(detail::selection rows)
    : rows_(std::make_shared<const detail::selection>(std::move(rows))) {
  const detail::description& shape = rows_->shape();
  if (rows_->is_whole() && !shape.is_ruled() && shape.kind->has_orders &&
      shape.width == shape.symbols() && shape.width <= detail::most_short_shuffle)
    short_shuffle_ = shape.width;
}

space space::of_items(std::string_view family, const integer& n, const std::optional<integer>& k,
                      order which) {
  return detail::make_space(
      describe(detail::family_named(family), {detail::checked_items(n)}, k, which));
}

space space::of_sizes(std::string_view family, const detail::symbol_counts& sizes,
                      const std::optional<integer>& k) {
  return detail::make_space(describe(detail::family_named(family), sizes.values, k));
}

space space::groups(const integer& n, const group_options& options) {
  return detail::make_space(detail::describe_groups(n, options));
}

std::string_view space::method() const {
  const detail::ladder* rungs = rows_->source().rungs();
  return rungs == nullptr ? detail::by_formula : rungs->method();
}

std::string_view space::jumps_by() const {
  const detail::ladder* rungs = rows_->source().rungs();
  return rungs == nullptr ? detail::by_formula : rungs->jumps_by();
}

void space::prepare() const {
  const detail::numbering& whole = rows_->whole();
  if (whole.word_count() == 0U) return;
  if (const detail::ladder* rungs = rows_->source().rungs()) rungs->build_quickest();
  if (jumps_by() != detail::by_formula || width() > detail::most_fixed_bits) return;
  rows_->steps().prepare();
  if (whole.count().bit_width() > detail::most_fixed_bits) return;
  // A formula's own small tables cost no more than the jumps that earn them.
  detail::row_buffer row(width());
  for (std::uint64_t paid = 0; paid < detail::tuning::table_price; paid += detail::tuning::jump)
    whole.unrank(0, row.data());
}

const detail::description& detail::description_of(const space& rows) {
  return space_access::rows(rows).shape();
}

bool detail::is_counted(const space& rows) {
  return space_access::rows(rows).source().is_counted();
}

bool detail::counts_quickly(const space& rows) {
  return space_access::rows(rows).source().counts_quickly();
}

std::size_t detail::drawn_width(const space& rows) {
  return lacks_items(description_of(rows)) ? 0 : rows.width();
}

space detail::make_space(description shape) {
  return space_access::make(selection(std::move(shape)));
}

}  // namespace permdex
