// Many rows at once, written straight into NumPy's memory with the GIL released.

#include <nanobind/ndarray.h>

#include "binding.hpp"
#include "row_array.hpp"
#include "threads.hpp"

namespace permdex::python {
namespace {

template <class T>
using const_rows = nb::ndarray<const T, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
template <class T>
using flat_array = nb::ndarray<T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

/// Consecutive rows for array after array, with no jump between them.
struct row_reader {
  explicit row_reader(const space& of) : rows(counted(of)), source(rows) {}

  void read(const row_array& out) {
    if (next + out.shape(0) > rows.count())
      internal::fail_index(next + out.shape(0) - 1, rows.count());
    write_rows(rows, out, [&](std::size_t first, std::size_t size, auto entries) {
      if (first == 0) internal::foresee_walk(rows, out.shape(0));
      source.read(next, entries.data(), size);
      next += size;
    });
  }

  space rows;
  internal::walker source;
  integer next;
};

/// The same for arrays that have a row for each place.
struct place_reader {
  explicit place_reader(const space& of) : rows(counted(of)), source(rows) {}

  void read(const row_array& out) {
    if (out.shape(0) != rows.width()) throw nb::value_error("the array does not fit the space");
    internal::check_element_size(rows, std::min<std::size_t>(out.itemsize(), 4));
    const std::size_t stride = out.shape(1);
    const auto straight = [&](auto* data) {
      in_pieces(stride, rows.width(),
                [&](std::size_t first, std::size_t size) { fill(data + first, stride, size); });
    };
    if (out.itemsize() == 1) return straight(static_cast<std::uint8_t*>(out.data()));
    if (out.itemsize() == 2) return straight(static_cast<std::uint16_t*>(out.data()));
    if (out.itemsize() == 4) return straight(static_cast<std::uint32_t*>(out.data()));
    std::vector<std::uint32_t> narrow;
    in_pieces(stride, rows.width(), [&](std::size_t first, std::size_t size) {
      narrow.resize(size * rows.width());
      fill(narrow.data(), size, size);
      for (std::size_t place = 0; place < rows.width(); ++place)
        std::copy_n(&narrow[place * size], size,
                    static_cast<std::uint64_t*>(out.data()) + (place * stride) + first);
    });
  }

  template <class T>
  void fill(T* data, std::size_t stride, std::size_t size) {
    for (std::size_t done = 0; done < size;) {
      const std::size_t made = source.read(data + done, stride, size - done);
      if (made == 0) internal::fail_index(rows.count(), rows.count());
      done += made;
    }
  }

  space rows;
  internal::column_reader source;
};

void take_words(const space& rows, const flat_array<const std::uint64_t>& indexes,
                const row_array& out) {
  if (indexes.size() != out.shape(0)) throw nb::value_error("the array does not fit the indexes");
  write_rows(rows, out, [&](std::size_t first, std::size_t size, auto entries) {
    rows.unrank_many({indexes.data() + first, size}, entries);
  });
}

void take_integers(const space& rows, const nb::list& listed, const row_array& out) {
  std::vector<integer> indexes;
  for (const nb::handle index : listed) indexes.push_back(to_integer(index));
  if (indexes.size() != out.shape(0)) throw nb::value_error("the array does not fit the indexes");
  write_rows(rows, out, [&](std::size_t first, std::size_t size, auto entries) {
    for (std::size_t r = 0; r < size; ++r) {
      rows.unrank(indexes[first + r], entries.subspan(r * rows.width(), rows.width()));
    }
  });
}

/// Names a bad row by its number in the whole array.
template <class T>
integer rank_one(const space& rows, const const_rows<T>& in, std::size_t r) {
  try {
    return rows.rank(std::span{in.data() + (r * in.shape(1)), in.shape(1)});
  } catch (const std::invalid_argument& error) {
    internal::fail<std::invalid_argument>("row ", r, ": ", error.what());
  }
}

template <class T>
void rank_words(const space& rows, const const_rows<T>& in, const flat_array<std::uint64_t>& out) {
  if (in.shape(0) != out.size()) throw nb::value_error("the array does not fit the rows");
  const std::size_t width = in.shape(1);
  in_pieces(in.shape(0), width, [&](std::size_t first, std::size_t size) {
    try {
      rows.rank_many(std::span{in.data() + (first * width), size * width},
                     {out.data() + first, size});
    } catch (const std::invalid_argument&) {
      for (std::size_t r = first; r < first + size; ++r) rank_one(rows, in, r);
      throw;
    }
  });
}

template <class T>
nb::list rank_integers(const space& rows, const const_rows<T>& in) {
  std::vector<integer> indexes(in.shape(0));
  in_pieces(in.shape(0), in.shape(1), [&](std::size_t first, std::size_t size) {
    for (std::size_t r = first; r < first + size; ++r) indexes[r] = rank_one(rows, in, r);
  });
  nb::list listed;
  for (const integer& index : indexes) {
    check_signals();
    listed.append(to_int(index));
  }
  return listed;
}

template <class... T>
void bind_ranking(nb::module_& module) {
  (module.def("rank_words", rank_words<T>, nb::arg(), nb::arg().noconvert(), nb::arg().noconvert()),
   ...);
  (module.def("rank_integers", rank_integers<T>, nb::arg(), nb::arg().noconvert()), ...);
}

}  // namespace

void bind_arrays(nb::module_& module) {
  nb::class_<row_reader>(module, "RowReader")
      .def(nb::init<const space&>())
      .def("read", &row_reader::read, nb::arg().noconvert());
  nb::class_<place_reader>(module, "PlaceReader")
      .def(nb::init<const space&>())
      .def("read", &place_reader::read, nb::arg().noconvert());
  module.def("take_words", take_words, nb::arg(), nb::arg().noconvert(), nb::arg().noconvert());
  module.def("take_integers", take_integers, nb::arg(), nb::arg(), nb::arg().noconvert());
  bind_ranking<std::uint8_t, std::uint16_t, std::uint32_t>(module);
}

}  // namespace permdex::python
