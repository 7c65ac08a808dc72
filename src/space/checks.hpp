#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>

#include "arithmetic/range_checks.hpp"
#include "space/selection.hpp"

namespace permdex::detail {

inline void check_index(const selection& rows, const integer& index) {
  if (index.fits_uint64() && index.to_uint64() < rows.plainly_valid()) return;
  rows.whole().check_indexable();
  check_index(index, rows.count());
}

inline void check_element_size(const selection& of, std::size_t element_size) {
  const std::uint64_t values = std::uint64_t{1} << (8 * element_size);
  if (of.symbols() > values) {
    fail<std::invalid_argument>("an element of ", 8 * element_size, " bits holds positions up to ",
                                values - 1, ", but these go up to ", of.symbols() - 1,
                                ": use a wider type");
  }
}

/// The buffer must hold exactly `rows` rows.
inline void check_buffer(const selection& of, std::size_t size, std::size_t rows) {
  if (uint128{of.width()} * rows == size) return;
  if (rows == 1) {
    fail<std::invalid_argument>("the row has ", size, " entries, but must have ", of.width());
  }
  fail<std::invalid_argument>("the buffer has ", size, " entries, but ", rows, " rows of ",
                              of.width(), " need ", integer{rows} * of.width());
}

}  // namespace permdex::detail
