#include "threads.hpp"

#include <unistd.h>

namespace permdex::python {

void wait_for_exit() {
  for (;;) pause();
}

void check_signals() {
  if (or_wait_for_exit(PyErr_CheckSignals) != 0) throw nb::python_error();
}

signal_watch::signal_watch(bool release_gil)
    : watcher_([this](const internal::work_report& /*report*/) { look(); }) {
  if (release_gil) released_ = PyEval_SaveThread();
}

signal_watch::~signal_watch() {
  if (released_ != nullptr) or_wait_for_exit([&] { PyEval_RestoreThread(released_); });
}

void signal_watch::look() {
  const clock::time_point now = clock::now();
  if (now < next_) return;
  // The first look only starts the clock, which spares a short call the GIL.
  if (std::exchange(next_, now + std::chrono::milliseconds(50)) == clock::time_point{}) return;
  const gil_hold gil;
  check_signals();
}

}  // namespace permdex::python
