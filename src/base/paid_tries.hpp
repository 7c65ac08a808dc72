#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <new>

#include "base/on_demand.hpp"

namespace permdex::detail {

/// Tries at building a quicker way to do some work, paid for by the time that the work has taken so
/// far. Both ways must give the same results, so that the clock can show only in the time. No
/// thread waits for a try: while one makes it, the others go on as before.
class paid_tries {
 public:
  using duration = std::chrono::nanoseconds;
  static constexpr duration never = duration::max();

  explicit paid_tries(duration first_due) : due_(first_due) {}

  template <class Work>
  void pay_with(Work work) const {
    pay_with(work, [] { return 1; });
  }
  /// Afterwards, `rate()` says how many times its time counts.
  template <class Work, class Rate>
  void pay_with(Work work, Rate rate) const {
    if (is_over_.load(std::memory_order_relaxed)) return work();
    using clock = std::chrono::steady_clock;
    const clock::time_point start = clock::now();
    work();
    const duration taken = clock::now() - start;
    spent_.fetch_add(taken.count() * rate(), std::memory_order_relaxed);
  }

  /// Whether the next try needs several times what has been paid, or none is to come.
  [[nodiscard]] bool is_far_off() const { return due_.load().count() / 4 > spent_.load(); }

  /// `attempt(time spent)` returns how much must have been spent before the next. Running out of
  /// memory ends the tries, and after any other exception the same one is due again.
  template <class Attempt>
  void try_if_due(Attempt attempt) const {
    if (!is_over_.load(std::memory_order_relaxed) && !tables_are_forbidden()) claim(attempt);
  }

 private:
  template <class Attempt>
  [[gnu::noinline]] void claim(Attempt attempt) const {
    const duration paid = tables_are_forced() ? std::chrono::hours{1} : duration{spent_.load()};
    duration due = due_.load();
    if (paid < due || !due_.compare_exchange_strong(due, never)) return;
    try {
      due = attempt(paid);
    } catch (const std::bad_alloc&) {
      due = never;
    } catch (...) {
      due_ = due;
      throw;
    }
    if (due == never) is_over_ = true;
    due_ = due;
  }

  mutable std::atomic<bool> is_over_ = false;
  mutable std::atomic<duration::rep> spent_ = 0;
  /// Never, while a thread is trying.
  mutable std::atomic<duration> due_;
};

}  // namespace permdex::detail
