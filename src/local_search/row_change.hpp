#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <permdex/detail/rows_ref.hpp>

namespace permdex::detail {

/// Some places of a row, each once, and what they are to hold. Every move is made of these few.
struct row_change {
  std::vector<std::uint32_t> places;
  std::vector<std::uint32_t> symbols;

  [[nodiscard]] bool empty() const { return places.empty(); }
  void clear() {
    places.clear();
    symbols.clear();
  }
  [[gnu::flatten]] void add(std::size_t place, std::uint32_t symbol) {
    places.push_back(static_cast<std::uint32_t>(place));
    symbols.push_back(symbol);
  }
  void send(const_row_span party, std::uint32_t group) {
    for (const std::uint32_t item : party) add(item, group);
  }

  // These leave out the places that would hold what they do.
  void move(const_row_span row, std::size_t from, std::size_t to) {
    if (row[to] != row[from]) add(to, row[from]);
  }
  void swap(const_row_span row, std::size_t place, std::size_t other) {
    move(row, other, place);
    move(row, place, other);
  }
  void reverse(const_row_span row, const_row_span stretch) {
    for (std::size_t at = 0; at < stretch.size(); ++at)
      move(row, stretch[stretch.size() - 1 - at], stretch[at]);
  }
  /// The first `ahead` entries of the stretch go to its end.
  void rotate(const_row_span row, const_row_span stretch, std::size_t ahead) {
    for (const std::uint32_t place : stretch) {
      move(row, stretch[ahead], place);
      if (++ahead == stretch.size()) ahead = 0;
    }
  }
};

}  // namespace permdex::detail
