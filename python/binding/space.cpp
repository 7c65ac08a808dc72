#include <nanobind/stl/string.h>

#include <permdex/space.hpp>

#include "binding.hpp"
#include "threads.hpp"

namespace permdex::python {
namespace {

using internal::item_classes;

/// A method whose arguments are all integers, and which may take a while.
template <class... Integers>
auto with_integers(space (space::*method)(const Integers&...) const) {
  return [method](const space& self, std::conditional_t<true, nb::handle, Integers>... arguments) {
    const std::tuple values{to_integer(arguments)...};
    return released([&] {
      return std::apply([&](const auto&... each) { return (self.*method)(each...); }, values);
    });
  };
}

auto with_classes(integer (*find)(const space&, internal::class_lists, internal::const_row_span)) {
  return [find](const space& rows, const nb::list& classes, nb::handle wanted) {
    std::vector<const item_classes*> lists;
    for (const nb::handle each : classes)
      lists.push_back(each.is_none() ? nullptr : &nb::cast<const item_classes&>(each));
    const std::vector<std::uint32_t> row = to_row(wanted);
    return to_int(released([&] { return find(rows, lists, row); }));
  };
}

void make_described(space* self, const std::string& family, nb::handle size, nb::handle k,
                    const std::string& order_name) {
  std::vector<std::uint32_t> sizes;
  if (PyTuple_Check(size.ptr())) {
    sizes = to_row(size);
  } else {
    sizes.push_back(static_cast<std::uint32_t>(
        internal::checked_size("the number of items", to_integer(size), limits::items)));
  }
  internal::description shape = describe(internal::family_named(family), std::move(sizes),
                                         to_integer(k), parse_order(order_name));
  new (self) space(released([&] { return internal::make_space(std::move(shape)); }));
}

}  // namespace

void bind_space(nb::module_& module) {
  nb::list of_lists;
  nb::list need_k;
  for (const internal::family& kind : internal::all_families()) {
    if (kind.sizes == internal::family::sized_by::lists) of_lists.append(std::string(kind.name));
    if (kind.reuses || kind.sorted) need_k.append(std::string(kind.name));
  }
  module.attr("families_of_lists") = of_lists;
  module.attr("families_that_need_k") = need_k;

  nb::class_<space>(module, "Space")
      .def("__init__", make_described)
      .def("count",
           [](const space& self) { return to_int(released([&] { return self.count(); })); })
      .def_prop_ro("empty",
                   [](const space& self) {
                     return internal::is_counted(self) ? self.empty()
                                                       : released([&] { return self.empty(); });
                   })
      .def_prop_ro("width", [](const space& self) { return self.width(); })
      .def_prop_ro("symbols", [](const space& self) { return self.symbols(); })
      .def("slice", with_integers(&space::slice))
      .def("shard", with_integers(&space::shard))
      .def("stride", with_integers(&space::stride))
      .def("reversed", with_integers(&space::reversed))
      .def("shuffled",
           [](const space& self, std::uint64_t seed) {
             return released([&] { return self.shuffled(seed); });
           })
      .def("rank", with_classes(internal::rank_classes))
      .def("any_index", with_classes(internal::any_index_of_classes))
      .def("matches", with_classes(internal::count_classes));

  nb::class_<item_classes>(module, "ItemClasses")
      .def("__init__",
           [](item_classes* self, nb::handle class_of_item) {
             new (self) item_classes(to_row(class_of_item));
           })
      .def("counts", [](const item_classes& self) { return to_list(self.counts()); });
}

}  // namespace permdex::python
