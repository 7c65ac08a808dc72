#pragma once

#include <utility>

namespace permdex::detail {

/// For a static that is never destroyed: a host's other threads may still be in the library while
/// it exits.
template <class T>
const T& immortal(T value) {
  return *new T(std::move(value));
}

}  // namespace permdex::detail
