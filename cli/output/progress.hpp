#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

#include <permdex/integer.hpp>

#include "output/sink.hpp"

namespace permdex::cli {

/// A line on standard error that appears only when that is a terminal and a second has passed, and
/// is gone afterwards.
class status_line {
 public:
  explicit status_line(bool wanted);
  status_line(const status_line&) = delete;
  status_line& operator=(const status_line&) = delete;
  ~status_line();

  [[nodiscard]] bool is_due() const { return enabled_ && clock::now() >= next_; }
  [[nodiscard]] std::int64_t milliseconds() const;
  void draw(const std::string& text);

 private:
  using clock = std::chrono::steady_clock;

  bool enabled_;
  bool drawn_ = false;
  clock::time_point start_ = clock::now();
  clock::time_point next_ = start_ + std::chrono::seconds(1);
};

/// The rate and the time left, while the results go to a file.
class progress {
 public:
  progress(std::optional<integer> total, const sink& results);

  void update(std::uint64_t done) {
    if (line_.is_due() && done > 0) draw(done);
  }

 private:
  void draw(std::uint64_t done);

  std::optional<integer> total_;
  status_line line_;
};

}  // namespace permdex::cli
