#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "arithmetic/fixed_words.hpp"
#include "base/mix.hpp"
#include "base/watch.hpp"
#include "graph/budget.hpp"

// The graph tells keys apart, so its size is a power of their number. Where a rule treats them
// alike, the ways to finish a row depend only on how many keys stand in each way.
namespace permdex::detail {

/// How one key stands. What its mark means is up to the rule, but 0 is for items that are free.
struct key_standing {
  std::uint8_t mark;
  std::uint8_t items;

  /// A state is known by the sum of these. No two that share one are let into a table.
  [[nodiscard]] std::uint64_t code() const {
    static constexpr auto salts = [] {
      std::array<std::uint64_t, 512> all{};
      for (std::size_t at = 0; at < all.size(); ++at)
        all[at] = at % 256 == 0 ? 0 : mix(at * golden_gamma) | 1U;
      return all;
    }();
    return salts[mark] * salts[256 + items];
  }
  friend auto operator<=>(const key_standing&, const key_standing&) = default;
};
using key_state = std::vector<key_standing>;

template <class Rule>
bool may_all_end(std::span<const key_standing> state) {
  return std::ranges::all_of(state, Rule::may_end, &key_standing::mark);
}

/// The ways to finish each state of one place, by its code.
class ways_by_code {
 public:
  ways_by_code(std::size_t states, budget& limit)
      : shift_(63 - static_cast<std::size_t>(std::bit_width(states))) {
    const std::size_t slots = std::size_t{1} << (64 - shift_);
    limit.charge(slots * (sizeof(std::uint64_t) + sizeof(uint256)));
    codes_.resize(slots, unused);
    ways_.resize(slots);
  }

  void add(std::uint64_t code, const uint256& ways) {
    if (code == unused) throw over_budget{unused, "codes"};
    const std::size_t slot = slot_of(code);
    codes_[slot] = code;
    ways_[slot] = ways;
  }
  [[nodiscard]] const uint256& operator[](std::uint64_t code) const { return ways_[slot_of(code)]; }

 private:
  static constexpr std::uint64_t unused = UINT64_MAX;

  [[nodiscard]] std::size_t slot_of(std::uint64_t code) const {
    std::size_t slot = code >> shift_;
    while (codes_[slot] != code && codes_[slot] != unused) slot = (slot + 1) & (codes_.size() - 1);
    return slot;
  }

  std::size_t shift_;
  std::vector<std::uint64_t> codes_;
  std::vector<uint256> ways_;
};

/// Lists the states of each place, and then counts them from the last. Throws over_budget.
///
/// For a place, a key and its mark, a `Rule` says whether it `bans` the key, and gives its mark
/// once `passed` over and once `taken`. It says which marks a row `may_end` with; any key that has
/// no items left must have one. Its `for_each_like` lists the states with one code that lead to
/// different ones.
template <class Rule>
class key_states {
 public:
  key_states(const Rule& rule, const key_state& start, std::size_t places, budget& limit)
      : rule_(rule), limit_(limit), layers_(places + 1) {
    note(0, start);
    for (std::size_t at = 0; at < places; ++at) {
      checkpoint();
      for (const auto& [code, example] : layers_[at]) {
        rule.for_each_like(at, example, [&](const key_state& state) {
          for_each_step(at, state, [&](std::size_t, const key_state& next) { note(at + 1, next); });
        });
      }
    }
  }

  /// For each place, the ways after it. Those of a state that no row reaches may wrap.
  std::vector<ways_by_code> count(bool items_differ, word_phases& phases) const {
    std::vector<ways_by_code> ways;
    ways.reserve(layers_.size());
    for (const auto& states : layers_) ways.emplace_back(states.size(), limit_);
    for (const auto& [code, state] : layers_.back())
      ways.back().add(code, uint128{may_all_end<Rule>(state) ? 1U : 0U});
    std::vector<uint256> most(layers_.size() - 1);
    for (std::size_t at = most.size(); at-- > 0;) {
      for (const auto& [code, state] : layers_[at]) {
        uint256 total;
        for_each_step(at, state, [&](std::size_t key, const key_state& next) {
          total += ways[at + 1][code_of(next)] * (items_differ ? next[key].items + 1U : 1U);
        });
        ways[at].add(code, total);
        most[at] = std::max(most[at], total);
      }
    }
    for (std::size_t at = 0; at < most.size(); ++at)
      phases.note(at, to_integer(most[at]).bit_width());
    ways.erase(ways.begin());
    return ways;
  }

 private:
  static std::uint64_t code_of(const key_state& state) {
    std::uint64_t code = 0;
    for (const key_standing each : state) code += each.code();
    return code;
  }
  /// What a code stands for.
  static key_state meaning_of(key_state state) {
    std::erase_if(state, [](key_standing each) { return each.mark == 0 || each.items == 0; });
    std::ranges::sort(state);
    return state;
  }

  template <class Use>
  void for_each_step(std::size_t at, const key_state& state, Use use) const {
    key_state next = state;
    for (std::size_t key = 0; key < state.size(); ++key)
      next[key].mark = rule_.passed(at, key, state[key].mark);
    for (std::size_t key = 0; key < state.size(); ++key) {
      const auto [mark, items] = state[key];
      if (items == 0 || rule_.bans(at, key, mark)) continue;
      const key_standing passed = std::exchange(
          next[key], {rule_.taken(at, key, mark), static_cast<std::uint8_t>(items - 1)});
      use(key, next);
      next[key] = passed;
    }
  }

  void note(std::size_t at, const key_state& state) {
    constexpr std::size_t bytes_of_entry = 80;
    limit_.work(40 + (10 * state.size()));
    const auto [found, is_new] = layers_[at].try_emplace(code_of(state), state);
    if (is_new) return limit_.charge((state.size() * sizeof(key_standing)) + bytes_of_entry);
    if (meaning_of(found->second) != meaning_of(state)) throw over_budget{UINT64_MAX, "codes"};
  }

  const Rule& rule_;
  budget& limit_;
  /// One example for each code.
  std::vector<std::unordered_map<std::uint64_t, key_state>> layers_;
};

}  // namespace permdex::detail
