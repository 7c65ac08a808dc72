#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "input/text/cells.hpp"
#include "terminal/streams.hpp"
#include "usage/options.hpp"

namespace permdex::cli {

/// A line of standard input, or in CSV as many as a quoted cell runs over.
struct record {
  std::string_view text;
  std::optional<char> declared_delimiter;
};

/// For `at -` and `rank -`: gives each record as it arrives, but for a title and those that
/// `is_blank` passes over. `before_waiting` runs each time more must be read.
/// After the first, `quick_use` is offered each line, and returns whether it has dealt with it.
void for_each_record(const options& given, format kind, const std::function<void()>& before_waiting,
                     const std::function<bool(std::string_view)>& is_blank,
                     const std::function<void(const record&)>& use,
                     const std::function<bool(std::string_view)>& quick_use = {});

}  // namespace permdex::cli
