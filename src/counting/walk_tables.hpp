#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <utility>

#include "counting/model/rule_set.hpp"
#include "diagram/jump_table.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// The rows that share one prefix.
struct walk_table {
  [[nodiscard]] bool has(const integer& index) const { return index >= first && index < end; }

  integer first;
  integer end;
  /// The steps that making it was allowed.
  std::uint64_t allowance;
  std::unique_ptr<const jump_table> rows;
};

/// However large a space is, a walk changes only the last places, and those fit a jump table. This
/// makes one for a prefix as walks earn it, so tables start small and grow.
class walk_tables {
 public:
  using table_ptr = std::shared_ptr<const walk_table>;

  /// The numbering must outlive this.
  walk_tables(const numbering& rows, std::function<const rule_set&()> rules)
      : rows_(rows), rules_(std::move(rules)) {}

  void earn(std::uint64_t steps) const { credit_.fetch_add(steps, std::memory_order_relaxed); }
  void give_up() const { is_over_ = true; }

  /// The best table with this index, or null. This makes one if the credit allows. `held` is the
  /// last that the caller used.
  [[nodiscard]] table_ptr find(const integer& index, const table_ptr& held = nullptr) const;

 private:
  class maker;
  /// How many places to give the next table, as the earlier ones have shown.
  struct depth {
    std::size_t places = 2;
    /// The allowance that was too little for one more, if any was.
    std::uint64_t too_little = 0;
  };

  const numbering& rows_;
  std::function<const rule_set&()> rules_;
  mutable std::atomic<std::uint64_t> credit_ = 0;
  mutable std::atomic<bool> is_over_ = false;
  // It guards the rest, and is only ever tried, so that no thread waits, not even after a fork.
  mutable std::mutex mutex_;
  /// The newest first.
  mutable std::array<table_ptr, tuning::kept_walk_tables> recent_;
  /// The credit that the next try needs.
  mutable std::uint64_t price_ = tuning::least_walk_table;
  mutable depth depth_;
};

}  // namespace permdex::detail
