#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Every command and option, once. The parser, the help, the man page and the completions all come
// from here.
namespace permdex::cli {

struct options;

struct command_spec {
  std::string_view name;
  std::string_view summary;
  /// The argument before the space, if there is one.
  std::string_view target;
  std::string_view target_help;
  std::vector<std::string_view> examples;
};

struct option_spec {
  enum class repeats : std::uint8_t { never, last_wins, freely };

  /// The short form first, if there are two.
  std::vector<std::string_view> names;
  /// What the help calls its value; empty for a flag. A PATH completes to file names.
  std::string_view value;
  std::string help;
  void (*store)(options& into, std::string_view name, const std::string& word);
  std::vector<std::string_view> choices{};
  std::vector<std::string_view> excludes{};
  std::string_view needs{};
  repeats again = repeats::never;
};

struct option_group {
  std::string_view title;
  /// Those that have these options; empty for all.
  std::vector<std::string_view> commands;
  std::vector<option_spec> members;

  [[nodiscard]] bool belongs_to(std::string_view command) const;
};

inline constexpr std::string_view program_summary =
    "Every arrangement has a number: get the arrangement at any index, and back.";
inline constexpr std::string_view items_help =
    "The items; put -- before any that starts with a dash";

std::span<const command_spec> all_commands();
std::span<const option_group> all_option_groups();
std::vector<const option_spec*> options_of(std::string_view command);

}  // namespace permdex::cli
