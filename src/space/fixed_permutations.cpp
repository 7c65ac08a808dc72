#include <permdex/fixed_permutations.hpp>

#include <permdex/space.hpp>

#include "arithmetic/range_checks.hpp"

#include "kernels/kernels.hpp"

namespace permdex::detail {

const kernels::word_plan* make_fixed_plan(std::size_t n, std::size_t k) {
  const auto plan = kernels::word_plan::make(static_cast<std::uint32_t>(n), k, fixed_count(n, k));
  return plan ? new kernels::word_plan(*plan) : nullptr;
}

bool unrank_by_plan(const kernels::word_plan& plan, std::uint64_t index, std::uint8_t* row) {
  return kernels::active().try_unrank_bytes(plan, index, row);
}

void refuse_fixed_index(std::size_t n, std::size_t k, const integer& index) {
  fail_index(index, fixed_count(n, k));
}

void refuse_fixed_row(std::size_t n, std::size_t k, const std::vector<integer>& row) {
  std::vector<std::uint32_t> entries;
  for (const integer& entry : row) {
    if (entry < 0 || entry >= n)
      fail<std::invalid_argument>("the row has entry ", entry,
                                  ", but entries must be 0 or more and below ", n);
    entries.push_back(static_cast<std::uint32_t>(entry.to_uint64()));
  }
  static_cast<void>(space::permutations(n, k).rank(entries));
  fail<std::invalid_argument>("the row is not in the space");
}

}  // namespace permdex::detail
