#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace permdex::input {

/// Each as a reader sees it, so perhaps several bytes.
using character_list = std::vector<std::string>;

/// What ?l, ?1 and their like stand for.
class charsets {
 public:
  charsets() = default;
  /// Each is N=CHARS, and may use those before it.
  explicit charsets(const std::vector<std::string>& definitions);

  /// Of what follows the question mark. Nothing if that names none.
  [[nodiscard]] std::optional<character_list> find(std::string_view name) const;
  /// The list of each place. Refuses a bad mask, and says where it is bad.
  [[nodiscard]] std::vector<character_list> places_of(std::string_view mask) const;

 private:
  std::array<std::optional<character_list>, 9> own_;
};

}  // namespace permdex::input
