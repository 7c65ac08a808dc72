#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <permdex/integer.hpp>
#include <permdex/limits.hpp>

#include "base/errors.hpp"

namespace permdex::detail {

template <>
struct in_message<integer> {
  /// Decimal text, or only the rough size of a number too long for one line.
  static std::string text(const integer& value);
};

[[noreturn]] void fail_index(const integer& index, const integer& count);

inline void check_index(const integer& index, const integer& count) {
  if (index >= count || index < 0) fail_index(index, count);
}

/// Throws std::length_error when `value`, which `what` names, is past `limit`.
void check_limit(std::string_view what, const integer& value, std::uint64_t limit);
inline void check_limit(std::string_view what, std::unsigned_integral auto value,
                        std::uint64_t limit) {
  if (value > limit) check_limit(what, integer(value), limit);
}

/// As check_limit, and throws std::invalid_argument when `value` is negative.
std::uint64_t checked_size(std::string_view what, const integer& value, std::uint64_t limit);

inline std::uint32_t checked_items(const integer& n) {
  return static_cast<std::uint32_t>(checked_size("the number of items", n, limits::items));
}

inline std::uint32_t checked_width(const integer& width) {
  return static_cast<std::uint32_t>(checked_size("the row width", width, limits::width));
}

}  // namespace permdex::detail
