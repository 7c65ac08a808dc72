#pragma once

#include "output/sink.hpp"
#include "subject.hpp"
#include "usage/options.hpp"

namespace permdex::cli {

using command = void(const options& given, const subject& source, sink& out);

command run_count;
command run_at;
command run_rank;
command run_list;
command run_random;
command run_rounds;
command run_best;
command run_check;
command run_distribution;
command run_explain;

/// Thrown by a check once it has written all its results.
struct rule_is_broken {};

}  // namespace permdex::cli
