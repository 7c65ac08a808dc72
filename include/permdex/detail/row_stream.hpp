#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <vector>

#include <permdex/detail/api.hpp>
#include <permdex/detail/walker.hpp>

namespace permdex::detail {

class row_search;

/// False until a space with rules has been counted, which can take seconds.
PERMDEX_API bool is_counted(const space& rows);

/// The rows of a space from its first. It counts them if that is quick, and otherwise searches.
class PERMDEX_API row_stream {
 public:
  /// Only a space that has been counted can start later.
  explicit row_stream(const space& rows, integer first = 0);
  row_stream(const row_stream&) = delete;
  row_stream& operator=(const row_stream&) = delete;
  ~row_stream();

  /// Writes up to `most` rows, and returns how many: 0 only at the end. A search stops early, with
  /// what it has, once it slows down. Throws std::length_error if it can neither count nor find.
  std::size_t read(rows_out out, std::size_t most);
  /// Whether rows are still being searched for, so that the next may be a while.
  [[nodiscard]] bool is_searching() const { return search_ != nullptr; }

 private:
  void start();
  std::size_t search(rows_out out, std::size_t most);
  void switch_to_index();

  space rows_;
  std::unique_ptr<row_search> search_;
  walker walker_;
  integer next_;
  std::exception_ptr failure_;
  bool has_started_ = false;
  bool has_tried_count_ = false;
};

/// for_each_block over all the rows, with no count where there is none yet.
template <position T, class Use>
bool for_each_block(const space& rows, Use&& use) {
  if (is_counted(rows)) return for_each_block<T>(rows, 0, rows.count(), use);
  check_element_size(rows, sizeof(T));
  row_stream source(rows);
  const std::size_t most = rows_per_block(rows.width() * sizeof(T));
  std::vector<T> block((most * drawn_width(rows)) + block_padding);
  for (std::size_t wanted = 1;; wanted = std::min(most, 4 * wanted)) {
    const std::size_t size = source.read(block.data(), wanted);
    if (size == 0) return true;
    if (!use(static_cast<const T*>(block.data()), size)) return false;
  }
}

}  // namespace permdex::detail
