#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <ranges>
#include <span>
#include <utility>
#include <vector>

#include "numbering/group_plan.hpp"
#include "rules/rule_data.hpp"

namespace permdex::detail {

/// The list as given: a symbol at each position.
class given_list {
 public:
  /// Null stands for 0, 1, 2 and so on, below `symbols`.
  given_list(const item_classes* list, std::uint32_t symbols) : list_(list), symbols_(symbols) {}

  [[nodiscard]] std::size_t size() const {
    return list_ == nullptr ? symbols_ : list_->of_each().size();
  }
  std::uint32_t operator[](std::size_t position) const {
    const auto at = static_cast<std::uint32_t>(position);
    return list_ == nullptr ? at : list_->of(at);
  }
  /// The result may refer to the argument.
  [[nodiscard]] const_row_span positions_of(const std::uint32_t& symbol) const {
    if (list_ == nullptr) return {&symbol, 1};
    return symbol < list_->size() ? list_->members(symbol) : const_row_span{};
  }

 private:
  const item_classes* list_;
  std::uint32_t symbols_;
};

/// What a rule needs to know of its space.
struct setting {
  static constexpr std::uint32_t endless = UINT32_MAX;

  std::size_t width = 0;
  std::uint32_t symbols = 0;
  bool round = false;
  bool reuses = false;
  bool sorted = false;
  bool uses_all = false;
  /// Whether a row can hold some symbol twice.
  bool has_copies = false;
  /// For a multiset, of each symbol.
  std::vector<std::uint32_t> counts{};
  std::shared_ptr<const item_classes> given{};
  /// Where rules go by the items of a product, each item of each list is a symbol of its own, and
  /// these are the first of each list and then their number. Otherwise empty.
  std::vector<std::uint32_t> list_starts{};
  /// For groups alone.
  std::shared_ptr<const group_plan> groups{};

  [[nodiscard]] std::size_t place_from(std::int64_t written) const {
    return static_cast<std::size_t>(written < 0 ? written + static_cast<std::int64_t>(width)
                                                : written);
  }
  [[nodiscard]] std::size_t place_of(const rule_data& rule) const { return place_from(rule.place); }
  /// Of a resolved rule that has one or a range. The result may refer to the rule.
  [[nodiscard]] auto places_of(const rule_data& rule) const {
    return (rule.within ? std::span{*rule.within} : std::span{&rule.place, 1}) |
           std::views::transform([this](std::int64_t place) { return place_from(place); });
  }
  [[nodiscard]] given_list list_for(const rule_data& rule) const {
    return {rule.given ? rule.given.get() : given.get(), symbols};
  }

  [[nodiscard]] bool is_by_list() const { return !list_starts.empty(); }
  /// The symbol that entry 0 of this place stands for.
  [[nodiscard]] std::uint32_t first_at(std::size_t place) const {
    return is_by_list() ? list_starts[place % (list_starts.size() - 1)] : 0;
  }

  [[nodiscard]] std::uint32_t copies_of(std::uint32_t symbol) const {
    if (reuses) return endless;
    return counts.empty() ? 1 : counts[symbol];
  }
  /// The most places that these symbols can hold.
  [[nodiscard]] std::uint64_t capacity_of(const_row_span members) const {
    std::uint64_t total = 0;
    for (const std::uint32_t symbol : members) total += copies_of(symbol);
    return std::min<std::uint64_t>(total, width);
  }
  /// Without the keys that can hold no more places than this.
  [[nodiscard]] symbol_keys keys_above(const symbol_keys& keys, std::uint64_t places) const {
    if (keys.is_each_symbol() && counts.empty())
      return std::min<std::uint64_t>(copies_of(0), width) > places ? keys : symbol_keys{};
    return keys.only([&](const_row_span members) { return capacity_of(members) > places; });
  }

  /// How many places have a next one.
  [[nodiscard]] std::size_t neighbours() const { return width < 2 ? 0 : width - (round ? 0 : 1); }
  /// The place this far from another, or `width` if the row ends first.
  [[nodiscard]] std::size_t after(std::size_t place, std::size_t distance) const {
    if (place + distance < width) return place + distance;
    return round ? (place + distance) % width : width;
  }
  [[nodiscard]] std::size_t before(std::size_t place, std::size_t distance) const {
    if (distance <= place) return place - distance;
    return round ? (place + width - (distance % width)) % width : width;
  }
};

}  // namespace permdex::detail
