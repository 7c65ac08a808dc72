#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include <permdex/detail/rows_ref.hpp>

// Code that works on bytes, and a whole vector at a time, for rows of any element type, touching
// nothing past their end.
namespace permdex::detail::kernels {

/// How far past its last row such code may read or write.
inline constexpr std::size_t overhang = 16;
inline constexpr std::size_t scratch_size = 4'096;

/// Rows of the caller's own bytes that have an overhang's worth after them, given this much room.
inline std::size_t rows_with_room(std::size_t rows, std::size_t width, std::size_t room) {
  if ((rows * width) + overhang <= room) return rows;
  return room <= overhang + width ? 0 : (room - overhang) / width;
}

/// Has `write(first, size, bytes)` write all the rows. `room` elements of `out` may be written.
template <class Write>
void write_as_bytes(rows_out out, std::size_t rows, std::size_t width, std::size_t room,
                    Write write) {
  out.visit([&]<class T>(T* data) {
    std::size_t done = 0;
    if constexpr (sizeof(T) == 1) {
      done = rows_with_room(rows, width, room);
      if (done > 0) write(0, done, data);
    }
    while (done < rows) {
      std::array<std::uint8_t, scratch_size + overhang> scratch;
      const std::size_t size =
          (rows - done) * width <= scratch_size ? rows - done : scratch_size / width;
      write(done, size, scratch.data());
      std::copy_n(scratch.data(), size * width, data + (done * width));
      done += size;
    }
  });
}

/// Has `read(first, size, bytes)` read all the rows. Returns false if it does, or if an entry is
/// past a byte.
template <class Read>
bool read_as_bytes(rows_in in, std::size_t rows, std::size_t width, Read read) {
  return in.visit([&]<class T>(const T* data) {
    std::size_t done = 0;
    if constexpr (sizeof(T) == 1) {
      done = rows_with_room(rows, width, rows * width);
      if (done > 0 && !read(0, done, data)) return false;
    }
    while (done < rows) {
      std::array<std::uint8_t, scratch_size + overhang> scratch;
      const std::size_t size =
          (rows - done) * width <= scratch_size ? rows - done : scratch_size / width;
      T every_bit = 0;
      const T* entries = data + (done * width);
      for (std::size_t at = 0; at < size * width; ++at) {
        every_bit |= entries[at];
        scratch[at] = static_cast<std::uint8_t>(entries[at]);
      }
      std::fill_n(&scratch[size * width], overhang, 0);
      if (every_bit > UINT8_MAX || !read(done, size, scratch.data())) return false;
      done += size;
    }
    return true;
  });
}

}  // namespace permdex::detail::kernels
