#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "internal/internal.hpp"
#include "system/program.hpp"
#include "text/unicode.hpp"

namespace permdex::cli {

using internal::check_limit;
using internal::join;
using internal::quote;

/// The texts with a separator between them.
template <class Texts>
std::string listed(const Texts& texts, std::string_view separator) {
  std::string all;
  for (bool first = true; const auto& text : texts)
    all.append(std::exchange(first, false) ? "" : separator).append(text);
  return all;
}

/// Each in quotes, and no more than a line can take.
template <class Texts>
std::string some_quoted(const Texts& texts) {
  constexpr std::size_t most = 20;
  std::vector<std::string> shown;
  for (const auto& text : texts) {
    if (shown.size() <= most) shown.push_back(shown.size() < most ? quote(text) : "...");
  }
  return listed(shown, ", ");
}

/// Bad usage or input. The library's own refusals are std::logic_error too.
template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
  internal::fail<std::invalid_argument>(parts...);
}

/// Writes to standard error, if it can.
inline void show(std::string_view text) {
  try {
    while (!text.empty()) {
      const std::size_t size = system::file::standard_error().write(text);
      if (size == 0 && system::is_interrupt_overdue()) return;
      text.remove_prefix(size);
    }
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): there is nowhere to say so
  }
}

/// Runs `action` on a file, and puts these words before the cause of any failure.
template <class Action>
decltype(auto) or_fail_with(std::string_view doing, const std::string& name, Action action) {
  try {
    return action();
  } catch (const std::system_error& error) {
    throw std::system_error(error.code(), join(doing, " ", name));
  }
}

/// One line on standard error.
template <class... Parts>
void tell(const Parts&... parts) {
  show("permdex: " + without_controls(join(parts...)) + "\n");
}

/// Runs `action`, and puts what `where()` returns before the message of any refusal.
template <class Where, class Action>
decltype(auto) in_context(Where where, Action action) {
  try {
    return action();
  } catch (const std::logic_error& error) {
    refuse(where(), ": ", error.what());
  }
}

}  // namespace permdex::cli
