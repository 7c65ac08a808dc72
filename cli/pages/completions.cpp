#include <algorithm>
#include <ranges>
#include <set>

#include "pages/pages.hpp"
#include "terminal/streams.hpp"
#include "usage/table.hpp"

namespace permdex::cli {
namespace {

std::string bash_value_case(const option_spec& spec) {
  const std::string start = join("      ", listed(spec.names, " | "), ") ");
  if (spec.value == "PATH")
    return start + R"(_permdex_files "$typed"; return ;;)"
                   "\n";
  if (spec.choices.empty()) return start + "return ;;\n";
  return join(start, "words=\"", listed(spec.choices, " "), "\" ;;\n");
}

std::string zsh_quoted(std::string_view text) {
  std::string quoted = "'";
  for (const char letter : text) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

/// The options that may not follow this one.
std::string zsh_rivals(const option_spec& spec, const std::vector<const option_spec*>& all) {
  std::vector<std::string_view> rivals;
  for (const option_spec* other : all) {
    if ((other == &spec && spec.again != option_spec::repeats::freely) ||
        std::ranges::count(spec.excludes, other->names.back()) > 0 ||
        std::ranges::count(other->excludes, spec.names.back()) > 0) {
      rivals.insert(rivals.end(), other->names.begin(), other->names.end());
    }
  }
  return rivals.empty() ? "" : join("(", listed(rivals, " "), ")");
}

/// So that a value is completed in the same word too, as in --file=name.
std::string_view zsh_joiner(const option_spec& spec, std::string_view name) {
  if (spec.value.empty()) return "";
  return name.starts_with("--") ? "=" : "+";
}

std::string zsh_value(const option_spec& spec) {
  if (spec.value.empty()) return "";
  if (spec.value == "PATH") return ":PATH:_files";
  return join(":", spec.value, ":",
              spec.choices.empty() ? "" : join("(", listed(spec.choices, " "), ")"));
}

}  // namespace

std::string bash_completion() {
  std::set<std::string> values;
  std::string flags;
  for (const command_spec& command : all_commands()) {
    flags += join("          ", command.name, ") words=\"-h --help");
    for (const option_spec* spec : options_of(command.name)) {
      flags += " " + listed(spec->names, " ");
      if (!spec->value.empty()) values.insert(bash_value_case(*spec));
    }
    flags += "\" ;;\n";
  }
  return join(R"(# bash completion for permdex

_permdex_files() {
  compopt -o filenames 2>/dev/null
  mapfile -t COMPREPLY < <(compgen -f -- "$1")
}

_permdex() {
  local words typed=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
  COMPREPLY=()
  # bash splits --file=name into three words, and makes a word of a redirection.
  if [[ $typed == = || $typed =~ ^[\<\>]+$ ]]; then
    [[ $typed == = ]] || before=$typed
    typed=
  elif [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  if [[ $before =~ ^[0-9\&]?[\<\>]+\|?$ ]]; then
    _permdex_files "$typed"
    return
  fi
  if ((COMP_CWORD == 1)); then
    words="--help --version )",
              listed(all_commands() | std::views::transform(&command_spec::name), " "), R"("
  else
    case $before in
)",
              listed(values, ""), "      *)\n        case ${COMP_WORDS[1]} in\n", flags,
              R"(        esac
        ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$typed")
}

complete -F _permdex permdex
)");
}

std::string zsh_completion() {
  std::string commands;
  std::string flags;
  for (const command_spec& command : all_commands()) {
    commands += join("    ", zsh_quoted(join(command.name, ":", command.summary)), "\n");
    flags += join("  ", command.name, ") flags+=(\n");
    const std::vector<const option_spec*> all = options_of(command.name);
    for (const option_spec* spec : all) {
      for (const std::string_view name : spec->names) {
        const std::string_view again = spec->again == option_spec::repeats::freely ? "*" : "";
        flags += join("    ",
                      zsh_quoted(join(zsh_rivals(*spec, all), again, name, zsh_joiner(*spec, name),
                                      "[", backslashed(spec->help, "[]:"), "]", zsh_value(*spec))),
                      "\n");
      }
    }
    flags += "  ) ;;\n";
  }
  return join("#compdef permdex\n\nif ((CURRENT == 2)); then\n  local -a commands=(\n", commands,
              R"(    '--help:Help with examples'
    '--version:The version'
  )
  _describe command commands
  return
fi

local -a flags=('(- *)'{-h,--help}'[Help with examples]' '*:item:')
case $words[2] in
)",
              flags, "esac\nshift words\n((CURRENT--))\n_arguments -S $flags\n");
}

}  // namespace permdex::cli
