#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>

#include <permdex/detail/api.hpp>
#include <permdex/integer.hpp>

namespace permdex::detail {

/// Indexes [first, last) of a job.
struct chunk {
  std::uint64_t number;
  integer first;
  integer last;
  const std::atomic<std::uint64_t>* stopped_at;

  /// Whether an earlier chunk has stopped the job, so that this one no longer matters.
  [[nodiscard]] bool abandoned() const {
    return stopped_at->load(std::memory_order_relaxed) < number;
  }
};

enum class chunk_size : std::uint8_t {
  /// At most about a million rows, so that a job of any size is taken from its start.
  bounded,
  /// A fixed share of the job, for work that skips most rows.
  share,
};

/// Splits `count` indexes into chunks that depend on nothing else, and runs `work` on each, on
/// `threads` threads (0: one for each core). Work that returns false or throws stops the job: later
/// chunks are abandoned and earlier ones finish, so the earliest stop decides, as on one thread.
/// Returns whether nothing stopped the job; an exception that did is thrown here.
PERMDEX_API bool run_chunks(const integer& count, chunk_size size, std::size_t threads,
                            const std::function<bool(const chunk&)>& work);

}  // namespace permdex::detail
