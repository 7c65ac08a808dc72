#pragma once

#include <string>
#include <string_view>

namespace permdex::input {

/// Of the table that a statistic adds up, or else nothing.
std::string table_name_in(std::string_view statistic);

}  // namespace permdex::input
