#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "binding.hpp"
#include "item_finder.hpp"
#include "item_tuples.hpp"

namespace permdex::python {

/// A space with Python items in it. The GIL guards what is worked out on first use.
struct item_rows {
  space rows;
  item_tuples tuples;
  std::optional<item_finder> finder{};
  std::optional<bool> has_plain_items{};
  /// Empty unless the items are plain and in tuples.
  std::vector<PyObject* const*> items_by_place{};
  /// The first few rows, as bytes, with which each iteration starts.
  std::vector<std::uint8_t> opening{};
  std::size_t opening_rows = 0;
  bool opening_is_all = false;
};

/// `owner` is the Python object that holds `of`.
nb::object iterate(nb::handle owner, item_rows& of);

template <class Function>
PyType_Slot slot(int which, Function* function) {
  return {.slot = which, .pfunc = reinterpret_cast<void*>(function)};
}

}  // namespace permdex::python
