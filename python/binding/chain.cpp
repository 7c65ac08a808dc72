// The numbering of a chain. Its rows are made by its parts.

#include <exception>
#include <optional>
#include <vector>

#include "random_bits.hpp"
#include "selections.hpp"

namespace permdex::python {
namespace {

using internal::chain_rows;

nb::tuple locate(const chain_rows& rows, nb::handle given) {
  const integer index = to_integer(given);
  const internal::chain_place found = released([&] {
    if (index >= 0) return rows.locate(index);
    if (-index > rows.count()) internal::fail_index(index, rows.count());
    return rows.locate(index + rows.count());
  });
  return nb::make_tuple(found.part, to_int(found.index));
}

/// `find_in(part)` gives an index or None, and so does this.
nb::object find(const chain_rows& rows, std::size_t width, const nb::callable& find_in) {
  released([&] { return rows.count(); });
  try {
    return to_int(rows.rank(width, [&](std::size_t part) {
      const nb::object index = checked(
          or_wait_for_exit([&] { return PyObject_CallFunction(find_in.ptr(), "n", part); }));
      if (index.is_none()) throw std::invalid_argument("absent");
      return to_integer(index);
    }));
  } catch (const std::invalid_argument&) {
    return nb::none();
  }
}

void check_rules(const chain_rows& rows, std::size_t rules, const nb::callable& apply) {
  try {
    rows.check_rules(rules, [&](std::size_t part, std::size_t first, std::size_t end) {
      try {
        checked(or_wait_for_exit(
            [&] { return PyObject_CallFunction(apply.ptr(), "nnn", part, first, end); }));
      } catch (const nb::python_error& error) {
        if (!error.matches(PyExc_ValueError)) throw;
        std::throw_with_nested(std::invalid_argument("misfit"));
      }
    });
  } catch (const std::invalid_argument& error) {
    std::rethrow_if_nested(error);
    throw;
  }
}

nb::object stretches(const chain_rows& rows) {
  const auto found = released([&] { return rows.stretches(); });
  if (!found) return nb::none();
  nb::list listed;
  for (const internal::chain_stretch& each : *found)
    listed.append(nb::make_tuple(each.part, each.rows));
  return listed;
}

nb::list draw(const chain_rows& rows, nb::handle size, nb::handle seed, bool replace) {
  random_bits bits(seed);
  const integer wanted = to_integer(size);
  const auto next = released([&]() -> std::function<integer(internal::word_source)> {
    if (!replace) return rows.sampler(wanted);
    return [&](internal::word_source words) { return rows.draw(words); };
  });
  const signal_watch watch(false);
  nb::list indexes;
  while (indexes.size() < wanted) {
    check_signals();
    indexes.append(to_int(next(internal::word_source(bits))));
  }
  return indexes;
}

}  // namespace

void bind_chain(nb::module_& module) {
  with_selections(nb::class_<chain_rows>(module, "ChainRows"))
      .def("__init__",
           [](chain_rows* self, const nb::list& parts) { new (self) chain_rows(to_spaces(parts)); })
      .def_prop_ro("empty",
                   [](const chain_rows& self) { return released([&] { return self.empty(); }); })
      .def("check_rules", check_rules)
      .def("locate", locate, nb::arg().none())
      .def("find", find)
      .def("stretches", stretches)
      .def("draw", draw, nb::arg(), nb::arg().none(), nb::arg());
  module.attr("most_chain_parts") = limits::chain_parts;
}

}  // namespace permdex::python
