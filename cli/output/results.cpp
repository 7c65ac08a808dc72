#include "output/results.hpp"

#include "output/read_back.hpp"

namespace permdex::cli {

results::results(const subject& source, const options& given, bool are_several, sink& out)
    : source_(source), given_(given), out_(out) {
  warn_if_unreadable(source, given.with_index);
  if (source.is_table()) table_.emplace(source, given, are_several, out);
}

}  // namespace permdex::cli
