// check, conflict, distribution and best.

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <vector>

#include "random_bits.hpp"
#include "threads.hpp"

namespace permdex::python {
namespace {

/// Each is the rule's number or None, the places, and a note.
nb::list to_breaches(const std::vector<breach>& breaches) {
  nb::list listed;
  for (const breach& each : breaches)
    listed.append(nb::make_tuple(
        each.rule, to_list(std::vector<std::uint32_t>(each.places.begin(), each.places.end())),
        each.note));
  return listed;
}

nb::list check_row(const space& rows, const nb::list& classes, nb::handle wanted) {
  if (wanted.is_none()) return to_breaches(released([&] { return rows.check(); }));
  const auto lists = to_class_lists(classes);
  const std::vector<std::uint32_t> row = to_row(wanted);
  return to_breaches(released([&] { return internal::check_classes(rows, lists, row); }));
}

nb::list check_members(const space& rows, const internal::item_classes* classes,
                       const nb::list& members) {
  const auto groups = to_rows(members);
  return to_breaches(released([&] { return internal::check_groups(rows, classes, groups); }));
}

/// The rules' numbers, and whether none can be dropped.
nb::tuple conflict(const nb::list& parts) {
  const std::vector<space> spaces = to_spaces(parts);
  const rule_conflict found = released([&] { return internal::conflict_of(spaces); });
  return nb::make_tuple(to_list(std::vector<std::uint32_t>(found.rules.begin(), found.rules.end())),
                        found.is_minimal);
}

/// From each value, or if that is not whole its numerator and denominator, to its count.
nb::dict distribution(const nb::list& parts) {
  const std::vector<space> spaces = to_spaces(parts);
  const std::vector<value_count> found =
      released([&] { return internal::distribution_of(spaces); });
  nb::dict counts;
  std::vector<nb::object> made;
  made.reserve(found.size());
  for (const auto& [value, count] : found) {
    // Most are symmetric, and a long int takes longer to make than to compare.
    const std::size_t mirror = found.size() - 1 - made.size();
    made.push_back(mirror < made.size() && found[mirror].count == count ? made[mirror]
                                                                        : to_int(count));
    const nb::object top = to_int(value.numerator());
    counts[value.denominator() == 1 ? top : nb::make_tuple(top, to_int(value.denominator()))] =
        made.back();
  }
  return counts;
}

/// The part, its row, the values, the broken wishes, whether it is proved, and whether Ctrl-C
/// stopped the search.
nb::tuple best(const nb::list& parts, nb::handle seed, bool approximate, double effort,
               const nb::callable& name_of) {
  const std::vector<space> spaces = to_spaces(parts);
  random_bits bits(seed);
  const internal::best_request request{{approximate, effort}, [&](std::uint32_t symbol) {
                                         const gil_hold gil;
                                         return nb::cast<std::string>(name_of(symbol));
                                       }};
  const internal::best_found found =
      released([&] { return internal::best_of(spaces, request, internal::word_source(bits)); });
  try {
    if (found.stopped_by) std::rethrow_exception(found.stopped_by);
  } catch (const nb::python_error& error) {
    if (!error.matches(PyExc_KeyboardInterrupt)) throw;
  }
  nb::list values;
  for (const decimal& value : found.values)
    values.append(nb::make_tuple(to_int(value.numerator()), to_int(value.denominator())));
  nb::list broken;
  for (const auto& [wish, items] : found.broken)
    broken.append(nb::make_tuple(wish, to_list(items)));
  return nb::make_tuple(found.part, to_list(found.row), values, broken, found.proved,
                        found.stopped_by != nullptr);
}

}  // namespace

void bind_questions(nb::module_& module) {
  module.def("check", check_row, nb::arg(), nb::arg(), nb::arg().none());
  module.def("check_groups", check_members, nb::arg(), nb::arg().none(), nb::arg());
  module.def("best", best, nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg());
  module.def("conflict", conflict);
  module.def("distribution", distribution);
}

}  // namespace permdex::python
