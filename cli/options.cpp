#include "options.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include <CLI/CLI.hpp>
#include <permdex/version.hpp>

#include "text/messages.hpp"

namespace permdex::cli {
namespace {

// CLI11 gives a meaning to words such as [a,b], ++ and the names of commands, and takes an empty
// word for no word. An item is only ever text, so every word that is not a flag hides behind this.
constexpr char shield = '\x1F';

std::string unshielded(std::string word) {
  if (word.starts_with(shield)) word.erase(0, 1);
  return word;
}

/// Last first, as CLI11 takes them. The first word is the command.
std::vector<std::string> shielded(const std::vector<std::string>& arguments) {
  std::vector<std::string> words;
  bool flags_ended = false;
  for (const std::string& word : arguments) {
    const bool is_flag = !flags_ended && word.size() > 1 && word[0] == '-' &&
                         (word[1] == '-' || std::isalpha(static_cast<unsigned char>(word[1])) != 0);
    const bool is_value = !words.empty() && words.back() == "--sep";
    if (is_flag && !is_value && word == "--") {
      flags_ended = true;
    } else if (is_flag && !is_value && word.find('=') + 1 == word.size()) {
      words.insert(words.end(), {word.substr(0, word.size() - 1), {shield}});
    } else {
      words.push_back(words.empty() || (is_flag && !is_value) ? word : shield + word);
    }
  }
  std::ranges::reverse(words);
  return words;
}

/// Adds the options of one command, a group of its help at a time.
class command_builder {
 public:
  command_builder(CLI::App& app, options& into, const std::string& name, const std::string& summary,
                  const std::string& examples)
      : command_(app.add_subcommand(name, summary)), into_(&into) {
    command_->footer("Examples:\n" + examples);
    command_->callback([&into, name] { into.command = name; });
  }

  command_builder& target(const std::string& name, const std::string& help) {
    const auto store = [into = into_](const std::string& word) { into->target = unshielded(word); };
    command_->add_option_function<std::string>(name, store, help)->required()->type_name("");
    return *this;
  }

  command_builder& space() {
    const auto store = [into = into_](const std::vector<std::string>& words) {
      std::ranges::transform(words, std::back_inserter(into->items), unshielded);
    };
    group_ = "Items (give one source)";
    exclusive({command_
                   ->add_option_function<std::vector<std::string>>(
                       "ITEM", store, "The items; put -- before any that starts with a dash")
                   ->type_name(""),
               value("-n", "N", into_->n, "The numbers 0 to N-1"),
               value("--chars", "WORD", into_->chars, "The characters of a word"),
               value("--file", "PATH", into_->file, "One item a line; - is standard input")});
    value("--encoding", "NAME", into_->encoding, "Encoding of --file, or else of standard input");
    flag("--header", into_->header, "Skip the title line of --file, or else of standard input");
    flag("--sort", into_->sort, "Sort the items: by value if all are integers, else by code point");

    group_ = "Arrangements";
    value("-k", "K", into_->k, "Arrange K of the items (default: all)");
    value("--order", "NAME", into_->order,
          "lexicographic (default), reverse-colex, swap-remove, heap, plain-changes or "
          "myrvold-ruskey");
    exclusive({flag("--distinct", into_->distinct, "Equal items are interchangeable"),
               flag("--derangements", into_->derangements, "No item stays in its place"),
               flag("--circular", into_->circular, "Rotations count once")});
    return *this;
  }

  command_builder& walk() {
    group_ = "Which rows (applied in this sequence)";
    auto* shuffle = flag("--shuffle", into_->shuffle, "Every row once, in pseudo-random order");
    exclusive({shuffle, flag("--reverse", into_->reverse, "Last row first")});
    value("--seed", "S", into_->seed, "Seed of --shuffle, 0 to 2^64-1")->needs(shuffle);
    value("--shard", "I/M", into_->shard, "Part I of M equal parts, from 1/M to M/M");
    // The last wins, so that what an interrupted run prints can be put after the same command.
    value("--skip", "N", into_->skip, "Leave out the first N rows")->take_last();
    value("--step", "N", into_->step, "Then write every Nth row");
    value("--limit", "N", into_->limit, "Write at most N rows")->take_last();
    return *this;
  }

  command_builder& draws() {
    group_ = "Draws";
    value("--count", "M", into_->count, "Draw M rows (default: 1)");
    flag("--unique", into_->unique, "No repeats");
    value("--seed", "S", into_->seed, "0 to 2^64-1; a seed gives the same rows everywhere");
    return *this;
  }

  /// `index_help` is empty for a command with no --with-index.
  void output(const std::string& index_help = "") {
    group_ = "Text";
    value("--sep", "TEXT", into_->separator, "Text between items");
    value("--format", "NAME", into_->format, "text (default), csv or jsonl");
    if (!index_help.empty()) flag("--with-index", into_->with_index, index_help);
    flag("--one-based", into_->one_based, "Indexes that are read or written start at 1");
    auto* path = value("-o,--output", "PATH", into_->output, "Write to a new file");
    exclusive({flag("--force", into_->force, "Let -o replace a file")->needs(path),
               flag("--append", into_->append, "Let -o continue a file")->needs(path)});
  }

 private:
  CLI::Option* value(const std::string& name, const std::string& type, options::text& into,
                     const std::string& help) {
    const auto store = [&into](const std::string& word) { into = unshielded(word); };
    return command_->add_option_function<std::string>(name, store, help)
        ->type_name(type)
        ->group(group_);
  }

  CLI::Option* flag(const std::string& name, bool& into, const std::string& help) {
    return command_->add_flag(name, into, help)->group(group_);
  }

  static void exclusive(const std::vector<CLI::Option*>& rivals) {
    for (std::size_t i = 0; i < rivals.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) rivals[i]->excludes(rivals[j]);
    }
  }

  CLI::App* command_;
  options* into_;
  std::string group_;
};

void add_commands(CLI::App& app, options& into) {
  const std::string index_help = "From 0; -1 is the last; 3,000,000 and 3e6 work";
  command_builder(app, into, "count", "Print how many arrangements there are",
                  "  permdex count -n 52\n  permdex count --chars MISSISSIPPI --distinct")
      .space()
      .output();
  command_builder(app, into, "at", "Print the arrangement at an index",
                  "  permdex at 14 A B C D\n  permdex at 1e60 -n 52")
      .target("INDEX", index_help + "; - reads one a line from standard input")
      .space()
      .output("Put the index before each row");
  command_builder(app, into, "rank", "Print the index of an arrangement",
                  "  permdex rank \"C B A D\" A B C D\n"
                  "  permdex rank BOOKKEEPER --chars BOOKKEEPER --distinct --sort")
      .target("ROW", "As list writes it; - reads one a line from standard input")
      .space()
      .output("Each row has an index before it, which is passed over");
  command_builder(app, into, "list", "Print arrangements one after another",
                  "  permdex list --chars ABCD --skip 20 --limit 2\n"
                  "  permdex list -n 5 --shuffle --seed 7 --shard 2/40 --with-index")
      .space()
      .walk()
      .output("Put the true index before each row");
  command_builder(app, into, "random", "Print uniformly random arrangements",
                  "  permdex random -n 52\n  permdex random -n 7 --count 5 --unique --seed 1")
      .space()
      .draws()
      .output("Put the index before each row");
  command_builder(
      app, into, "explain", "Show step by step how an index gives its arrangement",
      "  permdex explain 14 A B C D\n  permdex explain 58 --chars ABCDE --order swap-remove")
      .target("INDEX", index_help)
      .space()
      .output();
}

/// Leaves out CLI11's lists of what each option needs and excludes, which would swamp the help.
struct brief_formatter : CLI::Formatter {
  std::string make_option_opts(const CLI::Option* option) const override {
    return option->get_type_size() == 0 || option->get_positional() ? ""
                                                                    : " " + option->get_type_name();
  }
};

}  // namespace

options parse_options(const std::vector<std::string>& arguments) {
  options parsed;
  CLI::App app("Every arrangement has a number: get the arrangement at any index, and back.",
               "permdex");
  app.formatter(std::make_shared<brief_formatter>())->get_formatter()->column_width(22);
  app.set_version_flag("--version", join("permdex ", version));
  app.require_subcommand(1);
  add_commands(app, parsed);
  app.footer(
      "Examples:\n  permdex at 14 A B C D\n  permdex list --chars ABC\n\n"
      "Run 'permdex COMMAND --help' for the options of a command.");
  try {
    app.parse(shielded(arguments));
  } catch (const CLI::CallForVersion& call) {
    parsed.reply = join(call.what(), "\n");
  } catch (const CLI::CallForHelp&) {
    parsed.reply = app.help();
  } catch (const CLI::ParseError& error) {
    if (app.get_subcommands().empty()) {
      refuse(arguments.empty() ? "no command was given" : quote(arguments[0]) + " is not a command",
             ": use count, at, rank, list, random or explain, or see 'permdex --help'");
    }
    // The value after an unknown flag is taken for an item, and the error about that would mislead.
    const std::vector<std::string> unknown = app.remaining(true);
    std::string cause = unknown.empty()
                            ? error.what()
                            : quote(unshielded(unknown[0])) + " is not an option of this command";
    std::erase(cause, shield);
    std::ranges::replace(cause, '\n', ' ');
    refuse(cause, "; see 'permdex ", app.get_subcommands()[0]->get_name(), " --help'");
  }
  return parsed;
}

}  // namespace permdex::cli
