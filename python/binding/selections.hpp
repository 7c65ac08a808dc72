#pragma once

#include <tuple>

#include "binding.hpp"
#include "threads.hpp"

namespace permdex::python {

/// A method whose arguments are all integers, and which may take a while.
template <class Rows, class... Integers>
auto with_integers(Rows (Rows::*method)(const Integers&...) const) {
  return [method](const Rows& self, std::conditional_t<true, nb::handle, Integers>... arguments) {
    const std::tuple values{to_integer(arguments)...};
    return released([&] {
      return std::apply([&](const auto&... each) { return (self.*method)(each...); }, values);
    });
  };
}

/// What a space and a chain have in common.
template <class Rows>
nb::class_<Rows> with_selections(nb::class_<Rows> type) {
  return type
      .def("count", [](const Rows& self) { return to_int(released([&] { return self.count(); })); })
      .def("slice", with_integers(&Rows::slice))
      .def("shard", with_integers(&Rows::shard))
      .def("stride", with_integers(&Rows::stride))
      .def("reversed", with_integers(&Rows::reversed))
      .def("shuffled", [](const Rows& self, std::uint64_t seed) {
        return released([&] { return self.shuffled(seed); });
      });
}

}  // namespace permdex::python
