#pragma once

#include <concepts>
#include <stdexcept>
#include <string>
#include <string_view>

namespace permdex::detail {

/// Whether a terminal would obey it rather than show it. That takes in those that turn text round
/// or break a line.
bool is_control(char32_t character);

/// The text in quotes, cut short and with unprintable bytes escaped, so an error stays one line.
std::string quote(std::string_view text);

/// How a message shows a type that is neither text nor a built-in integer. Its own layer says.
template <class T>
struct in_message;

template <class... Parts>
std::string join(const Parts&... parts) {
  std::string text;
  const auto append = [&]<class Part>(const Part& part) {
    if constexpr (std::convertible_to<Part, std::string_view>) {
      text += part;
    } else if constexpr (std::integral<Part>) {
      text += std::to_string(part);
    } else {
      text += in_message<Part>::text(part);
    }
  };
  (append(parts), ...);
  return text;
}

template <class Error, class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(const Parts&... parts) {
  throw Error(join(parts...));
}

}  // namespace permdex::detail
