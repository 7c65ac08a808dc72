#include "output/interrupt.hpp"

#include <atomic>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <ctime>

namespace permdex::cli {
namespace {

std::atomic<int> pending = 0;
std::atomic<std::int64_t> pending_since = 0;

// Not simply "the second signal": timeout(1) and others send one signal twice.
void note_interrupt(int signal) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t milliseconds = (now.tv_sec * 1'000) + (now.tv_nsec / 1'000'000);
  if (pending.exchange(signal) == 0) pending_since = milliseconds;
  if (milliseconds - pending_since > 1'000) end_by_signal(signal);
}

}  // namespace

void defer_interrupts() {
  struct sigaction action{};
  action.sa_handler = note_interrupt;
  sigfillset(&action.sa_mask);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

int pending_interrupt() {
  return pending;
}

void end_by_signal(int signal) {
  sigset_t only{};
  sigemptyset(&only);
  sigaddset(&only, signal);
  static_cast<void>(std::signal(signal, SIG_DFL));
  sigprocmask(SIG_UNBLOCK, &only, nullptr);
  static_cast<void>(std::raise(signal));
  std::_Exit(128 + signal);
}

}  // namespace permdex::cli
