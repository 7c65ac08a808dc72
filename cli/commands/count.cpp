#include <set>

#include "commands/commands.hpp"
#include "output/counting.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {

void run_count(const options& given, const subject& source, sink& out) {
  source.count_under_rules();
  out.write(while_counting([&] { return source.chain().count(); }).to_string());
  out.write("\n");
  if (!given.verbose) return;
  std::set<std::string_view> methods;
  for (const space& part : source.parts()) methods.insert(part.method());
  tell("counted by ", listed(methods, " and by "));
}

}  // namespace permdex::cli
