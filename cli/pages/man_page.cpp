#include "pages/pages.hpp"
#include "terminal/streams.hpp"
#include "usage/table.hpp"

namespace permdex::cli {
namespace {

std::string roff(std::string_view text) {
  return backslashed(text, "-\\");
}

std::string entry(const std::string& term, std::string_view value, std::string_view help) {
  return join(".TP\n\\fB", roff(term), "\\fP", value.empty() ? "" : " ", "\\fI", value, "\\fP\n\\&",
              roff(help), ".\n");
}

}  // namespace

std::string man_page() {
  std::string synopsis;
  std::string commands;
  std::string examples;
  for (const command_spec& command : all_commands()) {
    synopsis += join(".B permdex ", command.name, "\n.I ", command.target, " SPACE\n.br\n");
    commands += entry(std::string(command.name), command.target, command.summary);
    if (!command.target.empty())
      commands += join(".I ", command.target, ":\n", roff(command.target_help), ".\n");
    examples += roff(listed(command.examples, "\n")) + "\n";
  }
  std::string flags =
      entry("ITEM...", "", items_help) +
      entry("-h, --help, --version", "", "Print help with examples, or the version");
  for (const option_group& group : all_option_groups()) {
    flags += join(".SS ", group.title, group.commands.empty() ? "" : ", for ",
                  listed(group.commands, ", "), "\n");
    for (const option_spec& spec : group.members)
      flags += entry(listed(spec.names, ", "), spec.value, spec.help);
  }
  return join(R"(.TH PERMDEX 1 "" permdex "User Commands"
.SH NAME
permdex \- any permutation by its index, and back
.SH SYNOPSIS
)",
              synopsis, ".SH DESCRIPTION\n", program_summary,
              "\nIndexes start at 0, and are exact at any size.\nA\n.I SPACE\n"
              "is the items and the options that say how to arrange them.\n",
              commands, ".SH OPTIONS\n", flags, R"(.SH SIGNALS
On SIGINT or SIGTERM,
.B list
finishes its line and says how to continue the run.
.SH ENVIRONMENT
.TP
.B PERMDEX_ISA
The instruction set to use: avx512, avx2, sse4, ssse3, neon or plain.
The default is the best that the CPU has. Results never depend on it.
.SH EXIT STATUS
0 when done, 2 for bad usage or input, 1 for a failure while running.
.SH EXAMPLES
.EX
)",
              examples, ".EE\n");
}

}  // namespace permdex::cli
