// Jumps by way of key_states, for the rules that treat keys alike.

#include "counting/alike_keys.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>
#include <utility>

#include <permdex/limits.hpp>

#include "counting/counters/ban_plan.hpp"
#include "counting/counters/run_keys.hpp"
#include "counting/free_places.hpp"
#include "counting/key_marks.hpp"
#include "counting/key_states.hpp"
#include "counting/tally.hpp"

namespace permdex::detail {
namespace {

/// More than have a count of 256 bits, unless the row is short.
constexpr std::size_t most_keys = 64;

/// The items that are not pinned. Either no two are equal, or each key is one symbol.
struct keyed_items {
  std::vector<std::uint8_t> key_of;
  std::vector<std::uint32_t> copies;
  std::vector<std::uint8_t> marks;
};

template <class Rule>
class key_steps final : public step_table {
 public:
  key_steps(const rule_set& rules, Rule rule, const keyed_items& items, budget& limit)
      : rule_(std::move(rule)),
        places_(rules),
        key_of_(items.key_of),
        keys_(items.marks.size()),
        items_differ_(!rules.space().has_copies) {
    if (keys_ > most_keys) throw over_budget{most_keys, "keys"};
    for (std::size_t key = 0; key < keys_; ++key) start_.keys[key].mark = items.marks[key];
    for (std::size_t symbol = 0; symbol < key_of_.size(); ++symbol) {
      if (items.copies[symbol] == 0) continue;
      start_.open[start_.size++] = static_cast<std::uint8_t>(symbol);
      start_.keys[key_of_[symbol]].items += static_cast<std::uint8_t>(items.copies[symbol]);
    }
    const key_state first(start_.keys.data(), start_.keys.data() + keys_);
    ways_ = key_states(rule_, first, places_.size(), limit).count(items_differ_, phases_);
  }

  void unrank(const integer& index, rows_out out) const override {
    row_buffer row = places_.model();
    stock_left left = start_;
    phases_.spend(to_fixed(index), [&]<class Word>(std::size_t at, Word& rest) {
      const ways_by_key ways = pass_place(left, at);
      const auto ways_with = [&](std::size_t item) {
        return static_cast<Word>(*ways[key_of_[left.open[item]]]);
      };
      std::size_t item = 0;
      for (; !(rest < ways_with(item)); ++item) rest -= ways_with(item);
      row[places_[at]] = left.open[item];
      take(left, item);
    });
    out.store(row.data(), row.size());
  }

  [[nodiscard]] std::optional<integer> rank(rows_in in) const override {
    row_buffer row = places_.model();
    in.load(row);
    bool has_path = places_.keeps_pins(row);
    stock_left left = start_;
    const uint256 index = phases_.gather([&]<class Word>(std::size_t at, Word& sum) {
      if (!has_path) return;
      const ways_by_key ways = pass_place(left, at);
      const std::uint32_t symbol = row[places_[at]];
      std::size_t item = 0;
      for (; item < left.size && left.open[item] != symbol; ++item)
        sum += static_cast<Word>(*ways[key_of_[left.open[item]]]);
      has_path = item < left.size && ways[key_of_[symbol]] != &no_ways;
      if (has_path) take(left, item);
    });
    has_path = has_path && may_all_end<Rule>({left.keys.data(), keys_});
    return has_path ? std::optional{to_integer(index)} : std::nullopt;
  }

 private:
  using ways_by_key = std::array<const uint256*, most_keys>;
  static constexpr uint256 no_ways{};
  static constexpr std::size_t moved_at_once = 64;

  struct stock_left {
    std::array<key_standing, most_keys> keys{};
    std::array<key_standing, most_keys> once_taken{};
    /// The symbols, in ascending order.
    std::array<std::uint8_t, most_keyed_symbols + moved_at_once> open{};
    std::size_t size = 0;
  };

  /// Marks every key as passed over, and gives the ways with one item of each that has any.
  [[nodiscard, gnu::always_inline]] ways_by_key pass_place(stock_left& left, std::size_t at) const {
    std::array<std::uint64_t, most_keys> change;
    std::array<std::uint8_t, most_keys> open_keys;
    std::size_t open = 0;
    std::uint64_t all_passed = 0;
    ways_by_key ways;
    for (std::size_t key = 0, keys = keys_; key < keys; ++key) {
      const auto [mark, items] = left.keys[key];
      const key_standing passed{rule_.passed(at, key, mark), items};
      const key_standing taken{rule_.taken(at, key, mark), static_cast<std::uint8_t>(items - 1)};
      left.keys[key] = passed;
      left.once_taken[key] = taken;
      all_passed += passed.code();
      change[key] = taken.code() - passed.code();
      ways[key] = &no_ways;
      open_keys[open] = static_cast<std::uint8_t>(key);
      open += static_cast<std::size_t>(items > 0) &
              static_cast<std::size_t>(!rule_.bans(at, key, mark));
    }
    for (const std::uint8_t key : std::span{open_keys}.first(open))
      ways[key] = &ways_[at][all_passed + change[key]];
    return ways;
  }

  void take(stock_left& left, std::size_t item) const {
    const std::size_t key = key_of_[left.open[item]];
    left.keys[key] = left.once_taken[key];
    if (left.keys[key].items > 0 && !items_differ_) return;
    --left.size;
    for (; item < left.size; item += moved_at_once)
      std::memmove(&left.open[item], &left.open[item + 1], moved_at_once);
  }

  Rule rule_;
  free_places places_;
  std::vector<std::uint8_t> key_of_;
  std::size_t keys_;
  bool items_differ_;
  stock_left start_;
  word_phases phases_;
  std::vector<ways_by_code> ways_;
};

std::unique_ptr<const step_table> household_steps(const rule_set& rules, budget& limit) {
  if (!has_only_bans(rules) || rules.has_copies()) return nullptr;
  const ban_plan plan = *plan_bans(rules, limit);
  keyed_items items{{}, plan.copies, std::vector<std::uint8_t>(plan.facts->groups.size())};
  for (std::uint32_t symbol = 0; symbol < plan.copies.size(); ++symbol)
    items.key_of.push_back(static_cast<std::uint8_t>(plan.facts->groups.of(symbol)));
  households rule;
  for (const std::uint32_t node : plan.node_of_place) {
    const std::vector<std::uint32_t>& banned = plan.edges[node];
    if (banned.size() > 1) return nullptr;
    rule.banned.push_back(banned.empty() ? most_keyed_symbols : banned[0]);
    if (!banned.empty()) ++items.marks[banned[0]];
  }
  return std::make_unique<key_steps<households>>(rules, std::move(rule), items, limit);
}

/// From the key of each symbol, and the mark of each key. Nothing if a key has several symbols with
/// copies. No symbol with a key gets more than `most_copies`.
template <class KeyOf>
std::optional<keyed_items> items_by_key(const setting& space, KeyOf key_of,
                                        std::vector<std::uint8_t> marks,
                                        std::uint32_t most_copies) {
  const std::size_t keys = marks.size();
  keyed_items items{.key_of{}, .copies{}, .marks = std::move(marks)};
  std::array<bool, most_keyed_symbols + 1> has_symbol{};
  for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol) {
    std::size_t key = key_of(symbol);
    items.copies.push_back(
        std::min<std::uint32_t>(space.copies_of(symbol), key < keys ? most_copies : UINT8_MAX));
    if (key == symbol_keys::none) {
      // Different items with no key can share one.
      if (space.has_copies || items.marks.size() == keys) items.marks.push_back(unruled);
      key = items.marks.size() - 1;
    }
    if (std::exchange(has_symbol[key], true) && space.has_copies) return std::nullopt;
    items.key_of.push_back(static_cast<std::uint8_t>(key));
  }
  return items;
}

/// Takes a pinned entry out of the items.
template <class Rule>
void take_pinned(const Rule& rule, std::uint32_t symbol, keyed_items& items) {
  --items.copies[symbol];
  for (std::size_t key = 0; key < items.marks.size(); ++key) {
    std::uint8_t& mark = items.marks[key];
    mark = key == items.key_of[symbol] ? rule.taken(0, key, mark) : rule.passed(0, key, mark);
  }
}

std::unique_ptr<const step_table> run_steps(const rule_set& rules, budget& limit) {
  const setting& space = rules.space();
  const std::optional<run_keys> keys = run_keys::find(rules);
  const placed_pins pins(rules);
  if (!keys || pins.later.size() > pins.trailing.size()) return nullptr;
  std::vector<std::uint32_t> ahead = pins.leading;
  std::vector<std::uint32_t> behind(pins.trailing.rbegin(), pins.trailing.rend());
  short_runs rule(space.width - ahead.size() - behind.size());
  // A table can be turned until all of its pins are at the start.
  if (space.round) ahead.insert(ahead.begin(), behind.begin(), behind.end());
  if (space.round) behind.clear();
  std::vector<std::uint8_t> marks;
  for (std::uint32_t key = 0; key < keys->longest.size(); ++key) {
    const auto has_key = [&](std::uint32_t symbol) { return keys->of_symbol[symbol] == key; };
    const auto after = std::ranges::find_if_not(behind, has_key) - behind.begin();
    marks.push_back(rule.mark_of({keys->longest[key], 0, static_cast<std::uint32_t>(after),
                                  space.round && has_key(ahead[0])}));
  }
  auto items = items_by_key(
      space, [&](std::uint32_t symbol) { return keys->of_symbol[symbol]; }, marks, UINT8_MAX);
  if (!items) return nullptr;
  for (const std::uint32_t symbol : ahead) take_pinned(rule, symbol, *items);
  for (const std::uint32_t symbol : behind) --items->copies[symbol];
  return std::make_unique<key_steps<short_runs>>(rules, std::move(rule), *items, limit);
}

std::unique_ptr<const step_table> count_steps(const rule_set& rules, budget& limit) {
  if (!rules.has_only({&count_rule}) || rules.of_kind(count_rule).size() != 1) return nullptr;
  const rule_data& rule = *rules.of_kind(count_rule)[0];
  if (rule.most + 1 >= counted_keys::unit) return nullptr;
  const auto mark = static_cast<std::uint8_t>(((rule.most + 1) * counted_keys::unit) + rule.least);
  auto items = items_by_key(
      rules.space(), [&](std::uint32_t symbol) { return rule.key_of.of(symbol); },
      std::vector(rule.key_of.size(), mark),
      static_cast<std::uint32_t>(std::max<std::uint64_t>(rule.most, 1)));
  if (!items) return nullptr;
  const pin_map pins = *rules.pins();
  for (const auto& [place, symbol] : pins) take_pinned(counted_keys{}, symbol, *items);
  return std::make_unique<key_steps<counted_keys>>(rules, counted_keys{}, *items, limit);
}

}  // namespace

std::unique_ptr<const step_table> make_key_steps(const rule_set& rules, std::uint64_t most_steps) {
  const setting& space = rules.space();
  if (space.symbols > most_keyed_symbols || space.sorted || space.is_by_list()) return nullptr;
  try {
    budget limit(limits::table_bytes, most_steps);
    if (auto made = household_steps(rules, limit)) return made;
    if (auto made = run_steps(rules, limit)) return made;
    return count_steps(rules, limit);
  } catch (const over_budget&) {
    return nullptr;
  }
}

}  // namespace permdex::detail
