#include <permdex/detail/chunks.hpp>

#include <algorithm>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include <permdex/detail/walker.hpp>

#include "system/library.hpp"

namespace permdex::detail {
namespace {

// These fix how parallel_reduce groups a sum, so they must not depend on the machine.
constexpr int shares = 256;
constexpr int least_chunk = 64;
constexpr int most_chunk = 1 << 20;

}  // namespace

bool run_chunks(const integer& count, chunk_size size, std::size_t threads,
                const std::function<bool(const chunk&)>& work) {
  integer rows = std::max<integer>(count / shares, least_chunk);
  if (size == chunk_size::bounded) rows = std::min<integer>(rows, most_chunk);
  if (threads == 0) threads = system::usable_cores();
  threads = at_most((count + rows - 1) / rows, threads);

  std::atomic<std::uint64_t> next = 0;
  std::atomic<std::uint64_t> stopped_at = UINT64_MAX;
  std::mutex mutex;
  std::exception_ptr error;
  const auto stop = [&](std::uint64_t number, const std::exception_ptr& cause) {
    const std::lock_guard lock(mutex);
    if (number > stopped_at) return;
    stopped_at = number;
    error = cause;
  };
  const auto run = [&] {
    for (std::uint64_t number = next++; number < stopped_at; number = next++) {
      try {
        const integer first = rows * number;
        if (first >= count) return;
        const chunk part{number, first, std::min(first + rows, count), &stopped_at};
        if (!work(part)) stop(number, nullptr);
      } catch (...) {
        stop(number, std::current_exception());
      }
    }
  };
  std::vector<std::thread> helpers;
  try {
    while (helpers.size() + 1 < threads) helpers.emplace_back(run);
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): fewer threads will do
  }
  run();
  for (std::thread& each : helpers) each.join();
  if (error) std::rethrow_exception(error);
  return stopped_at == UINT64_MAX;
}

}  // namespace permdex::detail
