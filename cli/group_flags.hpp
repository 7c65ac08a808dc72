#pragma once

#include <string>

#include <permdex/group_options.hpp>

#include "input/items/group_names.hpp"
#include "usage/options.hpp"

namespace permdex::cli {

/// The first that was given, for messages.
std::string group_flag_of(const options& given);
input::group_names read_group_names(const options& given);
group_options read_group_options(const options& given, const input::group_names& names,
                                 std::size_t items);

}  // namespace permdex::cli
