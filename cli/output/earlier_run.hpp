#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "system/program.hpp"

namespace permdex::cli {

/// What a file held when --resume opened it. The run starts from its first row as ever, and each
/// byte is compared with the file's rather than written, so nothing changes until all have matched.
class earlier_run {
 public:
  /// The file is locked and open for reading and writing, at its start.
  earlier_run(system::file file, std::string path);

  /// Returns the end of `text` that the file does not hold, which is to be written at the file's
  /// offset. Refuses a file that holds something else.
  std::string_view pass_over(std::string_view text);
  [[nodiscard]] bool is_passed() const { return passed_; }
  /// Refuses a file that goes on after all the results.
  void expect_end();

 private:
  std::string_view read_some(std::size_t most);
  [[noreturn]] void refuse_file(std::string_view cause);

  system::file file_;
  std::string path_;
  std::vector<char> buffer_;
  std::uint64_t matched_ = 0;
  bool passed_ = false;
};

}  // namespace permdex::cli
