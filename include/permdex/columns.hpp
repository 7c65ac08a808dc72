#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <permdex/detail/chunks.hpp>
#include <permdex/detail/column_reader.hpp>
#include <permdex/detail/wide_call.hpp>

namespace permdex {

/// Consecutive rows, with the entries of each place side by side. A loop over those is one that the
/// compiler can turn into vector code.
template <position T = std::uint32_t>
class columns {
 public:
  columns(const T* entries, std::size_t stride, std::size_t rows, std::size_t width,
          const integer& first) noexcept
      : entries_(entries), stride_(stride), rows_(rows), width_(width), first_(&first) {}

  /// No block has more rows than this.
  static constexpr std::size_t most_rows = 2'048;

  [[nodiscard]] std::size_t rows() const noexcept { return rows_; }
  [[nodiscard]] std::size_t width() const noexcept { return width_; }
  /// That place's entry in each row.
  std::span<const T> operator[](std::size_t place) const noexcept {
    return {entries_ + (place * stride_), rows_};
  }
  /// The index of the first row.
  [[nodiscard]] const integer& first() const noexcept { return *first_; }

 private:
  const T* entries_;
  std::size_t stride_;
  std::size_t rows_;
  std::size_t width_;
  const integer* first_;
};

namespace detail {

template <position T, class Visit>
bool visit_columns(const space& rows, integer first, Visit& visit) {
  check_element_size(rows, sizeof(T));
  column_reader source(rows);
  const column_layout layout = source.layout(sizeof(T), columns<T>::most_rows);
  std::vector<T> buffer(layout.elements);
  T* entries = layout.start_in(buffer.data());
  while (const std::size_t size = source.read_again(entries, layout.stride, layout.rows)) {
    const columns<T> block(entries, layout.stride, size, rows.width(), first);
    if (!goes_on_widely(visit, block)) return false;
    first += size;
  }
  return true;
}

}  // namespace detail

/// Calls `visit(const columns<T>&)` on blocks of all the rows, in order. A block is good only
/// during the call. The visitor may return false to stop, and then so does this.
template <position T = std::uint32_t, class Visit>
bool for_each_columns(const space& rows, Visit&& visit) {
  return detail::visit_columns<T>(rows, 0, visit);
}

/// The same on several threads, as parallel_for_each is. 0 threads means one for each core.
template <position T = std::uint32_t, class Visit>
bool parallel_for_each_columns(const space& rows, Visit&& visit, std::size_t threads = 0) {
  const auto work = [&](const detail::chunk& part) {
    auto unless_abandoned = [&](const columns<T>& block) {
      return !part.abandoned() && detail::goes_on(visit, block);
    };
    return detail::visit_columns<T>(rows.slice(part.first, part.last), part.first,
                                    unless_abandoned);
  };
  return detail::run_chunks(rows.count(), detail::chunk_size::bounded, threads, work);
}

}  // namespace permdex
