#include <algorithm>
#include <exception>
#include <map>
#include <new>
#include <stdexcept>
#include <string>
#include <vector>

#include "commands/commands.hpp"
#include "terminal/messages.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

void run(const options& given) {
  const std::map<std::string, command*> commands{
      {"count", run_count},     {"at", run_at},
      {"rank", run_rank},       {"list", run_list},
      {"random", run_random},   {"rounds", run_rounds},
      {"check", run_check},     {"distribution", run_distribution},
      {"explain", run_explain}, {"best", run_best}};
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
  listener = [](const message& said) {
    if (said.kind != about::so_far) show(as_text(said));
  };
  try {
    std::vector<std::string> arguments = permdex::system::start_program(argc, argv);
    // It may come before the command, and holds even if the other options cannot be read.
    const auto flags_end = std::ranges::find(arguments, "--");
    if (const auto flag = std::find(arguments.begin(), flags_end, "--json-messages");
        flag != flags_end) {
      listener = [](const message& said) { show(as_json(said)); };
      arguments.erase(flag);
    }
    run(parse_options(arguments));
    return 0;
  } catch (const rule_is_broken&) {
    return broken;
  } catch (const std::bad_alloc&) {
    tell(about::failure, "out of memory: use fewer items, or a machine with more");
    return failed;
  } catch (const std::exception& error) {
    const message said = permdex::internal::message_of(error);
    listener(said);
    return said.kind == about::failure ? failed : bad_usage;
  }
}
