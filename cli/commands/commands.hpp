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
command run_explain;

}  // namespace permdex::cli
