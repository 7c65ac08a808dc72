#pragma once

#include <chrono>
#include <cstdint>

#include <permdex/integer.hpp>

#include "output/sink.hpp"

namespace permdex::cli {

/// A line on standard error with the rate and the time left. It appears only when that is a
/// terminal, the results go to a file, and the run has passed a second; it is gone afterwards.
class progress {
 public:
  progress(integer total, const sink& results);
  progress(const progress&) = delete;
  progress& operator=(const progress&) = delete;
  ~progress();

  void update(std::uint64_t done) {
    if (enabled_ && clock::now() >= next_) draw(done);
  }

 private:
  using clock = std::chrono::steady_clock;

  void draw(std::uint64_t done);

  integer total_;
  bool enabled_;
  bool drawn_ = false;
  clock::time_point start_ = clock::now();
  clock::time_point next_ = start_ + std::chrono::seconds(1);
};

}  // namespace permdex::cli
