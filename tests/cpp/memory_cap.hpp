#pragma once

#include <sys/resource.h>

#include <cstddef>

namespace permdex::test {

/// Caps the address space while it lives, so that too large an allocation fails the test.
class memory_cap {
 public:
  explicit memory_cap(std::size_t megabytes) {
    getrlimit(RLIMIT_AS, &before_);
    const rlimit cap{.rlim_cur = megabytes * 1'000'000, .rlim_max = before_.rlim_max};
    setrlimit(RLIMIT_AS, &cap);
  }
  memory_cap(const memory_cap&) = delete;
  memory_cap& operator=(const memory_cap&) = delete;
  ~memory_cap() { setrlimit(RLIMIT_AS, &before_); }

 private:
  rlimit before_{};
};

}  // namespace permdex::test
