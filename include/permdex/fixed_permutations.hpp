#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <ranges>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <permdex/detail/api.hpp>
#include <permdex/device.hpp>
#include <permdex/integer.hpp>

namespace permdex {

namespace detail {

namespace kernels {
struct word_plan;
}  // namespace kernels

/// For the vector kernel; null if that does not serve these sizes. It is never freed.
PERMDEX_API const kernels::word_plan* make_fixed_plan(std::size_t n, std::size_t k);
/// Returns false if there are no vector kernels, since the inline code is then the quicker.
PERMDEX_API bool unrank_by_plan(const kernels::word_plan& plan, std::uint64_t index,
                                std::uint8_t* row);

// Each throws what space::permutations(n, k) would.
[[noreturn]] PERMDEX_API void refuse_fixed_index(std::size_t n, std::size_t k,
                                                 const integer& index);
[[noreturn]] PERMDEX_API void refuse_fixed_row(std::size_t n, std::size_t k,
                                               const std::vector<integer>& row);

/// By entry: a one in each four bits after its own, or nothing for an entry that is no item.
template <std::size_t N>
inline constexpr auto ones_after = [] {
  std::array<std::uint64_t, 256> table{};
  for (std::size_t entry = 0; entry < N; ++entry)
    table[entry] = std::uint64_t{0x1111'1111'1111'1110} << (4 * entry);
  return table;
}();

/// By entry: what moves its four bits to the top of a word. A shift by a variable is the slower.
inline constexpr auto to_the_top = [] {
  std::array<std::uint64_t, 256> table{};
  for (std::size_t entry = 0; entry < 16; ++entry)
    table[entry] = std::uint64_t{1} << (60 - (4 * entry));
  return table;
}();

}  // namespace detail

/// space::permutations(N, K) with its sizes known to the compiler, for inner loops such as the hash
/// of a puzzle state. All of it is constexpr, and input is checked as a space checks it.
template <std::size_t N, std::size_t K = N>
class fixed_permutations {
  static_assert(K <= N && N <= 256, "K must be at most N, and an entry must fit a byte");

 public:
  using row_type = std::array<std::uint8_t, K>;

  static constexpr std::uint64_t count = detail::fixed_count(N, K);
  static_assert(count > 0, "the count must fit 64 bits: use space::permutations");

  /// Takes an array, span or vector of any integer type.
  template <std::ranges::random_access_range Row = row_type>
    requires std::integral<std::ranges::range_value_t<Row>>
  [[nodiscard, gnu::always_inline]] static constexpr std::uint64_t rank(const Row& row) {
    std::uint64_t index = 0;
    if (std::ranges::size(row) != K || !try_rank(std::ranges::begin(row), index)) [[unlikely]]
      refuse(row);
    return index;
  }

  template <std::integral Index>
  [[nodiscard, gnu::always_inline]] static constexpr row_type unrank(Index index) {
    if (std::cmp_less(index, 0) || std::cmp_greater_equal(index, count)) [[unlikely]]
      detail::refuse_fixed_index(N, K, index);
    // Up to here the code below is the quicker.
    if constexpr (K > (N <= 16 ? 7 : 4)) {
      if (!std::is_constant_evaluated()) {
        row_type row;
        if (unrank_by_kernel(static_cast<std::uint64_t>(index), row)) return row;
      }
    }
    row_type row{};
    detail::unrank_fixed<N>(static_cast<std::uint64_t>(index), row.data(),
                            std::make_index_sequence<K>{});
    return row;
  }

 private:
  static bool unrank_by_kernel(std::uint64_t index, row_type& row) {
    static const detail::kernels::word_plan* const plan = detail::make_fixed_plan(N, K);
    return plan != nullptr && detail::unrank_by_plan(*plan, index, row.data());
  }

  template <class Use>
  [[gnu::always_inline]] static constexpr void for_each_place(Use use) {
    [&]<std::size_t... Places>(std::index_sequence<Places...>) __attribute__((always_inline)) {
      (use(std::integral_constant<std::size_t, Places>{}), ...);
    }(std::make_index_sequence<K>{});
  }

  template <class Iterator>
  [[gnu::always_inline]] static constexpr bool try_rank(Iterator row, std::uint64_t& index) {
    const auto at = [&](std::size_t place) {
      return static_cast<std::uint64_t>(row[static_cast<std::ptrdiff_t>(place)]);
    };
    std::uint64_t faults = 0;
    if constexpr (N < 16) {
      // Four bits for each item count the unused ones below it. That needs no popcount instruction,
      // which a plain x86-64 build lacks, and the counts at the end also check the row.
      std::uint64_t unused = detail::ascending_nibbles;
      for_each_place([&](auto place) __attribute__((always_inline)) {
        const std::uint64_t entry = at(place);
        faults |= entry >> 8U;
        if constexpr (place == 0) {
          index = entry;
        } else if constexpr (place + 1 < N) {
          index = (index * (N - place)) + ((unused * detail::to_the_top[entry % 256]) >> 60U);
        }
        unused -= detail::ones_after<N>[entry % 256];
      });
      // No item is used twice if each count is 0 or 1 more than the one before.
      faults |= ((unused - (unused << 4U)) & 0xEEEE'EEEE'EEEE'EEEE) | ((unused >> 60U) ^ (15 - K));
    } else {
      faults = detail::rank_fixed<N, K>(row, index) ? 0 : 1;
    }
    return faults == 0;
  }

  template <class Row>
  [[noreturn, gnu::noinline, gnu::cold]] static void refuse(const Row& row) {
    detail::refuse_fixed_row(N, K,
                             std::vector<integer>(std::ranges::begin(row), std::ranges::end(row)));
  }
};

}  // namespace permdex
