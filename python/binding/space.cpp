#include <nanobind/stl/string.h>

#include <permdex/space.hpp>

#include "binding.hpp"
#include "selections.hpp"

namespace permdex::python {
namespace {

using internal::item_classes;

/// With `may_be_absent`, a row that is not in the space gives None. What a machine raises is
/// passed on either way.
auto with_classes(integer (*find)(const space&, internal::class_lists, internal::const_row_span),
                  bool may_be_absent) {
  return [=](const space& rows, const nb::list& classes, nb::handle wanted) -> nb::object {
    const auto lists = to_class_lists(classes);
    const std::vector<std::uint32_t> row = to_row(wanted);
    try {
      return to_int(released([&] { return find(rows, lists, row); }));
    } catch (const std::invalid_argument&) {
      if (!may_be_absent) throw;
      return nb::none();
    }
  };
}

integer one_if_any(const space& rows, internal::class_lists lists, internal::const_row_span row) {
  internal::check_has_classes(rows, lists, row);
  return 1;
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
  const std::size_t size_of_job = std::max(shape.width, shape.sizes.size());
  new (self)
      space(released_if_wide(size_of_job, [&] { return internal::make_space(std::move(shape)); }));
}

}  // namespace

void bind_space(nb::module_& module) {
  nb::list of_lists;
  nb::list need_k;
  for (const internal::family* kind : internal::all_families()) {
    if (kind->sizes == internal::family::sized_by::lists) of_lists.append(std::string(kind->name));
    if (kind->reuses || kind->sorted) need_k.append(std::string(kind->name));
  }
  module.attr("families_of_lists") = of_lists;
  module.attr("families_that_need_k") = need_k;

  // Its attributes hold the functions of its machines.
  with_selections(nb::class_<space>(module, "Space", nb::dynamic_attr()))
      .def("__init__", make_described)
      .def_prop_ro("empty",
                   [](const space& self) {
                     return internal::is_counted(self) ? self.empty()
                                                       : released([&] { return self.empty(); });
                   })
      .def_prop_ro("width", [](const space& self) { return self.width(); })
      .def_prop_ro("symbols", [](const space& self) { return self.symbols(); })
      .def("method",
           [](const space& self) { return std::string(released([&] { return self.method(); })); })
      .def("jumps_by",
           [](const space& self) { return std::string(released([&] { return self.jumps_by(); })); })
      .def("prepare", [](const space& self) { released([&] { self.prepare(); }); })
      .def("approximate", &space::approximate)
      .def("rank", with_classes(internal::rank_classes, false))
      .def("find", with_classes(internal::rank_classes, true))
      .def("one_if_any", with_classes(one_if_any, true))
      .def("matches", with_classes(internal::count_classes, false));

  nb::class_<item_classes>(module, "ItemClasses")
      .def("__init__",
           [](item_classes* self, nb::handle class_of_item) {
             new (self) item_classes(to_row(class_of_item));
           })
      .def("members", [](const item_classes& self,
                         std::uint32_t which) { return to_list(self.members(which)); })
      .def("counts", [](const item_classes& self) { return to_list(self.counts()); });
}

}  // namespace permdex::python
