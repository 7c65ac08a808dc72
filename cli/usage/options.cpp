#include "usage/options.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include <CLI/CLI.hpp>
#include <permdex/version.hpp>

#include "input/rules/rule_reader.hpp"
#include "input/text/unicode.hpp"
#include "terminal/streams.hpp"
#include "usage/table.hpp"

namespace permdex::cli {
namespace {

// CLI11 gives a meaning to words such as [a,b], ++ and the names of commands, and takes an empty
// word for no word. An item is only ever text, so every word that is not a flag hides behind this.
constexpr char shield = '\x1F';

std::string unshielded(std::string word) {
  if (word.starts_with(shield)) word.erase(0, 1);
  return word;
}

bool takes_no_value(std::string_view command, std::string_view name) {
  return name == "--help" || name == "--version" ||
         std::ranges::any_of(options_of(command), [&](const option_spec* spec) {
           return spec->value.empty() && std::ranges::count(spec->names, name) > 0;
         });
}

/// Last first, as CLI11 takes them. The first word is the command.
std::vector<std::string> shielded(const std::vector<std::string>& arguments, bool& flags_ended) {
  std::vector<std::string> words;
  for (const std::string& word : arguments) {
    const bool is_flag = !flags_ended && word.size() > 1 && word[0] == '-' &&
                         (word[1] == '-' || std::isalpha(static_cast<unsigned char>(word[1])) != 0);
    const bool is_value = !words.empty() && (words.back() == "--sep" || words.back() == "--mask");
    if (is_flag && !is_value && word == "--") {
      flags_ended = true;
    } else if (is_flag && !is_value && word.find('=') + 1 == word.size()) {
      const std::string name = word.substr(0, word.size() - 1);
      if (takes_no_value(arguments[0], name)) refuse(name, " takes no value: leave out the =");
      words.insert(words.end(), {name, {shield}});
    } else {
      words.push_back(words.empty() || (is_flag && !is_value) ? word : shield + word);
    }
  }
  std::ranges::reverse(words);
  return words;
}

CLI::Option* add_option(CLI::App& command, const option_spec& spec, options& into) {
  const std::string names = listed(spec.names, ",");
  if (spec.value.empty()) {
    CLI::Option* flag = command.add_flag_callback(
        names, [&] { spec.store(into, spec.names.back(), ""); }, spec.help);
    return flag->trigger_on_parse(spec.again == option_spec::repeats::freely);
  }
  const auto store = [&](const std::string& word) {
    spec.store(into, spec.names.back(), unshielded(word));
  };
  CLI::Option* option = command.add_option_function<std::string>(names, store, spec.help);
  if (spec.again == option_spec::repeats::last_wins) option->take_last();
  if (spec.again == option_spec::repeats::freely) option->trigger_on_parse();
  return option->type_name(std::string(spec.value));
}

void add_command(CLI::App& app, const command_spec& spec, bool is_named, options& into) {
  CLI::App& command = *app.add_subcommand(std::string(spec.name), std::string(spec.summary));
  // Adding options is most of the time that a short run takes.
  if (!is_named) return;
  command.footer("Examples:\n  " + listed(spec.examples, "\n  "));
  command.callback([&] { into.command = spec.name; });
  if (!spec.target.empty()) {
    const auto store = [&](const std::string& word) { into.target = unshielded(word); };
    command
        .add_option_function<std::string>(std::string(spec.target), store,
                                          std::string(spec.target_help))
        ->required()
        ->type_name("");
  }
  const auto store = [&](const std::vector<std::string>& words) {
    std::ranges::transform(words, std::back_inserter(into.items), unshielded);
  };
  command.add_option_function<std::vector<std::string>>("ITEM", store, std::string(items_help))
      ->type_name("");

  for (const option_group& group : all_option_groups()) {
    if (!group.belongs_to(spec.name)) continue;
    for (const option_spec& member : group.members)
      add_option(command, member, into)->group(std::string(group.title));
  }
  for (const option_spec* member : options_of(spec.name)) {
    CLI::Option* option = command.get_option(std::string(member->names.back()));
    for (const std::string_view rival : member->excludes) option->excludes(std::string(rival));
    if (!member->needs.empty()) option->needs(std::string(member->needs));
  }
}

/// Leaves out CLI11's lists of what each option needs and excludes, which would swamp the help.
struct brief_formatter : CLI::Formatter {
  /// CLI11 indents each line of it, but breaks none.
  std::string make_option_desc(const CLI::Option* option) const override {
    constexpr std::size_t most_columns = 76;
    std::string text = option->get_description();
    for (std::size_t start = 0; text.size() - start > most_columns; ++start) {
      const std::size_t comma = text.rfind(", ", start + most_columns);
      start = comma != std::string::npos && comma > start ? comma + 1
                                                          : text.rfind(' ', start + most_columns);
      text[start] = '\n';
    }
    return text;
  }

  std::string make_option_opts(const CLI::Option* option) const override {
    return option->get_type_size() == 0 || option->get_positional() ? ""
                                                                    : " " + option->get_type_name();
  }
};

/// The name of an output file chooses its format, unless a flag has.
void follow_extension(options& given) {
  for (const std::string_view other : {".xls", ".xlsm", ".xlsb", ".xltx", ".ods", ".numbers"}) {
    if (given.output_is(other) && (!given.format || given.format == "xlsx" || given.reads_rows()))
      refuse("permdex writes no ", other, " files: name the output .xlsx or .csv");
  }
  if (given.format || given.separator || given.reads_rows() || given.command == "explain") return;
  if (given.output_is(".csv")) given.format = "csv";
  if (given.output_is(".jsonl") || given.output_is(".json")) given.format = "jsonl";
  if (given.output_is(".tsv") && !given.table && !given.beside) given.separator = "\t";
}

}  // namespace

std::vector<std::string> options::input_paths() const {
  std::vector<std::string> paths = rule_files;
  paths.insert(paths.end(), after.begin(), after.end());
  for (const item_source& source : sources) {
    if (source.flag == "--file") paths.push_back(source.value);
  }
  for (const auto& [flag, value] : goals) {
    if (const std::string path = flag == "--wishes" ? value : table_name_in(value); !path.empty())
      paths.push_back(path);
  }
  if (replay) paths.push_back(*replay);
  if (streams()) paths.emplace_back("-");
  return paths;
}

options parse_options(const std::vector<std::string>& arguments) {
  options parsed;
  CLI::App app{std::string(program_summary), "permdex"};
  app.formatter(std::make_shared<brief_formatter>())->get_formatter()->column_width(22);
  app.set_version_flag("--version", join("permdex ", version));
  app.require_subcommand(1);
  for (const command_spec& spec : all_commands())
    add_command(app, spec, std::ranges::count(arguments, spec.name) > 0, parsed);
  app.footer(
      "Examples:\n  permdex at 14 A B C D\n  permdex list --chars ABC\n\n"
      "Run 'permdex COMMAND --help' for the options of a command.");
  try {
    app.parse(shielded(arguments, parsed.flags_ended));
  } catch (const CLI::CallForVersion& call) {
    parsed.reply = join(call.what(), "\n");
  } catch (const CLI::CallForHelp&) {
    parsed.reply = app.help();
  } catch (const CLI::ParseError& error) {
    if (app.get_subcommands().empty()) {
      refuse(arguments.empty() ? "no command was given" : quote(arguments[0]) + " is not a command",
             ": use count, at, rank, list, random, rounds, best, check, distribution or explain, "
             "or see "
             "'permdex --help'");
    }
    // The value after an unknown flag is taken for an item, and the error about that would mislead.
    const std::vector<std::string> unknown = app.remaining(true);
    std::string cause = unknown.empty()
                            ? error.what()
                            : quote(unshielded(unknown[0])) + " is not an option of this command";
    std::erase(cause, shield);
    std::ranges::replace(cause, '\n', ' ');
    refuse(without_controls(cause), "; see 'permdex ", app.get_subcommands()[0]->get_name(),
           " --help'");
  }
  if (parsed.force && !parsed.output && !parsed.output_each && !parsed.reply)
    refuse("--force requires --output; see 'permdex ", parsed.command, " --help'");
  if (!parsed.reply) follow_extension(parsed);
  return parsed;
}

}  // namespace permdex::cli
