#pragma once

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "input/text/file_names.hpp"

namespace permdex::cli {

/// -n, --range, --chars, --mask or --file, and its value.
struct item_source {
  std::string flag;
  std::string value;
};

/// --least, --most, --wish or --wishes, and its value.
using goal_flag = item_source;

/// A flag that can describe one --file among several, and how many sources came before it.
struct file_flag {
  std::size_t sources_before;
  std::string value;
};

/// The command line as typed. Numbers stay text here, since they may be of any size.
struct options {
  using text = std::optional<std::string>;

  std::string command;
  std::string target;    // INDEX, ROW, M or STATISTIC
  bool has_row = false;  // whether --row gave that

  std::vector<std::string> items;
  std::vector<item_source> sources;  // in the sequence given
  text encoding;
  std::vector<std::string> charsets;
  bool table = false;
  std::vector<file_flag> columns;
  std::vector<file_flag> headers;
  std::vector<file_flag> no_headers;
  std::vector<file_flag> sheets;
  bool header_stdin = false;
  bool all_rows = false;
  text hidden;
  text keys;
  text k;
  text order;
  std::set<std::string> family_flags;
  text groups;
  text group_size;
  text group_sizes;
  text group_names;
  bool sort = false;
  std::vector<std::string> rules;
  std::vector<std::string> rule_files;
  std::vector<std::string> omitted;
  std::vector<goal_flag> goals;  // in the sequence given
  text effort;

  text skip;
  text limit;
  text step;
  text shard;
  bool reverse = false;
  bool shuffle = false;
  text seed;
  text count;
  bool unique = false;
  bool approximate = false;
  bool verbose = false;
  text balance;
  std::vector<std::string> after;
  bool nearest = false;
  bool sit_out = false;
  bool sides = false;
  bool plot = false;

  text separator;
  text format;
  bool with_index = false;
  bool beside = false;
  bool lines = false;
  text replay;
  bool one_based = false;
  bool bom = false;
  bool no_guard = false;
  text output;
  text output_each;
  bool force = false;
  bool append = false;
  bool resume = false;
  bool json_messages = false;

  /// Whether a `--` ended the flags.
  bool flags_ended = false;

  /// For --help and --version: what to print instead of running a command.
  text reply;

  [[nodiscard]] bool has_header() const { return !headers.empty(); }
  [[nodiscard]] bool has_rules() const { return !rules.empty() || !rule_files.empty(); }
  [[nodiscard]] bool may_use_columns() const {
    return has_rules() || command == "distribution" || !goals.empty() || !omitted.empty();
  }
  [[nodiscard]] bool streams() const { return target == "-" && command != "distribution"; }
  /// For these, --format is that of the rows that they read.
  [[nodiscard]] bool reads_rows() const { return command == "rank" || command == "check"; }
  [[nodiscard]] bool output_is(std::string_view extension) const {
    return input::has_extension(output_each.value_or(output.value_or("")), extension);
  }
  [[nodiscard]] bool writes_workbook() const {
    return format && !reads_rows() ? format == "xlsx" : output_is(".xlsx");
  }
  [[nodiscard]] std::size_t sources_by(std::string_view flag) const {
    return static_cast<std::size_t>(std::ranges::count(sources, flag, &item_source::flag));
  }
  /// Every file that will be read; "-" is standard input.
  [[nodiscard]] std::vector<std::string> input_paths() const;
};

/// Refuses flags that are unknown or that conflict.
options parse_options(const std::vector<std::string>& arguments);

}  // namespace permdex::cli
