#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "internal/internal.hpp"

namespace permdex::input {

/// How the command line writes one of the library's kinds of rule.
struct rule_form {
  const internal::rule_kind* kind;
  std::string name;
  std::string usage;
  /// Items or labels after the name and any place or number. With a key there may be none.
  std::size_t least;
  std::size_t most;
  bool takes_keys;
};

/// All but the kind that takes functions.
std::span<const rule_form> all_rule_forms();

}  // namespace permdex::input
