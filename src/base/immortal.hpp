#pragma once

#include <atomic>

#include "base/turn.hpp"

namespace permdex::detail {

/// What `make` gives, made once for each place that calls this. Unlike a static it is never
/// destroyed, since a host's other threads may be in the library while it exits, and a fork cannot
/// leave it locked.
template <class Make>
const auto& immortal(Make make) {
  using made = decltype(make());
  static constinit std::atomic<const made*> ready = nullptr;
  if (const made* value = ready.load(std::memory_order_acquire)) return *value;
  const turn mine(&ready);
  if (ready == nullptr) ready = new made(make());
  return *ready.load();
}

}  // namespace permdex::detail
