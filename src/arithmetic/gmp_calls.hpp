#pragma once

#include <chrono>
#include <cstddef>
#include <future>
#include <memory>
#include <system_error>
#include <thread>
#include <utility>

#include "base/turn.hpp"
#include "base/watch.hpp"

// A call to GMP can neither fail nor be stopped: it aborts the process if memory runs out. Its
// allocator is shared with every other library in the process, so it is not ours to replace.
namespace permdex::detail {

/// The most that each kind of call allocates, in times the size of its operands, or of its result
/// if it has none. A test holds these against the GMP in use.
namespace gmp_scratch {
inline constexpr std::size_t product = 5;
inline constexpr std::size_t quotient = 8;
inline constexpr std::size_t factorial = 7;
inline constexpr std::size_t text = 12;
}  // namespace gmp_scratch

/// Lives while GMP runs. Throws std::bad_alloc unless this many limbs, with those that other
/// threads have asked for, can be allocated now. It is also a checkpoint.
class gmp_room {
 public:
  explicit gmp_room(std::size_t limbs);
  gmp_room(const gmp_room&) = delete;
  gmp_room& operator=(const gmp_room&) = delete;
  ~gmp_room();

 private:
  std::size_t bytes_;
};

/// On fewer limbs GMP's scratch space is on the stack.
inline constexpr std::size_t least_allocating_limbs = 256;

/// Whether a call on this many limbs would keep a watcher waiting for a good part of a second.
inline bool outlasts_watcher(std::size_t limbs) {
  return limbs >= 300'000 && is_watched();
}

/// Runs a call that owns its operands on another thread, so that this one can give up waiting.
template <class Call>
auto run_beside_watcher(Call call) {
  const auto shared = std::make_shared<const Call>(std::move(call));
  std::packaged_task<decltype(call())()> task([shared] { return (*shared)(); });
  auto result = task.get_future();
  const std::uint64_t forks = forks_so_far();
  try {
    std::thread(std::move(task)).detach();
  } catch (const std::system_error&) {
    return (*shared)();
  }
  while (result.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
    checkpoint();
    // A signal handler has forked, and this is the child, which has no other thread.
    if (forks != forks_so_far()) return (*shared)();
  }
  return result.get();
}

}  // namespace permdex::detail
