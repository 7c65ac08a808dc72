#pragma once

#include <concepts>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include <permdex/integer.hpp>
#include <permdex/limits.hpp>

namespace permdex::detail {

/// Decimal text, or only the rough size of a number too long for one line.
std::string describe(const integer& value);

/// The text in quotes, cut short and with unprintable bytes escaped, so an error stays one line.
std::string quote(std::string_view text);

template <class... Parts>
std::string join(const Parts&... parts) {
  std::string text;
  const auto append = [&]<class Part>(const Part& part) {
    if constexpr (std::convertible_to<Part, std::string_view>) {
      text += part;
    } else {
      text += describe(part);
    }
  };
  (append(parts), ...);
  return text;
}

template <class Error, class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(const Parts&... parts) {
  throw Error(join(parts...));
}

[[noreturn]] void fail_index(const integer& index, const integer& count);

inline void check_index(const integer& index, const integer& count) {
  if (index >= count || index < 0) fail_index(index, count);
}

/// Throws std::length_error when `value`, which `what` names, is past `limit`.
void check_limit(std::string_view what, const integer& value, std::uint64_t limit);

/// As check_limit, and throws std::invalid_argument when `value` is negative.
std::uint64_t checked_size(std::string_view what, const integer& value, std::uint64_t limit);

inline std::uint32_t checked_items(const integer& n) {
  return static_cast<std::uint32_t>(checked_size("the number of items", n, limits::items));
}

inline std::uint32_t checked_width(const integer& width) {
  return static_cast<std::uint32_t>(checked_size("the row width", width, limits::width));
}

}  // namespace permdex::detail
