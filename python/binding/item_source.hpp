#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "binding.hpp"
#include "stable_abi.hpp"

namespace permdex::python {

/// The items of an iterable as a tuple, of bounded size. With `keep_range` a range stays a range.
nb::object collect(nb::handle iterable, bool keep_range);

/// One list of the user's items: a tuple, or a range, which is not expanded.
class item_source {
 public:
  item_source() = default;
  /// Takes what collect() gives.
  explicit item_source(nb::object items);

  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] nb::handle object() const { return items_; }
  /// Null for a range.
  [[nodiscard]] PyObject* const* slots() const { return slots_; }

  /// A new reference.
  [[nodiscard]] PyObject* get(std::uint32_t position) const {
    return slots_ != nullptr ? Py_NewRef(slots_[position]) : from_range(position);
  }
  /// The first position from `first` on whose item is or equals this one.
  [[nodiscard]] std::optional<std::uint32_t> find(nb::handle item, std::uint32_t first = 0) const;

 private:
  [[nodiscard]] PyObject* from_range(std::uint32_t position) const;
  [[nodiscard]] std::optional<std::uint32_t> find_in_range(nb::handle item) const;

  nb::object items_;
  PyObject* const* slots_ = nullptr;
  std::uint32_t size_ = 0;
  // Of a range whose items all fit a word; otherwise the step is 0.
  std::int64_t start_ = 0;
  std::int64_t step_ = 0;
};

/// The items that a row stands for. The places take the lists in turn.
nb::object tuple_of(std::span<const item_source> lists, internal::const_row_span row);
nb::object tuple_of(std::span<const item_source> lists, std::span<const std::uint8_t> row);

/// A tuple for each group, given each item's group.
template <class Entry>
nb::object groups_of(const item_source& items, std::span<const Entry> row) {
  internal::row_buffer left(row.empty() ? 0 : std::ranges::max(row) + std::size_t{1}, 0);
  for (const Entry group : row) ++left[group];
  nb::object groups = checked(PyTuple_New(static_cast<Py_ssize_t>(left.size())));
  PyObject** slots = slots_of(groups);
  for (std::size_t group = 0; group < left.size(); ++group)
    slots[group] = checked(PyTuple_New(left[group])).release().ptr();
  for (auto item = static_cast<std::uint32_t>(row.size()); item-- > 0;)
    slots_of(slots[row[item]])[--left[row[item]]] = items.get(item);
  return groups;
}

/// Whether `is` or `==` holds. As in list.index, what `==` raises is passed on.
bool is_same_item(PyObject* left, PyObject* right);

}  // namespace permdex::python
