#pragma once

#include <iostream>
#include <stdexcept>

#include "base/errors.hpp"

namespace permdex::cli {

using detail::check_limit;
using detail::join;
using detail::quote;

/// Bad usage or input. The library's own refusals are std::logic_error too.
template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
  detail::fail<std::invalid_argument>(parts...);
}

/// One line on standard error.
template <class... Parts>
void tell(const Parts&... parts) {
  std::cerr << join("permdex: ", parts..., "\n");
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
