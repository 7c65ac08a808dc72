#include "commands/commands.hpp"

namespace permdex::cli {

void run_count(const options& /*given*/, const subject& source, sink& out) {
  out.write(source.rows().count().to_string());
  out.write("\n");
}

}  // namespace permdex::cli
