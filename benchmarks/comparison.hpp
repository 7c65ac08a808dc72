#pragma once

#include <cstdint>
#include <functional>
#include <string>

/// One job, done by permdex and by something else.
struct comparison {
  std::string job;
  std::string beside;
  /// The least ratio that is aimed for; 0 if none.
  double target = 0;
  /// The rows that one call of either side deals with.
  std::uint64_t rows = 0;
  std::function<void()> ours;
  std::function<void()> theirs;
  /// Whether the results are the same, once each side has run.
  std::function<bool()> agree;
};

void add_comparison(const comparison& both);
/// A job with nothing beside it, to show how the time grows with the size.
void add_size(const std::string& job, std::uint32_t n, std::uint64_t rows,
              const std::function<void()>& run);

/// One operation in the table of spaces. `check` says whether the last run's results are right.
void add_cell(const std::string& space, const std::string& operation, std::uint64_t rows,
              const std::function<void()>& run, const std::function<bool()>& check,
              const std::string& table = "cell");

using checksum = std::function<std::uint64_t()>;
void compare_sums(const std::string& job, const std::string& beside, double target,
                  std::uint64_t rows, const checksum& ours, const checksum& theirs);

void add_everyday_spaces();
void add_groups();
void add_spaces_past_a_word();
void add_columns();
void add_loops();
void add_walking();
void add_jumping();

/// Hides a value from the optimiser, so that a size is a run-time value.
template <class T>
T at_run_time(T value) {
  const volatile T hidden = value;
  return hidden;
}
