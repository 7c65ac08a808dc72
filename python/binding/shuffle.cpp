#include <nanobind/ndarray.h>

#include <permdex/shuffled_range.hpp>

#include "threads.hpp"

namespace permdex::python {

void bind_shuffle(nb::module_& module) {
  using words = nb::ndarray<std::uint64_t, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
  nb::class_<shuffled_range>(module, "Shuffle")
      .def("__init__", [](shuffled_range* self, nb::handle n,
                          std::uint64_t seed) { new (self) shuffled_range(to_integer(n), seed); })
      .def("at", [](const shuffled_range& self,
                    nb::handle index) { return to_int(self[to_integer(index)]); })
      .def("index", [](const shuffled_range& self,
                       nb::handle value) { return to_int(self.index_of(to_integer(value))); })
      .def(
          "replace",
          [](const shuffled_range& self, const words& indexes) {
            in_pieces(indexes.size(), sizeof(std::uint64_t),
                      [&](std::size_t first, std::size_t size) {
                        const std::span piece{indexes.data() + first, size};
                        self.take(piece, piece);
                      });
          },
          nb::arg().noconvert());
}

}  // namespace permdex::python
