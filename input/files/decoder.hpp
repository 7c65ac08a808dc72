#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "system/program.hpp"

namespace permdex::input {

/// Turns a stream in some encoding into UTF-8, a piece at a time.
class decoder {
 public:
  /// What iconv gives, and what should stand in its place.
  using correction = std::pair<std::string_view, std::string_view>;

  /// Refuses a name that the system does not know.
  explicit decoder(std::string encoding);

  [[nodiscard]] const std::string& encoding() const { return encoding_; }

  /// Appends as much as is valid, and returns false if something is not.
  bool decode(std::string_view bytes, std::string& text);
  /// Appends a last letter that was held back in case an accent followed it.
  void finish(std::string& text) { converter_.finish(text); }
  /// Whether the bytes so far stop in the middle of a character.
  [[nodiscard]] bool mid_character() const { return !unfinished_.empty(); }

 private:
  [[nodiscard]] std::string restore(std::string_view text) const;

  std::string encoding_;
  system::converter converter_;
  std::vector<correction> restored_;
  std::string unfinished_;
};

struct wide_encoding {
  std::string name;
  bool guessed;
};

/// UTF-16 or UTF-32, if the first bytes have its mark or the zero bytes that go with it.
std::optional<wide_encoding> detect_wide_encoding(std::string_view start);

}  // namespace permdex::input
