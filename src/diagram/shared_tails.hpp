#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include <permdex/detail/rows_ref.hpp>

#include "base/tuning.hpp"
#include "diagram/decision_diagram.hpp"
#include "kernels/suffix_plan.hpp"

namespace permdex::detail {

/// Writes consecutive rows from any place in a space, for walks too short to earn a table.
///
/// Number the symbols that a prefix leaves as slots, in ascending order. Its completions, as slots,
/// then depend only on its node in a diagram of merged symbols, and on what each slot is to the
/// rules. So one *tail* of a few thousand completions serves very many prefixes. Tails are made as
/// they are first needed, and no thread waits for one.
class shared_tails {
 public:
  struct facts {
    /// Of each symbol.
    std::vector<std::uint32_t> copies;
    /// Whether a row takes its items in any order from a pool. If not, slots are just symbols.
    bool has_pool;
    bool ascends;
    /// The diagram sees a row's parity only at its end.
    bool has_parity;
  };

  shared_tails(decision_diagram diagram, std::unique_ptr<const item_supply> supply, facts about);
  shared_tails(const shared_tails&) = delete;
  shared_tails& operator=(const shared_tails&) = delete;
  ~shared_tails();

  /// Writes up to `rows` rows, which must exist: from `row` on, or with `after` from the next.
  /// Returns how many, and leaves the last in `row`. It stops at a tail that it may not make yet.
  std::size_t fill(row_span row, bool after, rows_out out, std::size_t rows) const;

  /// Each row that is asked for pays for making one.
  void earn(std::uint64_t rows) const {
    credit_.fetch_add(static_cast<std::int64_t>(rows), std::memory_order_relaxed);
  }
  [[nodiscard]] std::size_t made() const { return made_; }

 private:
  struct tail;
  class path;

  [[nodiscard]] const tail* find(path& at) const;

  decision_diagram diagram_;
  std::unique_ptr<const item_supply> supply_;
  facts about_;
  /// By the number of places that are left, from 1: each node's count, or a huge one, and the plan.
  std::vector<std::vector<std::uint64_t>> counts_;
  std::vector<kernels::suffix_plan> plans_;
  bool counts_copies_apart_ = false;

  /// A hash table that is never more than about half full.
  mutable std::array<std::atomic<const tail*>, 2 * tuning::most_tails> tails_{};
  mutable std::atomic<std::size_t> made_ = 0;
  mutable std::atomic<std::uint64_t> bytes_ = 0;
  mutable std::atomic<std::int64_t> credit_ = 0;
};

}  // namespace permdex::detail
