#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace permdex::input {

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

}  // namespace permdex::input
