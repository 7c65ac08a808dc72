#include "output/interrupt.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <initializer_list>

namespace permdex::cli {
namespace {

constexpr int most_seconds_to_stop = 3;

std::atomic<int> pending = 0;
std::atomic<int> seconds_pending = 0;

void handle(int signal, void (*handler)(int)) {
  struct sigaction action{};
  action.sa_handler = handler;
  sigfillset(&action.sa_mask);
  sigaction(signal, &action, nullptr);
}

void count_second(int /*signal*/) {
  if (++seconds_pending >= most_seconds_to_stop) end_by_signal(pending);
  alarm(1);
}

// A second signal changes nothing: timeout(1) and others send one signal twice.
void note_interrupt(int signal) {
  if (pending.exchange(signal) != 0) return;
  handle(SIGALRM, count_second);
  alarm(1);
}

}  // namespace

void defer_interrupts() {
  for (const int signal : {SIGINT, SIGTERM}) {
    struct sigaction inherited{};
    sigaction(signal, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) handle(signal, note_interrupt);
  }
}

bool is_interrupt_overdue() {
  return seconds_pending > 0;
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
