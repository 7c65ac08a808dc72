// Random rows, as tuples and into arrays.

#include "item_rows.hpp"
#include "random_bits.hpp"
#include "row_array.hpp"

namespace permdex::python {
namespace {

nb::object random_row(const item_rows& of, nb::handle seed, bool approximate) {
  random_bits bits(seed);
  return of.tuples.make(released(
      [&] { return approximate ? of.rows.approximate().random(bits) : of.rows.random(bits); }));
}

nb::list sample_rows(const item_rows& of, nb::handle size, nb::handle seed, bool approximate) {
  random_bits bits(seed);
  const integer wanted = to_integer(size);
  internal::sampler source = released(
      [&] { return internal::sampler(approximate ? of.rows.approximate() : of.rows, wanted); });
  const signal_watch watch(false);
  std::vector<std::uint32_t> row(source.size() == 0 ? 0 : of.rows.width());
  nb::list drawn;
  for (std::uint64_t left = source.size(); left > 0; --left) {
    check_signals();
    source.next(internal::word_source(bits), row);
    drawn.append(of.tuples.make(row));
  }
  return drawn;
}

void random_into(const space& rows, nb::handle seed, const row_array& out) {
  random_bits bits(seed);
  write_rows(rows, out, [&](std::size_t /*first*/, std::size_t size, auto entries) {
    rows.random_many(bits, entries);
    // A buffer cannot say how many rows of nothing it holds.
    for (; entries.empty() && size > 0; --size) rows.random(bits, entries);
  });
}

void sample_into(const space& rows, nb::handle seed, const row_array& out) {
  random_bits bits(seed);
  internal::sampler source = released([&] { return internal::sampler(rows, out.shape(0)); });
  std::vector<std::uint32_t> row(source.size() == 0 ? 0 : rows.width());
  write_rows(rows, out,
             [&]<class T>(std::size_t /*first*/, std::size_t size, std::span<T> entries) {
               for (T* next = entries.data(); size > 0; --size) {
                 source.next(internal::word_source(bits), row);
                 next = std::ranges::copy(row, next).out;
               }
             });
}

}  // namespace

void bind_draws(nb::module_& module) {
  module.def("random_row", random_row, nb::arg(), nb::arg().none(), nb::arg());
  module.def("sample_rows", sample_rows, nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
  module.def("random_into", random_into, nb::arg(), nb::arg().none(), nb::arg().noconvert());
  module.def("sample_into", sample_into, nb::arg(), nb::arg().none(), nb::arg().noconvert());
}

}  // namespace permdex::python
