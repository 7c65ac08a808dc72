#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <memory>
#include <mutex>

#include "counting/rule_set.hpp"
#include "graph/jump_table.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// The rows that share one prefix.
struct tail_table {
  [[nodiscard]] bool has(const integer& index) const { return index >= first && index < end; }

  integer first;
  integer end;
  std::unique_ptr<const jump_table> rows;
};

/// However large a space is, a walk changes only the last places, and those fit a jump table. This
/// makes one for each prefix that is walked under for long enough. The clock decides when; the rows
/// are the same either way.
class tail_tables {
 public:
  using duration = std::chrono::steady_clock::duration;

  /// The description must outlive this.
  explicit tail_tables(const description& shape) : shape_(shape) {}

  /// Rows that have just been stepped through for want of a table, and the time that took.
  struct stepping {
    std::size_t rows;
    duration spent;
  };

  /// The table with this index, or null. If the steps before it add up to more than a table costs,
  /// this makes it.
  [[nodiscard]] std::shared_ptr<const tail_table> find(const numbering& rows, const integer& index,
                                                       stepping before = {}) const;

 private:
  /// The time spent without a table in one stretch of indexes.
  struct account {
    std::size_t stretch = 0;
    duration spent{};
  };
  /// How many places to give the next table.
  struct depth {
    std::size_t places = 10;
    /// The time that tables of this size must take before a larger one is tried again.
    duration until_growth{};
  };
  struct records {
    std::array<std::shared_ptr<const tail_table>, 4> recent;
    std::array<account, 16> accounts;
    duration price = std::chrono::milliseconds(2);
    std::chrono::duration<double> time_of_step = std::chrono::microseconds(1);
    depth next;
  };

  /// Whether stepping through its rows would take longer than that.
  [[nodiscard]] bool is_worth(const tail_table& table, duration price) const;
  [[nodiscard]] bool is_due(const numbering& rows, const integer& index, stepping before) const;
  /// `size` is what to try first, and is set to what served.
  [[nodiscard]] std::shared_ptr<const tail_table> make(const numbering& rows, const integer& index,
                                                       depth& size) const;

  const description& shape_;
  lazy<rule_set> rules_;
  // Only ever tried, so that no thread waits, not even in the child of a fork.
  mutable std::mutex mutex_;
  mutable records records_;
};

}  // namespace permdex::detail
