// One jump or one rank in a space that the caller never sees: the work behind the drop-ins for
// more-itertools. They are called in loops on small input, so recent spaces are kept.

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <string_view>

#include "item_source.hpp"
#include "threads.hpp"

namespace permdex::python {
namespace {

using source_lists = internal::small_buffer<item_source, 4>;

source_lists sources_of(const nb::tuple& iterables) {
  source_lists lists(iterables.size());
  for (std::size_t list = 0; list < lists.size(); ++list) {
    PyObject* given = slots_of(iterables)[list];
    // Not so for an iterator, which gives other items the second time.
    const bool is_again =
        list > 0 && given == slots_of(iterables)[list - 1] && PyList_CheckExact(given);
    lists[list] = is_again ? lists[list - 1] : item_source(collect(given, true));
  }
  return lists;
}

/// The last few spaces of one family. The GIL guards it.
class recent_spaces {
 public:
  explicit recent_spaces(std::string_view family) : kind_(&internal::family_named(family)) {}

  [[nodiscard]] const internal::family& kind() const { return *kind_; }

  space get(const source_lists& lists, const integer& k) {
    for (const space& rows : kept_) {
      const internal::description& shape = internal::description_of(rows);
      if (shape.width == k && std::ranges::equal(lists, shape.sizes, {}, &item_source::size))
        return rows;
    }
    std::vector<std::uint32_t> sizes(lists.size());
    std::ranges::transform(lists, sizes.begin(), &item_source::size);
    const space rows = internal::make_space(describe(*kind_, std::move(sizes), k));
    if (rows.width() > most_kept_width) return rows;
    if (kept_.size() == most_kept) kept_.pop_back();
    kept_.insert(kept_.begin(), rows);
    return rows;
  }

 private:
  static constexpr std::size_t most_kept = 8;
  static constexpr std::size_t most_kept_width = 1'000;

  const internal::family* kind_;
  std::vector<space> kept_;
};

/// Finds each item of a row at the first position that has it and is not yet taken.
class unused_positions {
 public:
  explicit unused_positions(const item_source& items)
      : items_(&items),
        hashes_(items.size()),
        later_(items.size()),
        heads_(std::bit_ceil(items.size() + 1U), none) {
    // Comparing a few items is quicker than hashing them.
    constexpr std::uint32_t least_hashed = 7;
    hashed_ = items.size() >= least_hashed;
    for (std::uint32_t at = 0; hashed_ && at < items.size(); ++at)
      hashed_ = hash(items.slots()[at], hashes_[at]);
    for (std::uint32_t at = items.size(); at-- > 0;)
      later_[at] = std::exchange(head_for(hashed_ ? hashes_[at] : 0), at);
  }

  std::optional<std::uint32_t> take(PyObject* item) {
    Py_hash_t wanted = 0;
    if (!hashed_ || hash(item, wanted))
      return take_from(head_for(wanted), item, hashed_ ? &wanted : nullptr);
    // An unhashable object can equal a hashable one, as a set does a frozenset.
    for (auto at = items_->find(item); at; at = items_->find(item, *at + 1)) {
      if (const auto found = take_from(head_for(hashes_[*at]), item, nullptr)) return found;
    }
    return std::nullopt;
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  static bool hash(PyObject* item, Py_hash_t& result) {
    result = or_wait_for_exit([&] { return PyObject_Hash(item); });
    if (result != -1) return true;
    if (PyErr_ExceptionMatches(PyExc_TypeError) == 0) throw nb::python_error();
    PyErr_Clear();
    return false;
  }

  std::uint32_t& head_for(Py_hash_t hash) {
    return heads_[((static_cast<std::uint64_t>(hash) * 0x9E3779B97F4A7C15) >> 32U) &
                  (heads_.size() - 1)];
  }

  std::optional<std::uint32_t> take_from(std::uint32_t& head, PyObject* item,
                                         const Py_hash_t* wanted) {
    for (std::uint32_t* link = &head; *link != none; link = &later_[*link]) {
      if ((wanted == nullptr || hashes_[*link] == *wanted) &&
          is_same_item(items_->slots()[*link], item))
        return std::exchange(*link, later_[*link]);
    }
    return std::nullopt;
  }

  const item_source* items_;
  bool hashed_;
  internal::small_buffer<Py_hash_t, 128> hashes_;
  internal::row_buffer later_;
  internal::row_buffer heads_;
};

/// Reads a row as more-itertools does: each item is the first equal one that the family still
/// allows.
internal::row_buffer positions_of(const internal::family& kind, const source_lists& lists,
                                  const item_source& element) {
  std::optional<unused_positions> unused;
  if (!kind.reuses && !kind.sorted && lists[0].slots() != nullptr) unused.emplace(lists[0]);
  internal::row_buffer row(element.size());
  for (std::uint32_t place = 0, first = 0; place < row.size(); ++place) {
    PyObject* item = element.slots()[place];
    const auto found = unused
                           ? unused->take(item)
                           : lists[lists.size() == 1 ? 0 : place % lists.size()].find(item, first);
    if (!found) {
      internal::fail<std::invalid_argument>(
          "the item at position ", place,
          " of the element is not one of those that can come there");
    }
    row[place] = *found;
    if (kind.sorted) first = *found + (kind.reuses ? 0 : 1);
  }
  return row;
}

nb::object nth(recent_spaces& spaces, const nb::tuple& iterables, nb::handle k, nb::handle index) {
  const source_lists lists = sources_of(iterables);
  const space rows =
      spaces.get(lists, k.is_none() && spaces.kind().has_orders ? lists[0].size() : to_integer(k));
  return tuple_of(lists, row_at(rows, to_integer(index)));
}

nb::object index_of(recent_spaces& spaces, const nb::tuple& iterables, nb::handle element) {
  const item_source items(collect(element, false));
  const source_lists lists = sources_of(iterables);
  const space rows = spaces.get(lists, items.size());
  const internal::row_buffer row = positions_of(spaces.kind(), lists, items);
  return to_int(released_if_wide(row.size(), [&] { return rows.rank(row); }));
}

}  // namespace

void bind_drop_ins(nb::module_& module) {
  module.def("collect", collect, nb::arg().none(), nb::arg());
  nb::class_<recent_spaces>(module, "RecentSpaces")
      .def("__init__",
           [](recent_spaces* self, const char* family) { new (self) recent_spaces(family); })
      .def("nth", nth, nb::arg(), nb::arg().none(), nb::arg().none())
      .def("index", index_of, nb::arg(), nb::arg().none());
}

}  // namespace permdex::python
