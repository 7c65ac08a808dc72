#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <memory>
#include <new>

#include "base/tuning.hpp"

namespace permdex::detail {

/// A table that is built once the work done without it would have paid for it, so that a few jumps
/// never do. No thread waits for it: while one builds, the others go on the slow way.
template <class Table>
class on_demand {
 public:
  /// It is first tried at one price, and then at higher ones up to the last.
  explicit on_demand(std::uint64_t first = tuning::table_price,
                     std::uint64_t last = tuning::table_price)
      : last_price_(last), price_(first) {}

  /// Counts some steps of work. `make(steps paid so far)` gives the table, or null if those are too
  /// few. Null while there is none.
  template <class Make>
  const Table* get(std::uint64_t steps, Make make) const {
    if (const Table* table = peek()) return table;
    std::uint64_t price = price_.load(std::memory_order_relaxed);
    if (price == never) return nullptr;
    const std::uint64_t paid = paid_.fetch_add(steps, std::memory_order_relaxed) + steps;
    if (paid < price || !price_.compare_exchange_strong(price, never)) return nullptr;
    return build(std::min(paid, last_price_), make);
  }
  /// The same, with the last price paid.
  template <class Make>
  const Table* get_now(Make make) const {
    return get(last_price_, make);
  }

  [[nodiscard]] const Table* peek() const { return ready_.load(std::memory_order_acquire); }
  /// If there is none yet, there never will be.
  void give_up() const { price_ = never; }

 private:
  static constexpr std::uint64_t never = UINT64_MAX;

  template <class Make>
  [[gnu::noinline]] const Table* build(std::uint64_t paid, Make make) const {
    try {
      table_ = make(paid);
    } catch (const std::bad_alloc&) {
      return nullptr;
    } catch (...) {
      price_ = paid;
      throw;
    }
    const Table* made = table_.get();
    ready_.store(made, std::memory_order_release);
    if (made == nullptr && paid < last_price_)
      price_ = std::min(paid * tuning::growth, last_price_);
    return made;
  }

  std::uint64_t last_price_;
  /// Never, while a thread is trying.
  mutable std::atomic<std::uint64_t> price_;
  mutable std::atomic<std::uint64_t> paid_ = 0;
  mutable std::atomic<const Table*> ready_ = nullptr;
  mutable std::unique_ptr<const Table> table_;
};

}  // namespace permdex::detail
