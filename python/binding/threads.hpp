#pragma once

#include <chrono>

#include "binding.hpp"

// Long calls into the library: letting go of the GIL, and still noticing Ctrl-C.
namespace permdex::python {

[[noreturn]] void wait_for_exit();

/// Makes a call to Python's C API that may take the GIL. While the interpreter exits, that ends a
/// daemon thread by unwinding its stack, which C++ frames do not survive: so it waits here instead.
template <class Call>
auto or_wait_for_exit(Call call) noexcept {
  try {
    return call();
  } catch (...) {
    wait_for_exit();
  }
}

/// While this lives, the library's checkpoints run Python's signal handlers and throw what those
/// raise.
class signal_watch {
 public:
  explicit signal_watch(bool release_gil);
  signal_watch(const signal_watch&) = delete;
  signal_watch& operator=(const signal_watch&) = delete;
  ~signal_watch();

  /// Does nothing if it last looked only a moment ago.
  void look();

 private:
  using clock = std::chrono::steady_clock;

  PyThreadState* released_ = nullptr;
  clock::time_point next_;
  internal::watcher watcher_;
};

/// Runs `work` with the GIL released.
template <class Work>
auto released(Work work) {
  const signal_watch watch(true);
  return work();
}

/// For work on objects that only the GIL keeps other threads away from.
template <class Work>
auto watched(Work work) {
  const signal_watch watch(false);
  return work();
}

}  // namespace permdex::python
