#pragma once

#include <cstdint>
#include <functional>

// The one way that a thread waits for another: see "Lazy values and waiting" in
// docs/architecture.md.
namespace permdex::detail {

struct turn_book;

/// While this lives, no other thread has a turn at the same object. No lock is held meanwhile, so
/// the work may call the user's code, or fork.
class turn {
 public:
  /// Waits for it. Throws std::runtime_error if the wait could never end, and whatever the
  /// thread's watcher throws.
  explicit turn(const void* object);
  turn(const turn&) = delete;
  turn& operator=(const turn&) = delete;
  ~turn();

 private:
  friend turn_book;

  const void* object_;
  const void* thread_;
  turn* next_ = nullptr;
  bool waiting_ = true;
};

/// Runs one short spell of waiting. A host with a lock of its own, as Python has, sets one that
/// lets go of that lock.
using wait_hook = void(const std::function<void()>& wait);
void set_wait_hook(wait_hook* hook);

/// Changes in the child of a fork, where the threads that were being waited for are gone.
std::uint64_t forks_so_far();

}  // namespace permdex::detail
