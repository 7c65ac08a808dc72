#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace permdex::detail {

/// Sees early that a prefix cannot lead to balanced pairs. Without that, a search would find out
/// only near the end of the row, and then try every order of what came before.
class pair_outlook {
 public:
  explicit pair_outlook(std::size_t keys) : keys_(keys), cells_(keys * keys) {}

  /// The pair must still come this often; `most` is no more than one past `least`.
  void expect(std::size_t key, std::size_t next, std::uint64_t least, std::uint64_t most) {
    at(key, next) = {.least = least, .has_spare = most > least};
  }

  /// After `last`, in so many more pairs. `left` is empty, or has the entries to come of each key.
  [[nodiscard]] bool may_finish(std::uint32_t last, std::uint64_t pairs,
                                std::span<const std::uint64_t> left) {
    find_reachable(last);
    std::uint64_t needed = 0;
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
      if (cells_[cell].least > 0 && !is_seen_[cell / keys_]) return false;
      needed += cells_[cell].least;
    }
    for (std::size_t key = 0; key < left.size(); ++key) {
      if (left[key] > 0 && !is_seen_[key]) return false;
    }
    return needed <= pairs && (left.empty() || can_share_spares(last, left));
  }

 private:
  struct pair {
    std::uint64_t least = 0;
    bool has_spare = false;
    bool uses_spare = false;
  };

  pair& at(std::size_t key, std::size_t next) { return cells_[(key * keys_) + next]; }

  void find_reachable(std::uint32_t last) {
    is_seen_.assign(keys_, false);
    is_seen_[last] = true;
    for (std::vector<std::size_t> waiting{last}; !waiting.empty();) {
      const std::size_t key = waiting.back();
      waiting.pop_back();
      for (std::size_t next = 0; next < keys_; ++next) {
        if (is_seen_[next] || (at(key, next).least == 0 && !at(key, next).has_spare)) continue;
        is_seen_[next] = true;
        waiting.push_back(next);
      }
    }
  }

  /// Each entry to come ends a pair, and may start one. So the spare pairs must be a matching
  /// between those that the needed ones leave.
  bool can_share_spares(std::uint32_t last, std::span<const std::uint64_t> left) {
    starts_.assign(left.begin(), left.end());
    ++starts_[last];
    ends_.assign(left.begin(), left.end());
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
      starts_[cell / keys_] -= static_cast<std::int64_t>(cells_[cell].least);
      ends_[cell % keys_] -= static_cast<std::int64_t>(cells_[cell].least);
    }
    if (std::ranges::min(starts_) < 0 || std::ranges::min(ends_) < 0) return false;
    for (std::size_t next = 0; next < keys_; ++next) {
      for (; ends_[next] > 0; --ends_[next]) {
        is_seen_.assign(keys_, false);
        if (!augment(next)) return false;
      }
    }
    return true;
  }

  /// Finds one more spare pair that ends with this key, and may move others to make room.
  // NOLINTNEXTLINE(misc-no-recursion): no deeper than there are keys
  bool augment(std::size_t next) {
    for (std::size_t key = 0; key < keys_; ++key) {
      pair& wanted = at(key, next);
      if (is_seen_[key] || !wanted.has_spare || wanted.uses_spare) continue;
      is_seen_[key] = true;
      for (std::size_t other = 0; starts_[key] == 0 && other < keys_; ++other) {
        if (!at(key, other).uses_spare || !augment(other)) continue;
        at(key, other).uses_spare = false;
        ++starts_[key];
      }
      if (starts_[key] == 0) continue;
      --starts_[key];
      return wanted.uses_spare = true;
    }
    return false;
  }

  std::size_t keys_;
  std::vector<pair> cells_;
  std::vector<bool> is_seen_;
  std::vector<std::int64_t> starts_;
  std::vector<std::int64_t> ends_;
};

}  // namespace permdex::detail
