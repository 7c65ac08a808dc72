#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include <permdex/detail/rows_ref.hpp>

#include "arithmetic/word_series.hpp"

// The twin of completions for a long word, where there can be a thousand different counts.
//
// A symbol with c copies has the loss series G(c) = x^c/c! / E(c): taking it turns the series S
// into S - S G(c). So the ways after all the symbols below some point are one term of S times one
// sum of loss series, and those sums need only additions.
namespace permdex::detail {

/// What every jump in one space shares.
class loss_table {
 public:
  loss_table(const_row_span counts, std::size_t k);

  [[nodiscard]] const integer& binomial(std::size_t n, std::size_t k) const {
    return binomials_[n][std::min(k, n - k)];
  }
  /// The first `size` terms of G(c).
  [[nodiscard]] std::vector<integer> make_loss(std::size_t c, std::size_t size) const;
  /// Null unless some symbol starts with this count.
  [[nodiscard]] const std::vector<integer>* loss(std::size_t c) const;

  /// As count_words, but in time that does not grow with the number of different counts.
  [[nodiscard]] word_series count_words(const_row_span counts) const;

 private:
  std::vector<std::vector<integer>> binomials_;
  std::map<std::size_t, std::vector<integer>> losses_;
};

class long_completions {
 public:
  long_completions(const_row_span counts, const word_series& words, const loss_table& table);

  integer before(std::uint32_t symbol);
  std::uint32_t find(integer& index);
  void take(std::uint32_t symbol);

 private:
  using series = std::vector<integer>;

  const series& loss(std::size_t c);
  const integer& after(std::uint32_t symbol);
  /// The term of S times this series that counts the rest of the word.
  integer lost_ways(const series& lost);
  void add_losses(std::size_t first, std::size_t end, series& sum);
  void update_series(std::size_t c);

  const loss_table* table_;
  std::vector<std::uint32_t> counts_;
  series series_;
  std::size_t rest_;  // the length that is left after the next symbol
  std::map<std::size_t, series> later_losses_;

  // For this place only.
  series scaled_;  // term j is C(rest, j) S[rest - j]
  std::map<std::size_t, integer> weights_;

  // With many different counts the symbols are in buckets, and each keeps the sum for all before
  // it.
  std::size_t bucket_size_;
  std::vector<series> losses_before_;
};

}  // namespace permdex::detail
