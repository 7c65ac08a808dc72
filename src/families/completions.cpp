#include "families/completions.hpp"

#include <algorithm>
#include <map>

#include "arithmetic/products.hpp"

namespace permdex::detail {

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
  if (c > 0 && c <= rest_)
    weight -= binomial(rest_, c) * divide_by_symbol(series_, c, rest_ - c + 1)[rest_ - c];
  return weight;
}

integer completions::before(std::uint32_t symbol) {
  integer ways;
  for (std::uint32_t smaller = 0; smaller < symbol; ++smaller) ways += after(smaller);
  return ways;
}

std::uint32_t completions::find(integer& index) {
  std::uint32_t symbol = 0;
  for (; index >= after(symbol); ++symbol) index -= after(symbol);
  return symbol;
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
  }
  std::fill_n(weights_.begin(), rest_ + 2, -1);
  --rest_;
}

}  // namespace permdex::detail
