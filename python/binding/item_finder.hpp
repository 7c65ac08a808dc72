#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "binding.hpp"
#include "item_source.hpp"

namespace permdex::python {

/// The quick way from items to positions, for lists whose items are hashable and all differ. Its
/// plain twin is Items in _items.py, which takes every other case and words every error.
class item_finder {
 public:
  enum class outcome : std::uint8_t { found, absent, unknown };

  explicit item_finder(std::span<const item_source> lists);

  /// `row` has the width of the space.
  outcome find(std::span<const item_source> lists, PyObject* arrangement,
               std::span<std::uint32_t> row) const;

  int traverse(visitproc visit, void* arg) const;

 private:
  /// For each list, a dict from item to position, or null for a range. Empty if there is no quick
  /// way.
  std::vector<nb::object> positions_;
};

}  // namespace permdex::python
