#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace permdex::cli {

/// Splits a line as a shell would, with its quotes and backslashes but no expansions. A bare word
/// that starts with # begins a comment, unless `is_meant` says that it is a word after all.
std::vector<std::string> split_words(std::string_view line,
                                     const std::function<bool(std::string_view)>& is_meant);

/// Finds the name that a mistyped word was probably meant to be.
class near_miss {
 public:
  explicit near_miss(std::string_view typed);

  void consider(std::string_view name);
  /// Such as "; did you mean 'pin'?", or nothing if no name was near.
  [[nodiscard]] std::string advice() const;

 private:
  std::string typed_;
  std::size_t least_edits_;
  std::optional<std::string> nearest_;
};

}  // namespace permdex::cli
