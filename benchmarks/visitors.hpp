#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

// What both sides do with each row. Totals are sums, so the order of the rows does not matter.
namespace visitors {

/// The first, middle and last entries: light enough to show the cost of the walk itself.
struct three_entries {
  template <class Row>
  std::uint64_t operator()(const Row& row, std::size_t n) const {
    return static_cast<std::uint64_t>(row[0]) +
           (static_cast<std::uint64_t>(row[n / 2]) * row[n - 1]);
  }
};

/// Every entry of a row of 8 to 16 bytes, as two words: how a hash reads it.
struct two_words {
  std::uint64_t operator()(const std::uint8_t* row, std::size_t n) const {
    std::uint64_t head = 0;
    std::uint64_t tail = 0;
    std::memcpy(&head, row, sizeof head);
    std::memcpy(&tail, row + n - sizeof tail, sizeof tail);
    return head * tail;
  }
};

/// Every entry, one after another. This takes longer than either side's walk.
struct every_entry {
  std::uint64_t operator()(const std::uint8_t* row, std::size_t n) const {
    std::uint64_t hash = 0;
    for (std::size_t i = 0; i < n; ++i) hash = (hash * 3) ^ row[i];
    return hash;
  }
};

}  // namespace visitors
