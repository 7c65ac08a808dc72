#pragma once

#include <cstddef>

namespace permdex::detail {

/// The rest of a random-access iterator's arithmetic, from its `++`, `--` and `+=`.
template <class Iterator>
class random_access_operators {
  friend Iterator;
  random_access_operators() = default;

  friend Iterator operator++(Iterator& it, int) {
    Iterator before = it;
    ++it;
    return before;
  }
  friend Iterator operator--(Iterator& it, int) {
    Iterator before = it;
    --it;
    return before;
  }
  friend Iterator& operator-=(Iterator& it, std::ptrdiff_t n) { return it += -n; }
  friend Iterator operator+(Iterator it, std::ptrdiff_t n) { return it += n; }
  friend Iterator operator+(std::ptrdiff_t n, Iterator it) { return it += n; }
  friend Iterator operator-(Iterator it, std::ptrdiff_t n) { return it += -n; }
};

}  // namespace permdex::detail
