#include "orders/lehmer.hpp"

#include <algorithm>
#include <span>
#include <vector>

#include "base/unused_set.hpp"
#include "base/watch.hpp"
#include "kernels/kernels.hpp"

namespace permdex::detail {
namespace {

enum class coding : std::uint8_t { lanes, quadratic, tree, sparse };

coding coding_for(std::uint32_t n, std::size_t k) {
  constexpr std::size_t most_quadratic_width = 128;
  if (n <= kernels::most_lift_items && k <= kernels::most_lift_width) return coding::lanes;
  if (k <= most_quadratic_width) return coding::quadratic;
  // The tree has a bit for each item: worth it while that is no more than a few words an entry.
  return n / 128 <= k ? coding::tree : coding::sparse;
}

struct pick {
  std::uint32_t value;
  std::uint32_t place;
};

/// A merge sort that decodes as it goes. Each half is decoded as if it came first; then each pick
/// of the later half is raised past the picks of the earlier half that it has to skip.
void decode_and_sort(std::span<pick> picks, std::vector<pick>& scratch) {
  if (picks.size() < 2) return;
  const auto earlier = picks.first(picks.size() / 2);
  const auto later = picks.subspan(earlier.size());
  decode_and_sort(earlier, scratch);
  decode_and_sort(later, scratch);
  if (picks.size() > 10'000) checkpoint();
  scratch.clear();
  std::uint32_t skipped = 0;
  for (const pick& next : later) {
    while (skipped < earlier.size() && earlier[skipped].value <= next.value + skipped) {
      scratch.push_back(earlier[skipped++]);
    }
    scratch.push_back({.value = next.value + skipped, .place = next.place});
  }
  scratch.insert(scratch.end(), earlier.begin() + skipped, earlier.end());
  std::ranges::copy(scratch, picks.begin());
}

std::vector<pick> with_places(const_row_span values) {
  std::vector<pick> picks(values.size());
  for (std::uint32_t i = 0; i < values.size(); ++i) picks[i] = {.value = values[i], .place = i};
  return picks;
}

void decode_sparse(const_row_span digits, row_span row) {
  std::vector<pick> picks = with_places(digits);
  std::vector<pick> scratch;
  decode_and_sort(picks, scratch);
  for (const pick& each : picks) row[each.place] = each.value;
}

/// Only the order of the entries decides how many earlier ones are smaller, so count on their
/// ranks.
void encode_sparse(const_row_span row, row_span digits) {
  std::vector<pick> picks = with_places(row);
  std::ranges::sort(picks, {}, &pick::value);
  for (std::uint32_t rank = 0; rank < picks.size(); ++rank) digits[picks[rank].place] = rank;
  unused_set unused(row.size());
  for (std::size_t i = 0; i < row.size(); ++i) {
    checkpoint_at(i);
    const std::uint32_t rank = digits[i];
    digits[i] = row[i] - (rank - unused.count_below(rank));
    unused.remove(rank);
  }
}

}  // namespace

void lehmer_decode(std::uint32_t n, const_row_span digits, row_span row) {
  const coding how = coding_for(n, digits.size());
  if (how == coding::tree) {
    unused_set unused(n);
    for (std::size_t i = 0; i < digits.size(); ++i) {
      checkpoint_at(i);
      row[i] = unused.take(digits[i]);
    }
  } else if (how == coding::sparse) {
    decode_sparse(digits, row);
  } else {
    (how == coding::lanes ? kernels::active() : kernels::plain()).lift(digits, row);
  }
}

void lehmer_encode(std::uint32_t n, const_row_span row, row_span digits) {
  const coding how = coding_for(n, row.size());
  if (how == coding::tree) {
    unused_set unused(n);
    for (std::size_t i = 0; i < row.size(); ++i) {
      checkpoint_at(i);
      digits[i] = unused.count_below(row[i]);
      unused.remove(row[i]);
    }
  } else if (how == coding::sparse) {
    encode_sparse(row, digits);
  } else {
    (how == coding::lanes ? kernels::active() : kernels::plain()).lower(row, digits);
  }
}

}  // namespace permdex::detail
