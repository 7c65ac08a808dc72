#include <exception>
#include <map>
#include <new>
#include <stdexcept>
#include <string>
#include <vector>

#include "commands/commands.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

void run(const options& given) {
  const std::map<std::string, command*> commands{
      {"count", run_count},    {"at", run_at},
      {"rank", run_rank},      {"list", run_list},
      {"random", run_random},  {"rounds", run_rounds},
      {"check", run_check},    {"distribution", run_distribution},
      {"explain", run_explain}};
  const options none;
  sink out(given.reply ? none : given);
  try {
    if (given.reply) {
      out.write(*given.reply);
    } else {
      commands.at(given.command)(given, subject(given), out);
    }
  } catch (const std::logic_error&) {
    out.flush();  // the results before a bad line are kept
    throw;
  }
  out.finish();
}

}  // namespace
}  // namespace permdex::cli

int main(int argc, char** argv) {
  using namespace permdex::cli;
  constexpr int failed = 1;
  constexpr int bad_usage = 2;
  constexpr int broken = 3;
  listener = [](const std::string& line) { show("permdex: " + line + "\n"); };
  try {
    run(parse_options(permdex::system::start_program(argc, argv)));
    return 0;
  } catch (const rule_is_broken&) {
    return broken;
  } catch (const std::logic_error& error) {
    tell(error.what());
    return bad_usage;
  } catch (const std::bad_alloc&) {
    tell("out of memory: use fewer items, or a machine with more");
    return failed;
  } catch (const std::exception& error) {
    tell(error.what());
    return failed;
  }
}
