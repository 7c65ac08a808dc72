#pragma once

// Permutations for CUDA kernels, and for any host. This header stands alone: it needs only C++17,
// links to nothing, allocates nothing and throws nothing.

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#ifdef __CUDACC__
#define PERMDEX_ANYWHERE __host__ __device__ __forceinline__
// Lets a template call a user's code that is only for the host, or only for the device. Each such
// call goes with a check_callable(), since this also hides a kernel's call of host code.
#define PERMDEX_EITHER_SIDE _Pragma("nv_exec_check_disable")
#else
#define PERMDEX_EITHER_SIDE
#define PERMDEX_ANYWHERE inline __attribute__((always_inline))
#endif

// The arithmetic that fixed_permutations shares. Loops over places are written out by the
// compiler, so that each radix is a constant and no array needs memory.
namespace permdex::detail {

/// Zero if it does not fit.
PERMDEX_ANYWHERE constexpr std::uint64_t fixed_count(std::size_t n, std::size_t k) {
  std::uint64_t count = 1;
  for (std::size_t place = 0; place < k; ++place) {
    if (count > UINT64_MAX / (n - place)) return 0;
    count *= n - place;
  }
  return count;
}

/// The numbers 0 to 15, four bits each.
inline constexpr std::uint64_t ascending_nibbles = 0xFEDC'BA98'7654'3210;

/// Removes one, and moves those above it down.
PERMDEX_ANYWHERE constexpr std::uint64_t take_nibble(std::uint64_t& word, std::size_t which) {
  const std::uint64_t taken = (word >> (4 * which)) & 15U;
  const std::uint64_t below = (std::uint64_t{1} << (4 * which)) - 1;
  word = (word & below) | ((word >> 4U) & ~below);
  return taken;
}

/// The next digit of a binary fraction in this radix. The fraction keeps what is left.
PERMDEX_ANYWHERE constexpr std::uint64_t take_digit(std::uint64_t& fraction, std::uint64_t radix) {
  __extension__ using wide = unsigned __int128;
  const wide product = wide{fraction} * radix;
  fraction = static_cast<std::uint64_t>(product);
  return static_cast<std::uint64_t>(product >> 64U);
}

/// Writes the row at an index. Up to 16 items, it returns the unused ones, four bits each.
template <std::size_t N, class Entry, std::size_t... Places>
PERMDEX_ANYWHERE constexpr std::uint64_t unrank_fixed([[maybe_unused]] std::uint64_t rest,
                                                      [[maybe_unused]] Entry* row,
                                                      std::index_sequence<Places...> /*places*/) {
  constexpr std::size_t k = sizeof...(Places);
  constexpr std::uint64_t count = fixed_count(N, k);
  if constexpr (count <= UINT32_MAX && count > 1) {
    // As a fraction of the count, which for so small a count is near enough when rounded up.
    rest *= (UINT64_MAX / count) + 1;
    ((row[Places] = static_cast<Entry>(take_digit(rest, N - Places))), ...);
  } else {
    ((row[k - 1 - Places] = static_cast<Entry>(rest % (N - k + 1 + Places)),
      rest /= N - k + 1 + Places),
     ...);
  }
  // NOLINTNEXTLINE(misc-const-correctness): that depends on N
  std::uint64_t pool = ascending_nibbles;
  if constexpr (N <= 16) {
    ((row[Places] = static_cast<Entry>(take_nibble(pool, row[Places]))), ...);
  } else {
    for (std::size_t place = k; place-- > 0;) {
      for (std::size_t later = place + 1; later < k; ++later)
        row[later] += row[later] >= row[place] ? 1 : 0;
    }
  }
  return pool;
}

#if defined(__CUDA_ARCH__) && !defined(__CUDACC_DEBUG__)
// In device code nvcc gives a host function a null address, and drops any call of it. Nothing
// defines this, so a kernel that would lose a call fails to build, with this name in the error.
// A debug build keeps the call, and so stops there.
extern "C" __device__ void permdex_kernel_uses_a_row_or_visitor_that_is_only_for_the_host();

// Whether a member of this type is null. It is not constexpr, since the front end would then take
// the answer for granted.
#define PERMDEX_IS_LOST(name, member)                                 \
  PERMDEX_EITHER_SIDE                                                 \
  template <class Pointer, class Object>                              \
  PERMDEX_ANYWHERE auto name(int /*preferred*/)                       \
      -> decltype(static_cast<Pointer>(&Object::member) == nullptr) { \
    Pointer address = &Object::member;                                \
    return address == nullptr;                                        \
  }                                                                   \
  template <class Pointer, class Object>                              \
  PERMDEX_ANYWHERE int name(long /*otherwise*/) {                     \
    return 0;                                                         \
  }
PERMDEX_IS_LOST(is_call_lost, operator())
PERMDEX_IS_LOST(is_index_lost, operator[])
#undef PERMDEX_IS_LOST

template <class... Answers>
PERMDEX_ANYWHERE std::conditional_t<(std::is_same_v<Answers, bool> || ...), bool, int> any_of(
    Answers... answers) {
  return (answers || ...);
}

/// The result is a bool only if the object has such an operator() or operator[].
template <class Object, class Result, class Argument>
PERMDEX_ANYWHERE auto is_lost() {
  using plain = Result (Object::*)(Argument);
  using constant = Result (Object::*)(Argument) const;
  return any_of(is_call_lost<plain, Object>(0), is_call_lost<constant, Object>(0),
                is_index_lost<plain, Object>(0), is_index_lost<constant, Object>(0));
}

/// Of the operator that takes one of these arguments.
template <class Object, class Result, class... Arguments>
PERMDEX_ANYWHERE constexpr void check_callable() {
  using own = std::remove_cv_t<std::remove_reference_t<Object>>;
  if constexpr (std::is_class_v<own>) {
    static_assert((std::is_same_v<decltype(is_lost<own, Result, Arguments>()), bool> || ...),
                  "a visitor must take the row itself, and a row must take an int or a size_t");
    if (!__builtin_is_constant_evaluated() && (is_lost<own, Result, Arguments>() || ...))
      permdex_kernel_uses_a_row_or_visitor_that_is_only_for_the_host();
  }
}
#else
template <class Object, class Result, class... Arguments>
PERMDEX_ANYWHERE constexpr void check_callable() {}
#endif

template <class Row>
PERMDEX_ANYWHERE constexpr void check_row_type() {
  check_callable<Row, decltype(std::declval<Row&>()[0]), std::size_t, std::ptrdiff_t, int,
                 unsigned>();
}

/// Returns false if the entries are no row.
PERMDEX_EITHER_SIDE
template <std::size_t N, std::size_t K, class Row>
PERMDEX_ANYWHERE constexpr bool rank_fixed(const Row& row, std::uint64_t& index) {
  std::uint64_t faults = 0;
  for (std::size_t place = 0; place != K; ++place) {
    const auto entry = static_cast<std::uint64_t>(row[place]);
    std::uint64_t digit = entry;
    faults |= entry >= N ? 1 : 0;
    for (std::size_t earlier = 0; earlier < place; ++earlier) {
      digit -= static_cast<std::uint64_t>(row[earlier]) < entry ? 1 : 0;
      faults |= static_cast<std::uint64_t>(row[earlier]) == entry ? 1 : 0;
    }
    index = (index * (N - place)) + digit;
  }
  return faults == 0;
}

}  // namespace permdex::detail

namespace permdex::device {

/// The ways to put K of N items in a row, in lexicographic order, with the same indexes as
/// space::permutations(N, K).
template <std::size_t N, std::size_t K = N>
class permutations {
  static_assert(K <= N && N <= UINT32_MAX, "K must be at most N, and an entry must fit 32 bits");

  /// The last three places, or none. Rows that differ only there share the word of the others, so
  /// that the compiler can share a visitor's work on those.
  static constexpr std::size_t tail_start = K == N && K > 3 ? K - 3 : N;

  /// Four bits for each item: the row, and then the unused ones in ascending order.
  class packed_row {
   public:
    PERMDEX_ANYWHERE constexpr unsigned operator[](std::size_t place) const {
      return nibble(place < tail_start ? head_ : tail_, place);
    }
    PERMDEX_ANYWHERE static constexpr std::size_t size() { return K; }

   private:
    friend permutations;

    [[nodiscard]] PERMDEX_ANYWHERE constexpr std::uint64_t word() const {
      if constexpr (tail_start == N)
        return head_;
      else
        return (head_ & below(tail_start)) | (tail_ & ~below(tail_start));
    }
    PERMDEX_ANYWHERE constexpr void set(std::uint64_t items) { head_ = tail_ = items; }

    std::uint64_t head_ = detail::ascending_nibbles;
    std::uint64_t tail_ = detail::ascending_nibbles;
  };

  struct listed_row {
    using entry = std::conditional_t<(N <= 256), std::uint8_t, std::uint32_t>;

    PERMDEX_ANYWHERE constexpr entry& operator[](std::size_t place) { return entries[place]; }
    PERMDEX_ANYWHERE constexpr unsigned operator[](std::size_t place) const {
      return entries[place];
    }
    PERMDEX_ANYWHERE static constexpr std::size_t size() { return K; }

    // NOLINTNEXTLINE(modernize-avoid-c-arrays): a kernel has no std::array
    entry entries[K == 0 ? 1 : K]{};
  };

 public:
  /// `row[i]` is entry i.
  using row_type = std::conditional_t<(N <= 16), packed_row, listed_row>;

  static constexpr std::uint64_t count = detail::fixed_count(N, K);
  static_assert(count > 0, "the count must fit 64 bits: use space::permutations");

  /// An index past the last stops the program or the kernel, since it must never wrap.
  [[nodiscard]] PERMDEX_ANYWHERE static constexpr row_type unrank(std::uint64_t index) {
    if (index >= count) stop();
    listed_row listed;
    [[maybe_unused]] const std::uint64_t pool =
        detail::unrank_fixed<N>(index, listed.entries, std::make_index_sequence<K>{});
    if constexpr (N <= 16) {
      return packed(listed, pool, std::make_index_sequence<K>{});
    } else {
      return listed;
    }
  }

  /// Of any array of K integers. It gives `count` if they are no row.
  PERMDEX_EITHER_SIDE
  template <class Row>
  [[nodiscard]] PERMDEX_ANYWHERE static constexpr std::uint64_t rank(const Row& row) {
    detail::check_row_type<const Row>();
    std::uint64_t index = 0;
    return detail::rank_fixed<N, K>(row, index) ? index : count;
  }

  /// Moves a row, or any array of K integers, to the next. After the last it gives false, and the
  /// first row.
  PERMDEX_EITHER_SIDE
  template <class Row>
  PERMDEX_ANYWHERE static constexpr bool next(Row& row) {
    if constexpr (std::is_same_v<Row, packed_row>) {
      return advance(row, K);
    } else {
      detail::check_row_type<Row>();
      std::size_t place = K;
      while (place > 0 && unused_from(row, place - 1, row[place - 1] + std::size_t{1}) == N)
        --place;
      const bool has_next = place > 0;
      using entry = std::remove_reference_t<decltype(row[0])>;
      if (has_next)
        row[place - 1] =
            static_cast<entry>(unused_from(row, place - 1, row[place - 1] + std::size_t{1}));
      for (std::size_t least = 0; place != K; least = row[place++] + std::size_t{1})
        row[place] = static_cast<entry>(unused_from(row, place, least));
      return has_next;
    }
  }

  /// Calls `visit(row)` on rows first to last - 1, or to the end if that is sooner: one jump, and
  /// then steps.
  PERMDEX_EITHER_SIDE
  template <class Visit>
  PERMDEX_ANYWHERE static constexpr void for_each(std::uint64_t first, std::uint64_t last,
                                                  Visit&& visit) {
    detail::check_callable<Visit, decltype(visit(std::declval<const row_type&>())), const row_type&,
                           row_type>();
    const std::uint64_t end = last < count ? last : count;
    if (first >= end) return;
    row_type row = unrank(first);
    for (std::uint64_t left = end - first; left > 0;) {
      if constexpr (N <= 16 && tail_start < N) {
        for (; left >= 6 && row[K - 3] < row[K - 2] && row[K - 2] < row[K - 1]; left -= 6) {
          visit_six(row, visit);
          advance(row, K - 3);
        }
        if (left == 0) return;
      }
      visit(static_cast<const row_type&>(row));
      next(row);
      --left;
    }
  }

 private:
  PERMDEX_ANYWHERE static constexpr unsigned nibble(std::uint64_t word, std::size_t place) {
    return static_cast<unsigned>(word >> (4 * place)) & 15U;
  }
  PERMDEX_ANYWHERE static constexpr std::uint64_t below(std::size_t place) {
    return (std::uint64_t{1} << (4 * place)) - 1;
  }

  PERMDEX_ANYWHERE static void stop() {
#ifdef __CUDA_ARCH__
    __trap();
#else
    __builtin_trap();
#endif
  }

  template <std::size_t... Places>
  PERMDEX_ANYWHERE static constexpr packed_row packed([[maybe_unused]] const listed_row& listed,
                                                      [[maybe_unused]] std::uint64_t pool,
                                                      std::index_sequence<Places...> /*places*/) {
    // NOLINTNEXTLINE(misc-const-correctness): that depends on K
    std::uint64_t items = (0 | ... | (std::uint64_t{listed[Places]} << (4 * Places)));
    if constexpr (K < N) items |= pool << (4 * K);
    packed_row row;
    row.set(items);
    return row;
  }

  /// To the next row that differs in its first places. The items after those must ascend.
  PERMDEX_ANYWHERE static constexpr bool advance(packed_row& row, std::size_t places) {
    constexpr std::size_t end = N == 0 ? 0 : N - 1;
    std::uint64_t items = row.word();
    for (std::size_t place = places; place-- > 0;) {
      const std::uint64_t own = nibble(items, place);
      if (own < nibble(items, end)) {
        std::size_t other = place + 1;
        while (nibble(items, other) < own) ++other;
        const std::uint64_t change = own ^ nibble(items, other);
        row.set(items ^ (change << (4 * place)) ^ (change << (4 * other)));
        return true;
      }
      // It is the largest from here on, and so goes to the end.
      detail::take_nibble(items, place);
      items = (items & below(end)) | (own << (4 * end));
    }
    row.set(items);
    return false;
  }

  /// Every order of the last three, with no branch. Threads then keep in step for longer.
  PERMDEX_EITHER_SIDE
  template <class Visit>
  PERMDEX_ANYWHERE static constexpr void visit_six(const packed_row& row, Visit& visit) {
    const unsigned a = row[K - 3];
    const unsigned b = row[K - 2];
    const unsigned c = row[K - 1];
    visit(ending_in(row, a, b, c));
    visit(ending_in(row, a, c, b));
    visit(ending_in(row, b, a, c));
    visit(ending_in(row, b, c, a));
    visit(ending_in(row, c, a, b));
    visit(ending_in(row, c, b, a));
  }

  PERMDEX_ANYWHERE static constexpr packed_row ending_in(packed_row row, std::uint64_t a,
                                                         std::uint64_t b, std::uint64_t c) {
    row.tail_ = (a | (b << 4U) | (c << 8U)) << (4 * tail_start);
    return row;
  }

  /// The least item from `item` on that is in none of the first places; or N.
  PERMDEX_EITHER_SIDE
  template <class Row>
  PERMDEX_ANYWHERE static constexpr std::size_t unused_from(const Row& row, std::size_t places,
                                                            std::size_t item) {
    for (std::size_t place = 0; place < places && item != N;) {
      const bool is_used = static_cast<std::size_t>(row[place]) == item;
      item += is_used ? 1 : 0;
      place = is_used ? 0 : place + 1;
    }
    return item;
  }
};

}  // namespace permdex::device

#undef PERMDEX_ANYWHERE
#undef PERMDEX_EITHER_SIDE
