#include "families/completions.hpp"

#include <algorithm>

#include "arithmetic/products.hpp"
#include "base/watch.hpp"

namespace permdex::detail {
namespace {

/// Up to this many terms, dividing is quick enough and needs no allocation.
constexpr std::size_t most_divided_terms = 32;

}  // namespace

word_series count_words(const_row_span counts, std::size_t k) {
  std::map<std::size_t, std::int64_t> symbols_by_count;
  for (const std::uint32_t count : counts) ++symbols_by_count[std::min<std::size_t>(count, k)];
  symbols_by_count.erase(0);
  word_series words(k + 1, 0);
  words[0] = 1;
  for (const auto& [count, symbols] : symbols_by_count) {
    words = multiply(words, power_of_symbol(count, symbols, k + 1));
  }
  return words;
}

completions::completions(const_row_span counts, const word_series& words)
    : counts_(counts), series_(words), rest_(words.size() - 2), weights_(words.size(), -1) {}

const integer& completions::after(std::uint32_t symbol) {
  const std::size_t c = std::min<std::size_t>(counts_[symbol], rest_ + 1);
  integer& weight = weights_[c];
  if (weight >= 0) return weight;
  weight = c == 0 ? 0 : series_[rest_];
  if (c > 0 && c <= rest_) weight -= lost_ways(c);
  return weight;
}

integer completions::lost_ways(std::size_t c) {
  checkpoint();
  const std::size_t last = rest_ - c;
  if (rest_ <= most_divided_terms) {
    return binomial(rest_, c) * divide_by_symbol(series_, c, last + 1)[last];
  }
  // Only one term of the quotient is wanted, and 1 / E(c) is the same at every place.
  const auto [entry, fresh] = inverses_.try_emplace(c);
  if (fresh) entry->second = power_of_symbol(c, -1, last + 1);
  const word_series& inverse = entry->second;
  integer term;
  integer choices = 1;
  for (std::size_t j = 0; j <= last; ++j) {
    term += choices * inverse[j] * series_[last - j];
    choices = choices * (last - j) / (j + 1);
  }
  return binomial(rest_, c) * term;
}

void completions::take(std::uint32_t symbol) {
  const std::size_t c = counts_[symbol]--;
  if (c <= rest_) {
    const word_series quotient = divide_by_symbol(series_, c, rest_ - c + 1);
    integer choices = 1;
    for (std::size_t i = c; i <= rest_; ++i) {
      series_[i] -= choices * quotient[i - c];
      choices = choices * (i + 1) / (i + 1 - c);
    }
    // Kept only while it is of use, since there can be hundreds.
    if (std::ranges::find(counts_, c) == counts_.end()) inverses_.erase(c);
  }
  std::fill_n(weights_.begin(), rest_ + 2, -1);
  --rest_;
}

}  // namespace permdex::detail
