#include "commands/commands.hpp"
#include "output/counting.hpp"

namespace permdex::cli {

void run_count(const options& /*given*/, const subject& source, sink& out) {
  out.write(while_counting([&] { return source.rows().count(); }).to_string());
  out.write("\n");
}

}  // namespace permdex::cli
