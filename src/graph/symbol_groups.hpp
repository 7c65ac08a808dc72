#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <permdex/detail/item_classes.hpp>

namespace permdex::detail {

/// Finds the symbols that nothing tells apart. A state need only count those, not list them, which
/// is what keeps a space of 100 items small.
class group_finder {
 public:
  explicit group_finder(std::uint32_t symbols) : group_of_(symbols, 0), sizes_{symbols} {}

  /// Sets these symbols, which may repeat, apart from all others.
  void split(const_row_span symbols);
  /// And from each other.
  void isolate(const_row_span symbols);
  void isolate_all() { all_apart_ = true; }

  /// Numbered by their first symbols.
  [[nodiscard]] item_classes groups() const;

 private:
  std::vector<std::uint32_t> group_of_;
  std::vector<std::uint32_t> sizes_;
  bool all_apart_ = false;
};

}  // namespace permdex::detail
