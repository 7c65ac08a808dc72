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

  /// The table with this index, or null. `spent` is the time that has just gone on rows before it,
  /// for want of one; if that adds up to more than a table costs, this makes it.
  [[nodiscard]] std::shared_ptr<const tail_table> find(const numbering& rows, const integer& index,
                                                       duration spent) const;

 private:
  /// The time spent without a table in one stretch of indexes.
  struct account {
    std::size_t stretch = 0;
    duration spent{};
  };
  struct records {
    std::array<std::shared_ptr<const tail_table>, 4> recent;
    std::array<account, 16> accounts;
    duration price = std::chrono::milliseconds(2);
    std::size_t places = 10;
  };

  [[nodiscard]] bool is_due(const numbering& rows, const integer& index, duration spent) const;
  /// `places` is how many to try first, and is set to those that served.
  [[nodiscard]] std::shared_ptr<const tail_table> make(const numbering& rows, const integer& index,
                                                       std::size_t& places) const;

  const description& shape_;
  lazy<rule_set> rules_;
  // Only ever tried, so that no thread waits, not even in the child of a fork.
  mutable std::mutex mutex_;
  mutable records records_;
};

}  // namespace permdex::detail
