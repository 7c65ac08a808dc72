#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include <permdex/integer.hpp>

#include "internal/internal.hpp"
#include "output/progress.hpp"
#include "output/sink.hpp"

namespace permdex::cli {

/// Rows written one after another, with a progress line, until the last or an interrupt.
class long_run {
 public:
  /// Calls `produce`, which hands its rows to write(). If an interrupt comes first, this says how
  /// many rows there were, adds `advice(rows)`, and ends the program by that signal.
  /// The total is not known while rows are searched for.
  static void run(const std::optional<integer>& total, sink& out,
                  const std::function<void(long_run&)>& produce,
                  const std::function<std::string(std::uint64_t)>& advice);

  [[nodiscard]] std::uint64_t written() const { return written_; }

  /// `write_rows` writes that many whole rows. Returns whether to go on.
  template <class Write>
  bool write(std::size_t rows, Write write_rows) {
    mid_line_ = true;
    write_rows();
    mid_line_ = false;
    return count(rows);
  }

 private:
  long_run(const std::optional<integer>& total, const sink& out) : line_(total, out) {}
  bool count(std::size_t rows);

  progress line_;
  std::uint64_t written_ = 0;
  bool mid_line_ = false;
};

}  // namespace permdex::cli
