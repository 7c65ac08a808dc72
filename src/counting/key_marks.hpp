#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "counting/key_states.hpp"

// The rules that treat keys alike, in the form that key_states takes.
namespace permdex::detail {

/// So that a byte can count those of a key.
inline constexpr std::size_t most_keyed_symbols = UINT8_MAX;
/// The mark of items that the rule ignores, where it is not 0.
inline constexpr std::uint8_t unruled = 1;

/// For a rule that does not go by place.
struct same_at_each_place {
  template <class Use>
  static void for_each_like(std::size_t /*at*/, const key_state& state, Use use) {
    use(state);
  }
};

/// A mark is how many places that ban the household are left.
struct households {
  /// For each place that is not pinned.
  std::vector<std::size_t> banned;

  [[nodiscard]] bool bans(std::size_t at, std::size_t key, std::uint8_t /*mark*/) const {
    return key == banned[at];
  }
  [[nodiscard]] std::uint8_t passed(std::size_t at, std::size_t key, std::uint8_t mark) const {
    return static_cast<std::uint8_t>(mark - (key == banned[at] ? 1 : 0));
  }
  static std::uint8_t taken(std::size_t /*at*/, std::size_t /*key*/, std::uint8_t mark) {
    return mark;
  }
  static bool may_end(std::uint8_t /*mark*/) { return true; }
  /// Any household with the mark of this place's own could be in its stead.
  template <class Use>
  void for_each_like(std::size_t at, key_state state, Use use) const {
    if (banned[at] >= state.size()) return use(state);
    key_standing& own = state[banned[at]];
    std::array<bool, most_keyed_symbols + 1> has_been{};
    for (key_standing& other : state) {
      if (other.mark != own.mark || std::exchange(has_been[other.items], true)) continue;
      std::swap(own, other);
      use(state);
      std::swap(own, other);
    }
  }
};

/// How one key's runs stand.
struct run_standing {
  std::uint32_t longest;
  std::uint32_t run = 0;
  /// The run that comes straight after the last free place.
  std::uint32_t after = 0;
  /// Round a table, whether every entry so far has this key. Its run is then that one too.
  bool leads = false;

  friend bool operator==(const run_standing&, const run_standing&) = default;
};

/// A mark is the number of a run_standing.
class short_runs : public same_at_each_place {
 public:
  explicit short_runs(std::size_t free_places) : places_(free_places) {
    moves_[unruled] = {unruled, unruled, false, false};
  }

  /// Throws over_budget.
  std::uint8_t mark_of(const run_standing& key) {
    const auto mark =
        static_cast<std::size_t>(std::ranges::find(known_, key) - known_.begin()) + unruled + 1;
    if (mark >= moves_.size()) throw over_budget{moves_.size(), "marks"};
    if (mark < known_.size() + unruled + 1) return static_cast<std::uint8_t>(mark);
    known_.push_back(key);
    const bool is_full = key.run >= key.longest;
    const run_standing longer{key.longest, key.run + 1, key.after + (key.leads ? 1 : 0), key.leads};
    moves_[mark] = {mark_of({key.longest, 0, key.after}), is_full ? unruled : mark_of(longer),
                    is_full, is_full || (!key.leads && key.run + key.after >= key.longest)};
    return static_cast<std::uint8_t>(mark);
  }

  [[nodiscard]] bool bans(std::size_t at, std::size_t /*key*/, std::uint8_t mark) const {
    return at + 1 == places_ ? moves_[mark].is_banned_last : moves_[mark].is_banned;
  }
  [[nodiscard]] std::uint8_t passed(std::size_t /*at*/, std::size_t /*key*/,
                                    std::uint8_t mark) const {
    return moves_[mark].passed;
  }
  [[nodiscard]] std::uint8_t taken(std::size_t /*at*/, std::size_t /*key*/,
                                   std::uint8_t mark) const {
    return moves_[mark].taken;
  }
  static bool may_end(std::uint8_t /*mark*/) { return true; }

 private:
  struct mark_moves {
    std::uint8_t passed;
    std::uint8_t taken;
    bool is_banned;
    bool is_banned_last;
  };

  std::size_t places_;
  std::vector<run_standing> known_;
  std::array<mark_moves, 256> moves_{};
};

/// A mark holds one more than how often the key may still come, and how often it must.
struct counted_keys : same_at_each_place {
  /// Both are below this.
  static constexpr std::uint8_t unit = 16;

  static bool bans(std::size_t /*at*/, std::size_t /*key*/, std::uint8_t mark) {
    return mark == unit;
  }
  static std::uint8_t passed(std::size_t /*at*/, std::size_t /*key*/, std::uint8_t mark) {
    return mark;
  }
  static std::uint8_t taken(std::size_t /*at*/, std::size_t /*key*/, std::uint8_t mark) {
    if (mark == unruled) return mark;
    return static_cast<std::uint8_t>(mark - unit - (may_end(mark) ? 0 : 1));
  }
  static bool may_end(std::uint8_t mark) { return mark == unruled || mark % unit == 0; }
};

}  // namespace permdex::detail
