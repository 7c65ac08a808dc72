#include "families/long_completions.hpp"

#include <algorithm>
#include <set>

#include "arithmetic/product_sum.hpp"
#include "base/watch.hpp"

namespace permdex::detail {

loss_table::loss_table(const_row_span counts, std::size_t k) : binomials_(k + 1) {
  for (std::size_t n = 0; n <= k; ++n) {
    binomials_[n].assign((n / 2) + 1, 1);
    for (std::size_t j = 1; j <= n / 2; ++j)
      binomials_[n][j] = binomial(n - 1, j - 1) + binomial(n - 1, j);
  }
  for (const std::uint32_t c : counts) {
    if (c > 0 && c < k && !losses_.contains(c)) losses_.emplace(c, make_loss(c, k));
  }
}

std::vector<integer> loss_table::make_loss(std::size_t c, std::size_t size) const {
  checkpoint();
  // 1 / E(c), which up to term c is exp(-x).
  std::vector<integer> inverse(size - c);
  std::vector<integer> lost(size);
  product_sum sum;
  for (std::size_t i = 0; i < inverse.size(); ++i) {
    for (std::size_t j = 1; i > c && j <= c; ++j) sum.add(binomial(i, j), inverse[i - j]);
    inverse[i] = i > c ? -sum.take() : integer{1 - (2 * static_cast<int>(i % 2))};
    lost[i + c] = binomial(i + c, c) * inverse[i];
  }
  return lost;
}

const std::vector<integer>* loss_table::loss(std::size_t c) const {
  const auto found = losses_.find(c);
  return found == losses_.end() ? nullptr : &found->second;
}

// Words one longer are the ways after each symbol: S' = S times the sum of 1 - G(c).
word_series loss_table::count_words(const_row_span counts) const {
  const std::size_t k = binomials_.size() - 1;
  std::map<std::size_t, std::uint64_t> symbols_by_count;
  for (const std::uint32_t c : counts) ++symbols_by_count[std::min<std::size_t>(c, k)];
  symbols_by_count.erase(0);
  std::vector<integer> factor(k);
  for (const auto& [c, symbols] : symbols_by_count) {
    factor[0] += symbols;
    for (std::size_t i = c; i < k; ++i) factor[i] -= (*loss(c))[i] * symbols;
  }
  word_series words(k + 1, 1);
  product_sum sum;
  for (std::size_t i = 0; i < k; ++i) {
    checkpoint();
    for (std::size_t j = 0; j <= i; ++j) sum.add(binomial(i, j) * factor[j], words[i - j]);
    words[i + 1] = sum.take();
  }
  return words;
}

long_completions::long_completions(const_row_span counts, const word_series& words,
                                   const loss_table& table)
    : table_(&table),
      counts_(counts.begin(), counts.end()),
      series_(words.begin(), words.end()),
      rest_(words.size() - 2),
      bucket_size_((counts.size() / 32) + 1) {
  // Below this, weighing each count alone is the quicker.
  constexpr std::size_t least_bucketed_counts = 9;
  std::set<std::size_t> different;
  for (const std::uint32_t c : counts) different.insert(std::min<std::size_t>(c, rest_ + 1));
  series sum(rest_ + 1);
  for (std::size_t first = 0; different.size() >= least_bucketed_counts && first < counts.size();
       first += bucket_size_) {
    losses_before_.push_back(sum);
    add_losses(first, std::min(first + bucket_size_, counts.size()), sum);
  }
}

const long_completions::series& long_completions::loss(std::size_t c) {
  if (const series* shared = table_->loss(c)) return *shared;
  const auto [entry, is_new] = later_losses_.try_emplace(c);
  if (is_new) entry->second = table_->make_loss(c, rest_ + 1);
  return entry->second;
}

void long_completions::add_losses(std::size_t first, std::size_t end, series& sum) {
  std::map<std::size_t, std::uint64_t> symbols_by_count;
  for (std::size_t symbol = first; symbol < end; ++symbol) {
    if (counts_[symbol] > 0 && counts_[symbol] <= rest_) ++symbols_by_count[counts_[symbol]];
  }
  for (const auto& [c, symbols] : symbols_by_count) {
    const series& lost = loss(c);
    for (std::size_t i = c; i <= rest_; ++i) {
      if (symbols == 1) {
        sum[i] += lost[i];
      } else {
        sum[i] += lost[i] * symbols;
      }
    }
  }
}

integer long_completions::lost_ways(const series& lost) {
  checkpoint();
  scaled_.resize(rest_ + 1, -1);
  product_sum sum;
  for (std::size_t j = 1; j <= rest_; ++j) {
    if (lost[j] == 0) continue;
    if (scaled_[j] < 0) scaled_[j] = table_->binomial(rest_, j) * series_[rest_ - j];
    sum.add(scaled_[j], lost[j]);
  }
  return sum.take();
}

const integer& long_completions::after(std::uint32_t symbol) {
  const std::size_t c = std::min<std::size_t>(counts_[symbol], rest_ + 1);
  const auto [entry, is_new] = weights_.try_emplace(c);
  if (is_new && c > 0)
    entry->second = c > rest_ ? series_[rest_] : series_[rest_] - lost_ways(loss(c));
  return entry->second;
}

integer long_completions::before(std::uint32_t symbol) {
  if (losses_before_.empty()) {
    integer ways;
    for (std::uint32_t smaller = 0; smaller < symbol; ++smaller) ways += after(smaller);
    return ways;
  }
  const series& whole_buckets = losses_before_[symbol / bucket_size_];
  series lost(whole_buckets.data(), whole_buckets.data() + rest_ + 1);
  add_losses(symbol - (symbol % bucket_size_), symbol, lost);
  const auto used_up = std::count(counts_.data(), counts_.data() + symbol, 0U);
  return (series_[rest_] * (symbol - used_up)) - lost_ways(lost);
}

std::uint32_t long_completions::find(integer& index) {
  std::uint32_t symbol = 0;
  integer within = index;
  // No symbol has more ways than series_[rest_], so this many can be passed unseen.
  while (!losses_before_.empty() && within >= series_[rest_] * 2) {
    for (std::uint64_t passed = (within / series_[rest_]).to_uint64(); passed > 0; ++symbol)
      passed -= counts_[symbol] > 0 ? 1 : 0;
    within = index - before(symbol);
  }
  for (; within >= after(symbol); ++symbol) within -= after(symbol);
  index = std::move(within);
  return symbol;
}

void long_completions::update_series(std::size_t c) {
  series quotient(rest_ - c + 1);
  product_sum sum;
  for (std::size_t i = 0; i < quotient.size(); ++i) {
    for (std::size_t j = 1; j <= std::min(i, c); ++j)
      sum.add(table_->binomial(i, j), quotient[i - j]);
    quotient[i] = series_[i] - sum.take();
  }
  for (std::size_t i = c; i <= rest_; ++i) series_[i] -= table_->binomial(i, c) * quotient[i - c];
}

void long_completions::take(std::uint32_t symbol) {
  checkpoint();
  const std::size_t c = counts_[symbol]--;
  if (c <= rest_) update_series(c);
  if (!losses_before_.empty() && c <= rest_) {
    series change(rest_);
    for (std::size_t i = c; i < rest_; ++i) change[i] -= loss(c)[i];
    for (std::size_t i = c - 1; c > 1 && i < rest_; ++i) change[i] += loss(c - 1)[i];
    for (std::size_t bucket = (symbol / bucket_size_) + 1; bucket < losses_before_.size();
         ++bucket) {
      for (std::size_t i = c - 1; i < rest_; ++i) losses_before_[bucket][i] += change[i];
    }
  }
  // Kept only while it is of use, since there can be hundreds.
  if (std::ranges::find(counts_, c) == counts_.end()) later_losses_.erase(c);
  scaled_.clear();
  weights_.clear();
  --rest_;
}

}  // namespace permdex::detail
