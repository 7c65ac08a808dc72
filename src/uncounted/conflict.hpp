#pragma once

#include <span>

#include <permdex/questions.hpp>

#include "base/message.hpp"
#include "numbering/description.hpp"

// For descriptions that are all known to have no rows.
namespace permdex::detail {

/// A rule's number stands for that rule of each.
rule_conflict find_conflict(std::span<const description> parts);

/// The conflict in words, with its cause if that is plain; or nothing if no rule is at fault.
message explain_conflict(std::span<const description> parts);

}  // namespace permdex::detail
