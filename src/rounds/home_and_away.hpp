#pragma once

#include "rounds/designs.hpp"

namespace permdex::detail {

/// Gives rounds of pairs their sides. A pair that meets again changes them, and each item is on the
/// two as equally as that allows. The earlier rounds have sides already.
void choose_homes(const row_list& earlier, row_list& rounds, dice& luck);

}  // namespace permdex::detail
