#pragma once

#include <atomic>
#include <memory>
#include <new>

#include "base/turn.hpp"

namespace permdex::detail {

/// A value computed on first use, once, by whichever thread comes first. The others wait their
/// turn. If computing throws, the next use tries again.
template <class T>
class lazy {
 public:
  // NOLINTNEXTLINE(modernize-use-equals-default): the union would delete it
  constexpr lazy() noexcept {}
  lazy(const lazy&) = delete;
  lazy& operator=(const lazy&) = delete;
  ~lazy() {
    if (peek() != nullptr) std::destroy_at(&value);
  }

  template <class Make>
  const T& get(Make&& make) const {
    if (const T* ready = peek()) return *ready;
    return make_once(make);
  }

  /// Null until it has been computed.
  [[nodiscard]] const T* peek() const { return ready_.load(std::memory_order_acquire); }

 private:
  template <class Make>
  [[gnu::noinline]] const T& make_once(Make& make) const {
    const turn mine(this);
    // Whatever a thread left here when a fork ended it is written over.
    if (peek() == nullptr) ready_.store(new (&value) T(make()), std::memory_order_release);
    return value;
  }

  mutable std::atomic<const T*> ready_ = nullptr;
  union {
    mutable T value;
  };
};

}  // namespace permdex::detail
