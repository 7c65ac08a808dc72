#include "threads.hpp"

#include <chrono>
#include <thread>

#include <functional>

namespace permdex::python {
namespace {

// PyGILState_Ensure is no use here: it crashes once the interpreter has gone, and its calls must
// nest.
/// Set while this thread has let go of the GIL.
thread_local PyThreadState* away = nullptr;
/// Whether the code that is running uses Python objects.
thread_local bool needs_gil = true;

void let_go() {
  if (away == nullptr) away = PyEval_SaveThread();
}

void take_back() {
  if (away != nullptr) or_wait_for_exit([] { PyEval_RestoreThread(std::exchange(away, nullptr)); });
}

}  // namespace

void wait_for_exit() {
  for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
}

void check_signals() {
  if (or_wait_for_exit(PyErr_CheckSignals) != 0) throw nb::python_error();
}

void wait_without_gil() {
  internal::set_wait_hook([](const std::function<void()>& wait) {
    const signal_watch watch(true);
    wait();
    const gil_hold gil;
    check_signals();
  });
}

gil_hold::gil_hold() : outer_needs_gil_(std::exchange(needs_gil, true)) {
  take_back();
}

gil_hold::~gil_hold() {
  needs_gil = outer_needs_gil_;
}

signal_watch::signal_watch(bool release_gil)
    : outer_needs_gil_(needs_gil),
      watcher_([this](const internal::work_report& /*report*/) { look(); }) {
  if (!release_gil) return;
  needs_gil = false;
  let_go();
}

signal_watch::~signal_watch() {
  needs_gil = outer_needs_gil_;
  needs_gil ? take_back() : let_go();
}

void signal_watch::look() {
  const clock::time_point now = clock::now();
  if (now < next_) return;
  // The first look only starts the clock, which spares a short call the GIL.
  if (std::exchange(next_, now + std::chrono::milliseconds(50)) == clock::time_point{}) return;
  let_go();
  {
    const gil_hold gil;
    check_signals();
  }
  if (!needs_gil) let_go();
}

}  // namespace permdex::python
