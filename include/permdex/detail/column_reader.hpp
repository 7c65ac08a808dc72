#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include <permdex/detail/api.hpp>
#include <permdex/space.hpp>

namespace permdex::detail {

/// A buffer for blocks of columns that stays in the first-level cache, each on a cache line.
struct column_layout {
  static constexpr std::size_t line_bytes = 64;

  template <class T>
  [[nodiscard]] T* start_in(T* buffer) const {
    return buffer + ((0 - reinterpret_cast<std::uintptr_t>(buffer)) % line_bytes / sizeof(T));
  }

  std::size_t rows;
  std::size_t stride;
  std::size_t elements;
};

/// The rows of a space from its first, written by place. It needs no count.
class PERMDEX_API column_reader {
 public:
  explicit column_reader(const space& rows);
  column_reader(const column_reader&) = delete;
  column_reader& operator=(const column_reader&) = delete;
  ~column_reader();

  [[nodiscard]] column_layout layout(std::size_t element_size, std::size_t most_rows) const;

  /// Writes up to `most` rows, with the places `stride` elements apart, and returns how many: 0
  /// only at the end.
  std::size_t read(rows_out out, std::size_t stride, std::size_t most);
  /// The same into a buffer that only these calls write to, so that a place need not be written
  /// again while it keeps one entry.
  std::size_t read_again(rows_out out, std::size_t stride, std::size_t most);

 private:
  class source;

  std::unique_ptr<source> source_;
};

}  // namespace permdex::detail
