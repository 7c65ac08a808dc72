#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <memory>
#include <mutex>

#include "counting/tail_table.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// However large a space is, a walk changes only the last places, and those fit a jump table. This
/// makes one for each prefix that is walked under for long enough.
///
/// Tables are paid for from a credit: a small share of the time that steps have taken, and half of
/// what earlier tables have saved beyond their cost. So they start small and grow, and a walk that
/// ends at any point has lost about that share at most. The clock decides when; the rows are the
/// same either way.
class tail_tables {
 public:
  using duration = tail_table::duration;
  using table_ptr = std::shared_ptr<const tail_table>;

  /// The description must outlive this.
  explicit tail_tables(const description& shape) : shape_(shape) {}

  /// Rows that have just been stepped through for want of a table, and the time that took.
  struct stepping {
    std::size_t rows;
    duration spent;
    /// The row at the index, if the steps ended there. A jump may build a table of its own.
    const_row_span last_row;
  };

  /// The best table with this index, or null. This makes one if the credit allows. `held` is the
  /// last that the caller used.
  [[nodiscard]] table_ptr find(const numbering& rows, const integer& index,
                               const table_ptr& held = nullptr, stepping before = {}) const;

  /// Tables have given this many more rows.
  void note_served(std::uint64_t rows) const { served_.fetch_add(rows, std::memory_order_relaxed); }

 private:
  /// The time spent without a table in one stretch of indexes.
  struct account {
    std::size_t stretch = 0;
    duration spent{};
  };
  struct records {
    /// The newest first.
    std::array<table_ptr, 4> recent;
    std::array<account, 16> accounts;
    duration credit{};
    /// What the last table took and has not yet saved.
    duration debt{};
    /// What the next try needs.
    duration price = std::chrono::microseconds(200);
    duration time_of_step = std::chrono::microseconds(1);
    tail_depth next;
  };

  void earn(stepping before) const;
  /// Whether stepping through its rows would take longer than that.
  [[nodiscard]] bool is_worth(const tail_table& table, duration price) const;
  [[nodiscard]] bool is_outgrown(const tail_table& table) const;
  [[nodiscard]] bool is_due(const integer& index, const table_ptr& held, duration spent) const;
  /// Lets go of the lock while it works.
  [[nodiscard]] table_ptr make(const numbering& rows, const integer& index,
                               const_row_span known_row, std::unique_lock<std::mutex>& lock) const;

  const description& shape_;
  lazy<rule_set> rules_;
  mutable std::atomic<std::uint64_t> served_ = 0;
  // Only ever tried, so that no thread waits, not even in the child of a fork.
  mutable std::mutex mutex_;
  mutable records records_;
};

}  // namespace permdex::detail
