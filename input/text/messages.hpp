#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "input/text/remedies.hpp"
#include "input/text/unicode.hpp"
#include "internal/internal.hpp"

namespace permdex::input {

using internal::about;
using internal::advice;
using internal::check_limit;
using internal::join;
using internal::message;
using internal::quote;
using internal::remedy;

/// The texts with a separator between them.
template <class Texts>
std::string listed(Texts&& texts, std::string_view separator) {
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

/// For input that could mean either of two things. Its remedies choose.
template <class... Parts>
[[noreturn]] void refuse_ambiguous(const Parts&... parts) {
  refuse(about::ambiguity, parts...);
}

/// Where notes go. The program that reads the input sets it.
inline void (*listener)(const message& said) = nullptr;

/// A note, unless the parts have another kind.
template <class... Parts>
void tell(const Parts&... parts) {
  if (listener != nullptr) listener(internal::say(about::note, parts...));
}

/// Runs `action`, and puts what `where()` returns before the message of any refusal.
template <class Where, class Action>
decltype(auto) in_context(Where where, Action action) {
  try {
    return action();
  } catch (const std::logic_error& error) {
    refuse(where(), ": ", internal::message_of(error));
  }
}

}  // namespace permdex::input
