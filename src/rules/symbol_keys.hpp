#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <vector>

#include <permdex/detail/rows_ref.hpp>
#include <permdex/key_list.hpp>

namespace permdex::detail {

/// Sets of symbols that do not overlap: the keys that a rule is about. Other symbols have none.
class symbol_keys {
 public:
  static constexpr std::uint32_t none = key_table::no_key;

  symbol_keys() = default;
  /// Each symbol is its own key. That takes no memory, however many there are.
  static symbol_keys each_of(std::uint32_t symbols);
  /// One key, for these sorted symbols.
  static symbol_keys one_set(const_row_span symbols);
  /// From a label or `none` for each symbol. Labels are below `labels`; unused ones are dropped.
  static symbol_keys from_labels(std::vector<std::uint32_t> label_of, std::size_t labels);

  [[nodiscard]] bool is_each_symbol() const { return is_each_symbol_; }
  [[nodiscard]] std::uint32_t size() const { return size_; }
  /// Takes any number: one that is no symbol has no key.
  [[nodiscard]] std::uint32_t of(std::uint32_t symbol) const {
    if (is_each_symbol_) return symbol < size_ ? symbol : none;
    if (!table_.empty()) return symbol < table_.size() ? table_[symbol] : none;
    return std::ranges::binary_search(members_, symbol) ? 0 : none;
  }
  /// In ascending order. The result may refer to the argument.
  [[nodiscard]] const_row_span members(const std::uint32_t& key) const {
    if (is_each_symbol_) return {&key, 1};
    return {members_.data() + starts_[key], starts_[key + 1] - starts_[key]};
  }

  /// Without the keys whose members `matters` refuses.
  [[nodiscard]] symbol_keys only(const std::function<bool(const_row_span)>& matters) const;

 private:
  bool is_each_symbol_ = false;
  std::uint32_t size_ = 0;
  std::vector<std::uint32_t> members_;
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> table_;  // empty for one set, which is searched instead
};

}  // namespace permdex::detail
