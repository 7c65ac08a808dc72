#pragma once

#include <algorithm>
#include <chrono>
#include <utility>

#include "binding.hpp"

// Long calls into the library: letting go of the GIL, and still noticing Ctrl-C. See "Lazy values
// and waiting" in docs/architecture.md.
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

/// Has the library let go of the GIL whenever it waits for another thread.
void wait_without_gil();

/// While this lives, the library's checkpoints let other threads run, run Python's signal handlers,
/// and throw what those raise.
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

  bool outer_needs_gil_;
  clock::time_point next_;
  internal::watcher watcher_;
};

/// Holds the GIL while it lives, whether or not this thread had it. It is then kept until the next
/// look for signals, since taking it for each call could mean waiting for another thread each time.
class gil_hold {
 public:
  gil_hold();
  gil_hold(const gil_hold&) = delete;
  gil_hold& operator=(const gil_hold&) = delete;
  ~gil_hold();

 private:
  bool outer_needs_gil_;
};

/// Calls `use` on each item of a Python iterable, until it returns false.
template <class Use>
void for_each_item(nb::handle iterable, Use use) {
  const nb::object iterator =
      checked(or_wait_for_exit([&] { return PyObject_GetIter(iterable.ptr()); }));
  for (std::size_t taken = 1;; ++taken) {
    const nb::object item =
        nb::steal(or_wait_for_exit([&] { return PyIter_Next(iterator.ptr()); }));
    if (!item.is_valid() && PyErr_Occurred() != nullptr) throw nb::python_error();
    if (!item.is_valid() || !use(item)) return;
    if (taken % 65'536 == 0) check_signals();
  }
}

/// Runs `work` with the GIL released.
template <class Work>
auto released(Work work) {
  const signal_watch watch(true);
  return work();
}

/// Counts, if that is still to do, while other threads run.
inline const space& counted(const space& rows) {
  if (!internal::is_counted(rows)) released([&] { return rows.count(); });
  return rows;  // NOLINT(bugprone-return-const-ref-from-parameter): temporaries are refused
}
void counted(const space&& rows) = delete;

/// A short row is done sooner than the GIL is released and taken again.
inline constexpr std::size_t most_width_with_gil = 64;

template <class Work>
auto released_if_wide(std::size_t width, Work work) {
  return width <= most_width_with_gil ? work() : released(work);
}

/// For work that is mostly done sooner than the GIL is released and taken again.
template <class Work>
auto watched(Work work) {
  const signal_watch watch(false);
  return work();
}

/// Calls `work(first, size)` over all the rows, and looks for Ctrl-C several times a second.
/// A row may take a nanosecond or a second, so the pieces grow only while they are quick.
template <class Work>
void in_pieces(std::size_t rows, std::size_t width, Work work) {
  using clock = std::chrono::steady_clock;
  using std::chrono::milliseconds;
  const std::size_t most = 8 * internal::rows_per_block(width);
  std::size_t piece = 1;
  signal_watch watch(true);
  watch.look();
  auto now = clock::now();
  for (std::size_t done = 0; done < rows; watch.look()) {
    const std::size_t size = std::min(piece, rows - done);
    work(done, size);
    done += size;
    const auto before = std::exchange(now, clock::now());
    if (now - before < milliseconds(5)) piece = std::min(4 * piece, most);
  }
}

}  // namespace permdex::python
