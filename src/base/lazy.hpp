#pragma once

#include <atomic>
#include <mutex>
#include <optional>

namespace permdex::detail {

/// A value computed on first use, safely from any thread. If computing throws, the next use tries
/// again; std::call_once hangs in that case on some platforms.
template <class T>
class lazy {
 public:
  template <class Make>
  const T& get(Make&& make) const {
    if (const T* value = ready_.load(std::memory_order_acquire)) return *value;
    const std::lock_guard lock(mutex_);
    if (!value_) ready_.store(&value_.emplace(make()), std::memory_order_release);
    return *ready_.load(std::memory_order_relaxed);
  }

  /// Null until it has been computed.
  [[nodiscard]] const T* peek() const { return ready_.load(std::memory_order_acquire); }

 private:
  mutable std::atomic<const T*> ready_ = nullptr;
  mutable std::mutex mutex_;
  mutable std::optional<T> value_;
};

}  // namespace permdex::detail
