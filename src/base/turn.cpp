#include "base/turn.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <memory>
#include <mutex>
#include <new>
#include <stdexcept>

#include "base/watch.hpp"
#include "system/library.hpp"

namespace permdex::detail {
namespace {

std::atomic<wait_hook*> host_wait = nullptr;
std::atomic<std::uint64_t> forks = 0;
/// Its address names the thread, also after a fork.
thread_local char thread_name = 0;

}  // namespace

/// Every turn that is held or waited for, newest first. Its mutex is never held around other work.
struct turn_book {
  std::mutex mutex;
  std::condition_variable changed;
  turn* newest = nullptr;

  /// Never destroyed, since other threads may be here while the host exits.
  static turn_book& get() {
    static turn_book* const book = [] {
      auto* made = new turn_book;
      system::around_fork([] { get().mutex.lock(); }, [] { get().mutex.unlock(); },
                          [] { get().keep_only_this_thread(); });
      return made;
    }();
    return *book;
  }

  void keep_only_this_thread() {
    ++forks;
    for (turn** link = &newest; *link != nullptr;) {
      if ((*link)->thread_ == &thread_name) {
        link = &(*link)->next_;
      } else {
        *link = (*link)->next_;
      }
    }
    // It still counts the waiters that are gone.
    std::construct_at(&changed);
    mutex.unlock();
  }

  [[nodiscard]] const turn* holder_of(const void* object) const {
    const turn* each = newest;
    while (each != nullptr && (each->waiting_ || each->object_ != object)) each = each->next_;
    return each;
  }

  /// Whether the holder of the object is this thread, or waits for it by way of others.
  [[nodiscard]] bool leads_back(const void* object, std::size_t depth = 0) const {
    constexpr std::size_t most_threads_in_a_ring = 64;
    const turn* holder = holder_of(object);
    if (holder == nullptr || depth > most_threads_in_a_ring) return false;
    if (holder->thread_ == &thread_name) return true;
    for (const turn* each = newest; each != holder; each = each->next_) {
      if (each->waiting_ && each->thread_ == holder->thread_ &&
          leads_back(each->object_, depth + 1))
        return true;
    }
    return false;
  }

  void add(turn& added) {
    const std::lock_guard lock(mutex);
    added.waiting_ = holder_of(added.object_) != nullptr;
    added.next_ = newest;
    newest = &added;
  }

  void wait_a_little(turn& wanted) {
    std::unique_lock lock(mutex);
    if (leads_back(wanted.object_)) {
      throw std::runtime_error(
          "a space was used from inside its own count or walk, which cannot finish first: a "
          "machine or a signal handler must not read the space that it is called from");
    }
    wanted.waiting_ = !changed.wait_for(lock, std::chrono::milliseconds(20),
                                        [&] { return holder_of(wanted.object_) == nullptr; });
  }

  void remove(const turn& done) {
    const std::lock_guard lock(mutex);
    turn** link = &newest;
    while (*link != &done) link = &(*link)->next_;
    *link = done.next_;
    if (newest != nullptr) changed.notify_all();
  }
};

namespace {
// At load, so that no fork can come in the middle of making it.
[[maybe_unused]] const turn_book& opened_book = turn_book::get();
}  // namespace

turn::turn(const void* object) : object_(object), thread_(&thread_name) {
  turn_book& book = turn_book::get();
  book.add(*this);
  try {
    while (waiting_) {
      const auto wait = [&] { book.wait_a_little(*this); };
      wait_hook* const hook = host_wait;
      hook != nullptr ? hook(wait) : wait();
      checkpoint();
    }
  } catch (...) {
    book.remove(*this);
    throw;
  }
}

turn::~turn() {
  turn_book::get().remove(*this);
}

void set_wait_hook(wait_hook* hook) {
  host_wait = hook;
}

std::uint64_t forks_so_far() {
  return forks;
}

}  // namespace permdex::detail
