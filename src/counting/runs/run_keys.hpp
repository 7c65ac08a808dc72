#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "counting/model/rule_set.hpp"

namespace permdex::detail {

/// Rules about neighbours, however they were spelled, as keys that each have a longest run.
struct run_keys {
  /// Nothing if they say more than that.
  static std::optional<run_keys> find(const rule_set& rules);

  /// Or symbol_keys::none.
  std::vector<std::uint32_t> of_symbol;
  std::vector<std::uint32_t> longest;
};

}  // namespace permdex::detail
