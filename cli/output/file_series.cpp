#include "output/file_series.hpp"

#include <utility>

#include "input/text/input_limits.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {

file_series::file_series(std::string pattern, std::uint64_t earlier, const integer& count)
    : pattern_(std::move(pattern)), earlier_(earlier) {
  if (pattern_.find("{}") == std::string::npos)
    refuse("--output-each ", quote(pattern_), " has no {} for the number: write it as 'p{}.csv'");
  check_limit("the number of files under --output-each", count, input_limits::output_files);
  size_ = count.to_uint64();
}

std::string file_series::name(std::uint64_t which) const {
  std::string number = std::to_string(earlier_ + which + 1);
  number.insert(0, std::to_string(earlier_ + size_).size() - number.size(), '0');
  std::string made = pattern_;
  for (std::size_t at = 0; (at = made.find("{}", at)) != std::string::npos;)
    made.replace(at, 2, number);
  return made;
}

}  // namespace permdex::cli
