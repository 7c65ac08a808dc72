#include "rules/symbol_keys.hpp"

#include <numeric>
#include <utility>

namespace permdex::detail {

symbol_keys symbol_keys::each_of(std::uint32_t symbols) {
  symbol_keys keys;
  keys.is_each_symbol_ = true;
  keys.size_ = symbols;
  return keys;
}

symbol_keys symbol_keys::one_set(const_row_span symbols) {
  symbol_keys keys;
  keys.size_ = 1;
  keys.members_.assign(symbols.begin(), symbols.end());
  keys.starts_ = {0, static_cast<std::uint32_t>(symbols.size())};
  return keys;
}

symbol_keys symbol_keys::from_labels(std::vector<std::uint32_t> label_of, std::size_t labels) {
  symbol_keys keys;
  std::vector<std::uint32_t> numbers(labels, none);
  for (std::uint32_t& label : label_of) {
    if (label == none) continue;
    if (numbers[label] == none) {
      numbers[label] = keys.size_++;
      keys.starts_.push_back(0);
    }
    label = numbers[label];
    ++keys.starts_[label];
  }
  keys.starts_.push_back(0);
  std::partial_sum(keys.starts_.begin(), keys.starts_.end(), keys.starts_.begin());
  keys.members_.resize(keys.starts_.back());
  for (auto symbol = static_cast<std::uint32_t>(label_of.size()); symbol-- > 0;) {
    if (label_of[symbol] != none) keys.members_[--keys.starts_[label_of[symbol]]] = symbol;
  }
  if (keys.size_ == label_of.size()) return each_of(keys.size_);
  keys.table_ = std::move(label_of);
  return keys;
}

symbol_keys symbol_keys::only(const std::function<bool(const_row_span)>& matters) const {
  if (!is_each_symbol_ && table_.empty())
    return size_ > 0 && matters(members_) ? *this : symbol_keys{};
  std::vector<std::uint32_t> label_of(is_each_symbol_ ? size_ : table_.size(), none);
  for (std::uint32_t key = 0; key < size_; ++key) {
    if (!matters(members(key))) continue;
    for (const std::uint32_t symbol : members(key)) label_of[symbol] = key;
  }
  return from_labels(std::move(label_of), size_);
}

}  // namespace permdex::detail
