#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace permdex::input {

/// What the words after a rule's name must come to.
struct phrase_grammar {
  /// Whether a word, or several with what was typed between them, is one argument.
  std::function<bool(std::string_view)> is_argument;
  /// Given one that is not: says why.
  std::function<void(std::string_view)> refuse_argument;
  /// Decides between readings, where a rule takes a fixed number.
  std::size_t exactly = 0;
};

/// The arguments in some words. Each word is one if it can be. Otherwise commas may separate them,
/// and several words may be one; that is refused unless there is just one way to do it.
std::vector<std::string> arguments_in(std::span<const std::string> words,
                                      const phrase_grammar& grammar);

}  // namespace permdex::input
