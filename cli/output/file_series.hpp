#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include <permdex/integer.hpp>

namespace permdex::cli {

/// The names that --output-each gives to files with consecutive numbers.
class file_series {
 public:
  /// `earlier` numbers are taken already. Refuses a pattern with no {}, and too many files.
  file_series(std::string pattern, std::uint64_t earlier, const integer& count);

  [[nodiscard]] std::uint64_t size() const { return size_; }
  /// From 0.
  [[nodiscard]] std::string name(std::uint64_t which) const;

 private:
  std::string pattern_;
  std::uint64_t earlier_;
  std::uint64_t size_ = 0;
};

}  // namespace permdex::cli
