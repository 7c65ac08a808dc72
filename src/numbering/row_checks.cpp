#include "numbering/row_checks.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace permdex::detail {
namespace {

[[noreturn]] void fail_repeat(std::uint32_t entry) {
  fail<std::invalid_argument>("the row has entry ", entry,
                              " twice, but each may be used only once");
}

/// For at most 64 items, in registers. What is wrong with a row is left to the general check.
bool is_short_permutation(const_row_span row, std::size_t n) {
  std::uint64_t seen = 0;
  std::uint32_t largest = 0;
  for (const std::uint32_t entry : row) {
    seen |= std::uint64_t{1} << (entry % 64);
    largest = std::max(largest, entry);
  }
  return largest < n && std::cmp_equal(std::popcount(seen), row.size());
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
  if (n <= 64 && is_short_permutation(row, n)) return;
  check_entries(row, n);
  // A byte for each item, where a bit would make each update wait for the one before.
  constexpr std::size_t local_items = 4'096;
  if (n <= std::max(16 * row.size(), row.size() > 16 ? local_items : 256)) {
    small_buffer<std::uint8_t, local_items> seen(n, 0);
    for (const std::uint32_t entry : row) {
      if (seen[entry]++ != 0) fail_repeat(entry);
    }
    return;
  }
  row_buffer sorted(row);
  std::ranges::sort(sorted);
  if (const auto repeat = std::ranges::adjacent_find(sorted); repeat != sorted.end()) {
    fail_repeat(*repeat);
  }
}

void check_copies(const_row_span row, const_row_span counts) {
  check_entries(row, counts.size());
  row_buffer left(counts);
  for (const std::uint32_t symbol : row) {
    if (left[symbol]-- == 0) {
      fail<std::invalid_argument>("the row uses symbol ", symbol, " more than its count of ",
                                  counts[symbol]);
    }
  }
}

void check_lists(const_row_span row, const_row_span sizes) {
  for (std::size_t place = 0; place < row.size(); ++place) {
    if (row[place] < sizes[place % sizes.size()]) continue;
    fail<std::invalid_argument>("the row has entry ", row[place], " at position ", place,
                                " (from 0), but entries there must be below ",
                                sizes[place % sizes.size()]);
  }
}

row_buffer checked_permutation(rows_in row, std::size_t width, std::size_t n) {
  row_buffer entries(width);
  row.load(entries);
  check_permutation(entries, n);
  return entries;
}

}  // namespace permdex::detail
