#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <new>

namespace permdex::detail {

/// Work is counted in rows stepped through. A jump is as much as this many.
inline constexpr std::uint64_t jump_work = 64;

/// The work that a space does the slow way before it builds a table: about what building costs.
/// Tests store 0 here to force tables, and the largest value to forbid them.
inline std::atomic<std::uint64_t> work_before_tables = 2'048 * jump_work;

/// For quick paths that need no table, but whose plain twins are tested with the rest.
inline bool tables_are_forbidden() {
  return work_before_tables.load(std::memory_order_relaxed) == UINT64_MAX;
}

inline bool tables_are_forced() {
  return work_before_tables.load(std::memory_order_relaxed) == 0;
}

/// A table that is built once enough work has been done without it, so that a few jumps never pay
/// for one. No thread waits for it: while one builds, the others go on the slow way.
template <class Table>
class on_demand {
 public:
  /// Null if there is none yet, or if `make` gave none.
  template <class Make>
  const Table* get(std::uint64_t work, Make make) const {
    if (const Table* table = ready_.load(std::memory_order_acquire)) return table;
    if (claimed_.load(std::memory_order_relaxed)) return nullptr;
    if (work_.fetch_add(work, std::memory_order_relaxed) + work <
            work_before_tables.load(std::memory_order_relaxed) ||
        claimed_.exchange(true)) {
      return nullptr;
    }
    return build(make);
  }

  [[nodiscard]] const Table* peek() const { return ready_.load(std::memory_order_acquire); }

 private:
  template <class Make>
  [[gnu::noinline]] const Table* build(Make make) const {
    try {
      table_ = make();
    } catch (const std::bad_alloc&) {
      return nullptr;
    } catch (...) {
      claimed_ = false;
      throw;
    }
    ready_.store(table_.get(), std::memory_order_release);
    return table_.get();
  }

  mutable std::atomic<const Table*> ready_ = nullptr;
  mutable std::atomic<bool> claimed_ = false;
  mutable std::atomic<std::uint64_t> work_ = 0;
  mutable std::unique_ptr<const Table> table_;
};

}  // namespace permdex::detail
