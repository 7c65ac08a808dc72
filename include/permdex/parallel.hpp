#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <span>
#include <utility>

#include <permdex/detail/chunks.hpp>
#include <permdex/for_each.hpp>

// Each function calls its callbacks from several threads at once; 0 threads means one for each
// core. Results do not depend on the number of threads. An exception in a callback stops the
// workers and is thrown to the caller.
namespace permdex {

namespace detail {

template <position T, class Use>
bool for_each_block(const space& rows, const chunk& part, Use&& use) {
  return for_each_block<T>(rows, part.first, part.last, [&](const T* block, std::size_t size) {
    return !part.abandoned() && use(block, size);
  });
}

template <class T, class Value, class Map, class Combine>
[[gnu::noinline]] Value fold_block(Value total, const T* row, std::size_t rows, std::size_t width,
                                   Map& map, Combine& combine) {
  for (; rows > 0; --rows, row += width) {
    total = combine(std::move(total), map(std::span<const T>{row, width}));
  }
  return total;
}

}  // namespace detail

/// for_each on several threads. If a visitor returns false, every earlier row is still visited,
/// some later ones may be, and this returns false.
template <position T = std::uint32_t, class Visit>
bool parallel_for_each(const space& rows, Visit&& visit, std::size_t threads = 0) {
  const auto work = [&](const detail::chunk& part) {
    return detail::for_each_block<T>(rows, part, [&](const T* block, std::size_t size) {
      return detail::visit_block(block, size, rows.width(), visit);
    });
  };
  return detail::run_chunks(rows.count(), detail::chunk_size::bounded, threads, work);
}

/// Folds `map(row)` into `init` in index order. `combine(Value, Value)` should be associative; it
/// need not commute, and `init` is used once. The grouping depends only on the count, so even a
/// floating-point sum has the same bits on any number of threads.
template <position T = std::uint32_t, class Value, class Map, class Combine>
[[nodiscard]] Value parallel_reduce(const space& rows, Value init, Map&& map, Combine&& combine,
                                    std::size_t threads = 0) {
  const std::size_t width = rows.width();
  std::mutex mutex;
  std::map<std::uint64_t, Value> waiting;
  std::uint64_t merged = 0;
  const auto work = [&](const detail::chunk& part) {
    std::optional<Value> total;
    const auto fold = [&](const T* block, std::size_t size) {
      const std::size_t used = total ? 0 : 1;
      Value start = total ? std::move(*total) : Value(map(std::span<const T>{block, width}));
      total = detail::fold_block(std::move(start), block + (used * width), size - used, width, map,
                                 combine);
      return true;
    };
    if (!detail::for_each_block<T>(rows, part, fold) || !total) return false;

    const std::lock_guard lock(mutex);
    waiting.emplace(part.number, std::move(*total));
    while (auto next = waiting.extract(merged)) {
      init = combine(std::move(init), std::move(next.mapped()));
      ++merged;
    }
    return true;
  };
  detail::run_chunks(rows.count(), detail::chunk_size::bounded, threads, work);
  return init;
}

/// The lowest index in `rows` whose row satisfies the predicate, if any.
template <position T = std::uint32_t, class Predicate>
[[nodiscard]] std::optional<integer> find_first(const space& rows, Predicate&& predicate,
                                                std::size_t threads = 0) {
  std::mutex mutex;
  std::optional<integer> lowest;
  const auto work = [&](const detail::chunk& part) {
    std::uint64_t misses = 0;
    const auto miss = [&](std::span<const T> row) {
      if (predicate(row)) return false;
      ++misses;
      return true;
    };
    return detail::for_each_block<T>(rows, part, [&](const T* block, std::size_t size) {
      if (detail::visit_block(block, size, rows.width(), miss)) return true;
      const std::lock_guard lock(mutex);
      if (!lowest || part.first + misses < *lowest) lowest = part.first + misses;
      return false;
    });
  };
  detail::run_chunks(rows.count(), detail::chunk_size::bounded, threads, work);
  return lowest;
}

}  // namespace permdex
