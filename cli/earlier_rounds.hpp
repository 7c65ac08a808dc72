#pragma once

#include "subject.hpp"

namespace permdex::cli {

/// Puts those of --after into `asked`, and says who has gone and who is new.
void read_earlier_rounds(const options& given, const subject& source, round_options& asked);

/// The statistic of how often the pairs in each group have met in those rounds.
rule repeated_meetings(const options& given, const subject& source, std::uint32_t origin);

}  // namespace permdex::cli
