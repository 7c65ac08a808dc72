#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "system/program.hpp"

namespace permdex::input {

/// Turns a stream in some encoding into UTF-8, a piece at a time.
class decoder {
 public:
  /// Refuses a name that iconv does not know.
  explicit decoder(std::string encoding);

  [[nodiscard]] const std::string& encoding() const { return encoding_; }

  /// Appends as much as is valid, and returns false if something is not.
  bool decode(std::string_view bytes, std::string& text);
  /// Appends a last letter that was held back in case an accent followed it.
  void finish(std::string& text) { converter_.finish(text); }
  /// Whether the bytes so far stop in the middle of a character.
  [[nodiscard]] bool mid_character() const { return !unfinished_.empty(); }

 private:
  std::string encoding_;
  system::converter converter_;
  std::string unfinished_;
};

/// The encoding whose byte-order mark these bytes start with, if any.
std::optional<std::string> marked_encoding(std::string_view start);

}  // namespace permdex::input
