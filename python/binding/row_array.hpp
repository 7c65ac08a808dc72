#pragma once

#include <nanobind/ndarray.h>

#include <algorithm>
#include <span>
#include <vector>

#include "binding.hpp"
#include "threads.hpp"

namespace permdex::python {

using row_array = nb::ndarray<nb::ndim<2>, nb::c_contig, nb::device::cpu>;

/// Has `write(first, size, entries)` fill the array. The library has no 64-bit elements, so those
/// are widened.
template <class Write>
void write_rows(const space& rows, const row_array& out, Write write) {
  const std::size_t width = rows.width();
  if (out.shape(1) != width) throw nb::value_error("the array does not fit the space");
  const auto straight = [&](auto* data) {
    in_pieces(out.shape(0), width, [&](std::size_t first, std::size_t size) {
      write(first, size, std::span{data + (first * width), size * width});
    });
  };
  internal::check_element_size(rows, std::min<std::size_t>(out.itemsize(), 4));
  if (out.itemsize() == 1) return straight(static_cast<std::uint8_t*>(out.data()));
  if (out.itemsize() == 2) return straight(static_cast<std::uint16_t*>(out.data()));
  if (out.itemsize() == 4) return straight(static_cast<std::uint32_t*>(out.data()));
  std::vector<std::uint32_t> narrow;
  in_pieces(out.shape(0), width, [&](std::size_t first, std::size_t size) {
    narrow.resize(size * width);
    write(first, size, std::span{narrow});
    std::ranges::copy(narrow, static_cast<std::uint64_t*>(out.data()) + (first * width));
  });
}

}  // namespace permdex::python
