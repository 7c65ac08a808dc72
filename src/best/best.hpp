#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include <permdex/best.hpp>

// These take the parts of a chain, or one space, whose last rules are from as_goal().
namespace permdex::detail {

struct best_request : best_options {
  /// For messages: a symbol, or in groups an item.
  std::function<std::string(std::uint32_t symbol)> name_of{};
  /// A search gives it the best row so far, many times a second.
  std::function<void(const_row_span row)> on_progress{};
};

struct best_found : best_row<std::vector<std::uint32_t>> {
  std::size_t part = 0;
  /// What a checkpoint threw, if that cut an approximate search short.
  std::exception_ptr stopped_by{};
};

best_found best_of(std::span<const space> parts, const best_request& request, word_source words);

/// The values and the broken wishes of any row.
best_found judge_row(const space& with_goals, const_row_span row);

}  // namespace permdex::detail
