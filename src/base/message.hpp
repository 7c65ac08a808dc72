#pragma once

#include <concepts>
#include <cstdint>
#include <exception>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Errors and notes are values. An interface acts on their parts, and never reads their English.
namespace permdex::detail {

/// How a message shows a type that is neither text nor a built-in integer. Its own layer says.
template <class T>
struct in_message;

template <class... Parts>
std::string join(const Parts&... parts) {
  std::string text;
  const auto append = [&]<class Part>(const Part& part) {
    if constexpr (std::convertible_to<Part, std::string_view> || std::same_as<Part, char>) {
      text += part;
    } else if constexpr (std::integral<Part>) {
      text += std::to_string(part);
    } else {
      text += in_message<Part>::text(part);
    }
  };
  (append(parts), ...);
  return text;
}

/// A way on. An interface finds its own words for it by its name.
struct remedy {
  /// Empty for advice that is the same everywhere.
  std::string name;
  /// For an interface that has none of its own. If these are empty too, it is left out.
  std::string words;
  /// What to choose, such as the name of a family.
  std::string value{};
};

template <class... Parts>
remedy advice(const Parts&... parts) {
  return {"", join(parts...)};
}

/// An interface's words for a remedy, with {} for its value.
struct wording {
  std::string_view name;
  std::string_view words;
};

/// A number that a message shows, and also keeps by its name.
struct figure {
  template <class Number>
  figure(std::string_view what, const Number& number) : name(what), value(join(number)) {}

  std::string_view name;
  std::string value;
};

enum class about : std::uint8_t {
  mistake,
  /// Input that could mean either of two things.
  ambiguity,
  limit,
  too_many_to_count,
  too_many_to_prove,
  /// A search gave up, though there may be what it looked for.
  nothing_found,
  no_rows,
  unbalanced_rounds,
  /// Of the machine, such as a full disk.
  failure,
  // The rest are no errors.
  /// What was passed over, or how something was done.
  note,
  /// The result is right, but the call is probably not what was meant.
  hint,
  /// The same, but what was given seems to lack something.
  warning,
  /// The best row that a search has found so far, for a program that may stop it.
  so_far,
};

struct message {
  /// Takes the parts that join() does, and also a kind, a remedy, a figure or another message.
  /// A rule is shown, and listed as at fault.
  template <class Part>
  void add(const Part& part) {
    text += join(part);
    if constexpr (requires { part.origin; }) blame(part.origin);
  }
  void add(about part) { kind = part; }
  void add(const remedy& part) { remedies.push_back(part); }
  void add(const figure& part) { text += figures.emplace_back(part).value; }
  void add(const message& part);
  void blame(std::uint32_t origin);

  [[nodiscard]] bool empty() const { return text.empty(); }
  [[nodiscard]] std::string_view kind_name() const;
  /// The text, and then the remedies in these words.
  [[nodiscard]] std::string worded(std::span<const wording> own = {}) const;

  about kind = about::mistake;
  /// The cause, in words that suit every interface.
  std::string text;
  std::vector<figure> figures;
  /// The origin of each rule at fault.
  std::vector<std::uint32_t> rules;
  std::vector<remedy> remedies;
};

template <class... Parts>
message say(const Parts&... parts) {
  message said;
  (said.add(parts), ...);
  return said;
}

/// A standard exception that is a message too.
template <class Error>
struct failure : Error, message {
  explicit failure(message said) : Error(said.worded()), message(std::move(said)) {}
};

/// Of any exception. One with no kind of its own gets that of its type.
message message_of(const std::exception& error);

template <class Error, class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(const Parts&... parts) {
  throw failure<Error>(say(parts...));
}

}  // namespace permdex::detail
