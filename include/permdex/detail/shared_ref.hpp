#pragma once

#include <atomic>
#include <cstddef>
#include <utility>

namespace permdex::detail {

/// A std::shared_ptr<const T> in one word, with the clean-up out of line. A loop that makes and
/// drops an empty one for each row then keeps its own variables in registers.
template <class T>
class shared_ref {
 public:
  shared_ref() = default;
  explicit shared_ref(T value) : held_(new counted{std::move(value)}) {}
  shared_ref(const shared_ref& other) noexcept : held_(other.held_) {
    if (held_ != nullptr) held_->users.fetch_add(1, std::memory_order_relaxed);
  }
  shared_ref& operator=(shared_ref other) noexcept {
    std::swap(held_, other.held_);
    return *this;
  }
  [[gnu::always_inline]] ~shared_ref() {
    if (held_ != nullptr) release(held_);
  }

  explicit operator bool() const noexcept { return held_ != nullptr; }
  const T* operator->() const noexcept { return &held_->value; }

 private:
  struct counted {
    T value;
    std::atomic<std::size_t> users = 1;
  };

  [[gnu::cold, gnu::noinline]] static void release(counted* held) noexcept {
    if (held->users.fetch_sub(1, std::memory_order_acq_rel) == 1) delete held;
  }

  counted* held_ = nullptr;
};

}  // namespace permdex::detail
