#include "usage/table.hpp"

#include <algorithm>
#include <ranges>

#include <permdex/order.hpp>

#include "input/rules/rule_forms.hpp"
#include "terminal/streams.hpp"
#include "usage/options.hpp"

namespace permdex::cli {
namespace {

using enum option_spec::repeats;

template <auto Member>
void set_flag(options& into, std::string_view /*name*/, const std::string& /*word*/) {
  into.*Member = true;
}

template <auto Member>
void set_text(options& into, std::string_view /*name*/, const std::string& word) {
  into.*Member = word;
}

template <auto Member>
void add_text(options& into, std::string_view /*name*/, const std::string& word) {
  (into.*Member).push_back(word);
}

void add_source(options& into, std::string_view name, const std::string& word) {
  into.sources.push_back({std::string(name), word});
}

void add_goal(options& into, std::string_view name, const std::string& word) {
  into.goals.push_back({std::string(name), word});
}

/// All the files are one goal.
void add_earlier_groups(options& into, std::string_view name, const std::string& word) {
  if (into.after.empty()) add_goal(into, name, word);
  into.after.push_back(word);
}

template <auto Member>
void add_file_flag(options& into, std::string_view /*name*/, const std::string& word) {
  (into.*Member).push_back({into.sources.size(), word});
}

void set_row(options& into, std::string_view /*name*/, const std::string& word) {
  into.target = word;
  into.has_row = true;
}

void add_mask(options& into, std::string_view name, const std::string& word) {
  add_source(into, name, word);
  into.family_flags.emplace("--product");
}

void add_family_flag(options& into, std::string_view name, const std::string& /*word*/) {
  into.family_flags.emplace(name);
}

template <auto Member>
void set_group_text(options& into, std::string_view /*name*/, const std::string& word) {
  into.*Member = word;
  into.family_flags.emplace("--groups");
}

bool is_rule(const rule_form& form) {
  return form.kind->arguments != internal::rule_kind::takes::table;
}

option_spec order_option() {
  option_spec spec{{"--order"}, "NAME", "The order of permutations: ", set_text<&options::order>};
  for (const order which : all_orders()) {
    spec.help += spec.choices.empty() ? "" : ", ";
    spec.help += spec.choices.emplace_back(order_name(which));
    spec.help += which == order::lexicographic ? " (default)" : "";
  }
  return spec;
}

// clang-format off
std::vector<option_group> make_groups() {
  return {
    {"Items (give one source, or with --product one for each place)", {}, {
      {.names = {"-n"}, .value = "N", .help = "The numbers 0 to N-1",
       .store = add_source, .excludes = {"ITEM"}, .again = freely},
      {.names = {"--range"}, .value = "A..B", .help = "The whole numbers A to B",
       .store = add_source, .excludes = {"ITEM"}, .again = freely},
      {.names = {"--mask"}, .value = "MASK",
       .help = "A product: ?l ?u ?d ?h ?H ?s ?a, ?1 to ?9, ?? or a plain character for each place",
       .store = add_mask, .excludes = {"ITEM"}, .again = freely},
      {.names = {"--charset"}, .value = "N=CHARS", .help = "What ?N stands for, as in 1=?l?d",
       .store = add_text<&options::charsets>, .again = freely},
      {.names = {"--chars"}, .value = "WORD", .help = "The characters of a word",
       .store = add_source, .excludes = {"ITEM"}, .again = freely},
      {.names = {"--file"}, .value = "PATH", .help = "One item a line, or a table if named .csv, .tsv or .xlsx; - is standard input",
       .store = add_source, .excludes = {"ITEM"}, .again = freely},
      {.names = {"--table"}, .value = "",
       .help = "The items are the whole rows of --file, and the same table comes out in a new order",
       .store = set_flag<&options::table>, .excludes = {"--sep"}, .needs = "--file"},
      {.names = {"--column"}, .value = "NAME|NUMBER",
       .help = "The items are this column of the table in --file, from 1; one for each --file, or "
               "several for --table",
       .store = add_file_flag<&options::columns>, .needs = "--file", .again = freely},
      {.names = {"--sheet"}, .value = "NAME",
       .help = "The sheet of an .xlsx, by its name or its number from 1; one for each --file, or one for all",
       .store = add_file_flag<&options::sheets>, .again = freely},
      {{"--encoding"}, "NAME", "Encoding of --file, or else of standard input, if it is not UTF-8",
       set_text<&options::encoding>, {"utf-8", "utf-16", "utf-16le", "utf-16be", "windows-1252"}},
      {.names = {"--header"}, .value = "",
       .help = "The first line of --file, or else of standard input, is a header",
       .store = add_file_flag<&options::headers>, .again = freely},
      {.names = {"--no-header"}, .value = "", .help = "The first line of the --file just before this is an item",
       .store = add_file_flag<&options::no_headers>, .needs = "--file", .again = freely},
      {{"--all-rows"}, "", "Every row under the header is an item, even if it looks like a total or a header",
       set_flag<&options::all_rows>},
      {{"--hidden"}, "keep|skip", "Read the hidden rows of a workbook, or leave them out",
       set_text<&options::hidden>, {"keep", "skip"}},
      {{"--keys"}, "exact|loose", "Keep every difference between keys, or ignore letter case in short ones too",
       set_text<&options::keys>, {"exact", "loose"}},
      {.names = {"--omit"}, .value = "SET", .help = "Leave out a name, {a,b} or COLUMN=VALUE; rules and scores then lose them",
       .store = add_text<&options::omitted>, .again = freely},
      {{"--sort"}, "", "Sort the items: by value if all are integers, else by code point",
       set_flag<&options::sort>},
    }},
    {"Items (give one source, or with --product one for each place)", {"at", "rank", "check"}, {
      {{"--header-stdin"}, "", "Skip the title line of standard input, even with --file",
       set_flag<&options::header_stdin>},
    }},
    {"Arrangements", {}, {
      {{"-k"}, "K", "Arrange K of the items (default: all); A..B is each K in turn", set_text<&options::k>},
      order_option(),
      {{"--distinct"}, "", "Equal items are interchangeable", add_family_flag},
      {{"--derangements"}, "", "No item stays in its place: by position, or with --distinct by value", add_family_flag},
      {{"--circular"}, "", "Rotations count once; equal items count separately", add_family_flag},
      {{"--with-replacement"}, "", "Any item any number of times", add_family_flag},
      {{"--combinations"}, "", "Order does not matter; goes with --distinct or --with-replacement",
       add_family_flag},
      {{"--product"}, "", "Each source, in the sequence given, or each column of --table, is one place's list",
       add_family_flag},
    }},
    {"Groups (split all the items, with no order inside a group)", {}, {
      {{"--groups"}, "K", "K groups, whose sizes differ by at most 1; or a range of K, such as 1.., of any sizes",
       set_group_text<&options::groups>},
      {{"--group-size"}, "S", "Groups of S, which may be a range such as 3..4", set_group_text<&options::group_size>},
      {.names = {"--group-sizes"}, .value = "S,S,...", .help = "Groups of just these sizes, as in 4,4,3",
       .store = set_group_text<&options::group_sizes>, .excludes = {"--groups", "--group-size"}},
      {{"--group-names"}, "A,B,...", "One group for each name, which a rule takes as its PLACE",
       set_group_text<&options::group_names>},
    }},
    {"Rules (places count from 1; -1 is the last; @ITEM is where the list has that item)", {}, {
      {.names = {"--rule"}, .value = "TEXT",
       .help = "Keep only the rows that obey it; any number of times. One of: " +
               listed(all_rule_forms() | std::views::filter(is_rule) | std::views::transform(&rule_form::usage), ", ") +
               ". An ITEM may be a set: {a,b}, ?d, COLUMN=VALUE. A RANGE is 3, 2..5, 2.. or ..5, and PLACES are one or a range",
       .store = add_text<&options::rules>, .again = freely},
      {.names = {"--rules"}, .value = "PATH",
       .help = "One rule a line; blank lines and lines that start with # are skipped",
       .store = add_text<&options::rule_files>, .again = freely},
    }},
    {"Which rows (applied in this sequence)", {"list"}, {
      {.names = {"--reverse"}, .value = "", .help = "Last row first; not with --shuffle",
       .store = set_flag<&options::reverse>, .excludes = {"--shuffle"}},
      {{"--shuffle"}, "", "Every row once, in pseudo-random order", set_flag<&options::shuffle>},
      {.names = {"--seed"}, .value = "S", .help = "Seed of --shuffle, 0 to 2^64-1",
       .store = set_text<&options::seed>, .needs = "--shuffle"},
      {{"--shard"}, "I/M", "Part I of M equal parts, from 1/M to M/M", set_text<&options::shard>},
      // The last wins, so that what an interrupted run prints can be added to the same command.
      {.names = {"--skip"}, .value = "N", .help = "Leave out the first N rows",
       .store = set_text<&options::skip>, .again = last_wins},
      {{"--step"}, "N", "Then write every Nth row", set_text<&options::step>},
      {.names = {"--limit"}, .value = "N", .help = "Write at most N rows",
       .store = set_text<&options::limit>, .again = last_wins},
    }},
    {"Counting", {"count"}, {
      {{"--verbose"}, "", "Say on standard error how they were counted", set_flag<&options::verbose>},
    }},
    {"Draws", {"random"}, {
      {{"--count"}, "M", "Draw M rows (default: 1)", set_text<&options::count>},
      {{"--unique"}, "", "No repeats", set_flag<&options::unique>},
      {{"--approximate"}, "", "Valid rows that are close to uniform, for when there can be no count",
       set_flag<&options::approximate>},
      {{"--seed"}, "S", "0 to 2^64-1; a seed gives the same rows everywhere. Not for cryptography",
       set_text<&options::seed>},
    }},
    {"Rounds", {"rounds"}, {
      {{"--balance"}, "NAMES", "What permutations must not repeat: places (default), neighbours, or both with a comma",
       set_text<&options::balance>, {"places", "neighbours", "places,neighbours"}},
      {.names = {"--after"}, .value = "PATH", .help = "Rounds already played, as this command wrote them",
       .store = add_text<&options::after>, .again = freely},
      {{"--nearest"}, "", "If no balanced rounds are found, give the nearest, and report their repeats",
       set_flag<&options::nearest>},
      {{"--sit-out"}, "", "Those whom the groups' number and size leave over take turns to sit out",
       set_flag<&options::sit_out>},
      {{"--sides"}, "", "Each group of even size is two sides; in pairs, the first is at home",
       set_flag<&options::sides>},
      {{"--seed"}, "S", "0 to 2^64-1; a later release may change the rounds that it gives",
       set_text<&options::seed>},
    }},
    {"Goals (they rank in the sequence given)", {"best"}, {
      {.names = {"--least"}, .value = "STATISTIC",
       .help = "A rule without its range, such as imbalance by COLUMN; or places, neighbours, order or mates, and the PATH of a table of scores",
       .store = add_goal, .again = freely},
      {.names = {"--most"}, .value = "STATISTIC", .help = "The same, for its most", .store = add_goal, .again = freely},
      {.names = {"--wish"}, .value = "RULE", .help = "A rule that may be broken, perhaps after a weight such as 3:; all wishes are one goal",
       .store = add_goal, .again = freely},
      {.names = {"--wishes"}, .value = "PATH", .help = "One wish a line", .store = add_goal, .again = freely},
      {.names = {"--after"}, .value = "PATH", .help = "Groups already made, as for rounds; the goal is the fewest pairs that meet again",
       .store = add_earlier_groups, .again = freely},
      {{"--approximate"}, "", "The best that a search finds, for when none can be proved best", set_flag<&options::approximate>},
      {.names = {"--effort"}, .value = "N", .help = "Search N times as long", .store = set_text<&options::effort>, .needs = "--approximate"},
      {{"--seed"}, "S", "0 to 2^64-1; it decides among equals, and a later release may change how", set_text<&options::seed>},
    }},
    {"Checking", {"check"}, {
      {{"--row"}, "ROW", "As list writes it; - reads rows from standard input (default: the list as given)", set_row},
    }},
    {"Distribution", {"distribution"}, {
      {{"--plot"}, "", "Draw bars in place of the table", set_flag<&options::plot>},
    }},
    {"Text", {}, {
      {{"--sep"}, "TEXT", "Text between items (default: a space; nothing under --chars; a tab if "
       "an item holds a space)", set_text<&options::separator>},
      {{"--format"}, "NAME", "text (default), csv, jsonl or xlsx; the name given to -o also chooses", set_text<&options::format>,
       {"text", "csv", "jsonl", "xlsx"}},
      {{"--no-guard"}, "", "In CSV, put no apostrophe before a cell that a spreadsheet would run as a formula",
       set_flag<&options::no_guard>},
      {{"--bom"}, "", "Start with a byte order mark, so that Excel reads the file as UTF-8",
       set_flag<&options::bom>},
      {{"--one-based"}, "", "Indexes that are read or written start at 1",
       set_flag<&options::one_based>},
      {{"--json-messages"}, "", "Write each error and note as a line of JSON, for a program to read",
       set_flag<&options::json_messages>},
    }},
    {"Text", {"at", "list", "random"}, {
      {{"--with-index"}, "", "Put the true index before each row", set_flag<&options::with_index>},
    }},
    {"Text", {"at", "list", "random", "rounds", "best", "rank", "check"}, {
      {.names = {"--beside"}, .value = "", .help = "A line of CSV for each place: the list's item there, and then the row's",
       .store = set_flag<&options::beside>, .excludes = {"--sep"}},
    }},
    {"Text", {"random", "rounds", "best"}, {
      {.names = {"--lines"}, .value = "", .help = "For a program to read: each row as JSON, with the numbers of its lines in the list",
       .store = set_flag<&options::lines>, .excludes = {"--format", "--sep"}},
      {{"--replay"}, "PATH", "Draw nothing, but write the rows that --lines gave", set_text<&options::replay>},
    }},
    {"Text", {"rank", "check"}, {
      {{"--with-index"}, "", "Each row has an index before it, which is passed over",
       set_flag<&options::with_index>},
    }},
    {"Output file", {}, {
      {{"-o", "--output"}, "PATH", "Write to a new file", set_text<&options::output>},
      {.names = {"--force"}, .value = "", .help = "Let the output replace a file, once it is complete",
       .store = set_flag<&options::force>, .excludes = {"--append"}},
      {.names = {"--append"}, .value = "", .help = "Let -o add to a file",
       .store = set_flag<&options::append>, .needs = "--output"},
    }},
    {"Output file", {"list", "random", "rounds"}, {
      {.names = {"--output-each"}, .value = "PATH",
       .help = "A new file for each row; {} in PATH is its number from 1, padded with zeros",
       .store = set_text<&options::output_each>, .excludes = {"--output"}},
    }},
    {"Output file", {"list"}, {
      {.names = {"--resume"}, .value = "",
       .help = "Start the file of -o, or check what it already holds and go on from there",
       .store = set_flag<&options::resume>, .excludes = {"--force", "--append"},
       .needs = "--output"},
    }},
  };
}

std::vector<command_spec> make_commands() {
  return {
    {"count", "Print how many arrangements there are", "", "",
     {"permdex count -n 52", "permdex count --chars MISSISSIPPI --distinct",
      R"(permdex count --range 1..49 -k 6 --combinations --rule "sum 150")"}},
    {"at", "Print the arrangement at an index", "INDEX",
     "From 0; -1 is the last; 3,000,000 and 3e6 work; - reads one a line from standard input",
     {"permdex at 14 A B C D", "permdex at 1e60 -n 52",
      "permdex at 5 A B C D E -k 3 --combinations",
      "permdex at 7 --product --chars AB --chars xyz --chars 01"}},
    {"rank", "Print the index of an arrangement", "ROW",
     "As list writes it; - reads one a line from standard input",
     {"permdex rank \"C B A D\" A B C D",
      "permdex rank BOOKKEEPER --chars BOOKKEEPER --distinct --sort"}},
    {"list", "Print arrangements one after another", "", "",
     {"permdex list --chars ABCD --skip 20 --limit 2",
      R"(permdex list --chars ABCDE --rule "pin 1 E" --rule "run A B" --rule "before C D")",
      "permdex list -n 5 --shuffle --seed 7 --shard 2/40 --with-index"}},
    {"random", "Print uniformly random arrangements", "", "",
     {"permdex random -n 52", "permdex random -n 7 --count 5 --unique --seed 1"}},
    {"rounds", "Print rounds that repeat each other as little as can be", "M", "How many rounds",
     {"permdex rounds 5 -n 16 --group-size 4", "permdex rounds 40 A B C D --balance places,neighbours"}},
    {"best", "Print the arrangement that is best by some goals", "", "",
     {R"(permdex best A B C D E --wish "3: run B A" --wish "pin 1 A" --least inversions)",
      "permdex best 91 84 77 60 43 --groups 2 --least imbalance"}},
    {"check", "Print the rules that a row breaks, and where; the exit status is then 3", "", "",
     {R"(permdex check --chars AAABB --distinct --rule "max-run 2")",
      R"(permdex check A B C D --rule "cycles 1" --row "B A D C")"}},
    {"distribution", "Print how many arrangements have each value of a statistic", "STATISTIC",
     "A rule without its range: sum, count, cycles, cycle-lengths, swaps, inversions, changes, switches or transitions",
     {"permdex distribution changes -n 6", "permdex distribution sum --range 1..20 -k 10 --combinations --plot"}},
    {"explain", "Show step by step how an index gives its arrangement", "INDEX",
     "From 0; -1 is the last; 3,000,000 and 3e6 work",
     {"permdex explain 14 A B C D", "permdex explain 58 --chars ABCDE --order swap-remove"}},
  };
}
// clang-format on

}  // namespace

bool option_group::belongs_to(std::string_view command) const {
  return commands.empty() || std::ranges::find(commands, command) != commands.end();
}

std::span<const command_spec> all_commands() {
  static const std::vector<command_spec> commands = make_commands();
  return commands;
}

std::span<const option_group> all_option_groups() {
  static const std::vector<option_group> groups = make_groups();
  return groups;
}

std::vector<const option_spec*> options_of(std::string_view command) {
  std::vector<const option_spec*> found;
  for (const option_group& group : all_option_groups()) {
    if (!group.belongs_to(command)) continue;
    for (const option_spec& spec : group.members) found.push_back(&spec);
  }
  return found;
}

}  // namespace permdex::cli
