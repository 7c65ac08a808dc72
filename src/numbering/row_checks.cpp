#include "numbering/row_checks.hpp"

#include <algorithm>

namespace permdex::detail {
namespace {

[[noreturn]] void fail_repeat(std::uint32_t entry) {
  fail<std::invalid_argument>("the row has entry ", entry,
                              " twice, but each may be used only once");
}

}  // namespace

void check_entries(const_row_span row, std::size_t n) {
  for (const std::uint32_t entry : row) {
    if (entry >= n) {
      fail<std::invalid_argument>("the row has entry ", entry, ", but entries must be below ", n);
    }
  }
}

void check_permutation(const_row_span row, std::size_t n) {
  check_entries(row, n);
  constexpr std::size_t local_words = 64;
  if (n / 64 < std::max(row.size(), local_words)) {
    small_buffer<std::uint64_t, local_words> seen((n / 64) + 1, 0);
    for (const std::uint32_t entry : row) {
      const std::uint64_t bit = std::uint64_t{1} << (entry % 64);
      if ((seen[entry / 64] & bit) != 0) fail_repeat(entry);
      seen[entry / 64] |= bit;
    }
    return;
  }
  row_buffer sorted(row);
  std::ranges::sort(sorted);
  if (const auto* repeat = std::ranges::adjacent_find(sorted); repeat != sorted.end()) {
    fail_repeat(*repeat);
  }
}

row_buffer checked_permutation(rows_in row, std::size_t width, std::size_t n) {
  row_buffer entries(width);
  row.load(entries);
  check_permutation(entries, n);
  return entries;
}

}  // namespace permdex::detail
