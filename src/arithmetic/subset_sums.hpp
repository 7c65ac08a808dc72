#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <permdex/integer.hpp>

namespace permdex::detail {

/// For each number of items and each sum, the ways to choose so many of some values with that sum.
/// A value can be taken out again as quickly as it was put in.
class subset_sums {
 public:
  /// The shape of a table, which is known before it takes any memory.
  struct plan {
    /// For up to `most_chosen` of these values, none negative, with sums up to `most_sum`. With
    /// `reuses`, each can be chosen any number of times.
    plan(std::vector<std::int64_t> values, std::size_t most_chosen, std::int64_t most_sum,
         bool reuses);

    [[nodiscard]] std::uint64_t words() const { return starts.back() * limbs; }

    std::vector<std::int64_t> ascending;
    bool is_reused;
    std::size_t limbs;
    /// By the number chosen: the least sum, the most, and where those are in the table.
    std::vector<std::int64_t> lows;
    std::vector<std::int64_t> highs;
    std::vector<std::uint64_t> starts;
  };

  /// If no choice of fewer than `fewest` will be asked about, it must never change.
  explicit subset_sums(plan shape, std::size_t fewest = 0);

  /// Of a value in the plan.
  void add(std::int64_t value, std::size_t fewest = 0);
  void remove(std::int64_t value);
  /// Larger choices will not be asked about again.
  void choose_at_most(std::size_t chosen) { rows_ = std::min(rows_, chosen + 1); }

  [[nodiscard]] integer ways(std::size_t chosen, std::int64_t least, std::int64_t most) const;

 private:
  /// Adds or subtracts the row before, moved along by the value.
  void carry_into(std::size_t chosen, std::int64_t value, bool subtract);

  plan plan_;
  std::size_t rows_;
  std::vector<std::int64_t> reached_;  // no larger sum has any ways
  std::vector<std::uint64_t> table_;
};

}  // namespace permdex::detail
