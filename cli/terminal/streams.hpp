#pragma once

#include <string>
#include <string_view>
#include <system_error>

#include "input/files/line_reader.hpp"
#include "input/text/messages.hpp"
#include "system/program.hpp"

namespace permdex::cli {

// The program is the first user of that layer, and uses all of it.
using namespace permdex::input;

/// A file, or standard input for "-". Refuses one that cannot be opened.
text_input open_input(const std::string& path);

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

}  // namespace permdex::cli
