#include "commands/commands.hpp"
#include "output/counting.hpp"

namespace permdex::cli {

void run_count(const options& /*given*/, const subject& source, sink& out) {
  source.count_under_rules();
  out.write(while_counting([&] { return source.chain().count(); }).to_string());
  out.write("\n");
}

}  // namespace permdex::cli
