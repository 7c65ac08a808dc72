// Spaces of groups, and rounds.

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <string>
#include <vector>

#include "item_rows.hpp"
#include "random_bits.hpp"
#include "threads.hpp"

namespace permdex::python {
namespace {

using internal::item_classes;

/// None, a number, or both ends, of which the second may be None.
number_or_range to_number_or_range(nb::handle given) {
  if (given.is_none()) return {};
  if (!PyTuple_Check(given.ptr())) return to_integer(given);
  const nb::object most = given[1];
  return {to_integer(given[0]), most.is_none() ? std::nullopt : std::optional{to_integer(most)}};
}

space group_space(nb::handle items, nb::handle k, nb::handle size, const nb::tuple& sizes,
                  nb::handle names) {
  group_options options{.k = to_number_or_range(k), .size = to_number_or_range(size)};
  for (const nb::handle each : sizes) options.sizes.push_back(to_integer(each));
  if (!names.is_none()) options.names = nb::len(names);
  const integer count = to_integer(items);
  return released([&] { return space::groups(count, options); });
}

nb::object rank_groups(const space& rows, const item_classes* classes, const nb::list& members) {
  const auto groups = to_rows(members);
  return to_int(released([&] { return internal::rank_groups(rows, classes, groups); }));
}

/// What a machine raises is passed on.
std::uint64_t count_groups(const space& rows, const item_classes* classes, const nb::list& members,
                           bool stops_at_one) {
  const auto groups = to_rows(members);
  try {
    return released([&] {
      return internal::count_groups(rows, classes, groups, stops_at_one ? 1 : UINT64_MAX);
    });
  } catch (const std::invalid_argument&) {
    return 0;
  }
}

nb::list row_of_groups(const space& rows, const item_classes* classes, const nb::list& members) {
  return to_list(internal::row_of_groups(rows, classes, to_rows(members)));
}

nb::tuple table_lines(const space& rows, const nb::list& entries, bool has_sides) {
  internal::table_lines lines{.has_sides = has_sides};
  for (const nb::handle row : entries) lines.add(rows, nullptr, to_row(row));
  return nb::make_tuple(to_list(lines.items), to_list(lines.groups), to_list(lines.sides),
                        to_list(lines.numbers));
}

nb::list in_turn(const item_classes* classes, nb::handle given) {
  std::vector<std::uint32_t> row = to_row(given);
  internal::take_in_turn(classes, row);
  return to_list(row);
}

/// Its name, and any note.
nb::tuple added_column(const std::string& usual, const std::vector<std::string>& own) {
  const internal::added_column added(usual, own);
  return nb::make_tuple(added.name, added.note.text);
}

auto namer(const nb::object& name_of) {
  return [name_of = nb::handle(name_of)](std::uint32_t number) {
    const gil_hold gil;
    return nb::cast<std::string>(name_of(number));
  };
}

/// The rounds' entries, and any notes. `played` is a Played.
nb::tuple make_rounds(const space& rows, nb::handle m, nb::handle seed, const std::string& asked,
                      nb::handle played, bool nearest, bool sit_out, bool sides,
                      const nb::object& name_of) {
  random_bits bits(seed);
  const integer count = to_integer(m);
  round_options options{.balance = internal::balance_named(asked),
                        .nearest = nearest,
                        .sit_out = sit_out,
                        .sides = sides};
  internal::roster known(rows, options, namer(name_of));
  const nb::object name_of_line = played.attr("name_of");
  known.add({.columns = to_rows(nb::cast<nb::list>(played.attr("columns"))),
             .names = nb::cast<std::optional<std::size_t>>(played.attr("names")),
             .rounds = to_row(played.attr("rounds")),
             .groups = to_row(played.attr("groups")),
             .sides = to_row(played.attr("sides")),
             .name_of = namer(name_of_line)});
  const auto made = released([&] {
    return internal::make_rounds(rows, count, options, internal::word_source(bits), namer(name_of));
  });
  nb::list rounds;
  for (const std::vector<std::uint32_t>& row : made.rounds) rounds.append(to_list(row));
  const std::string repeats =
      made.repeats.empty() ? "" : "these rounds are not balanced: " + made.repeats;
  return nb::make_tuple(rounds, std::vector{known.note(), made.uneven_turns, repeats});
}

}  // namespace

void bind_groups(nb::module_& module) {
  const auto any = nb::arg().none();
  module.attr("no_key") = internal::key_table::no_key;
  module.def("group_space", group_space, any, any, any, nb::arg(), any);
  module.def("rank_groups", rank_groups, nb::arg(), any, nb::arg());
  module.def("count_groups", count_groups, nb::arg(), any, nb::arg(), nb::arg());
  module.def("row_of_groups", row_of_groups, nb::arg(), any, nb::arg());
  module.attr("sitting_out") = sitting_out;
  module.def("table_lines", table_lines);
  module.def("in_turn", in_turn, any, nb::arg());
  module.def("added_column", added_column);
  module.def("rounds", make_rounds, nb::arg(), any, any, nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg(), nb::arg());
}

}  // namespace permdex::python
