#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace permdex::input {

/// The group of those who sit out.
inline constexpr std::string_view out_label = "out";

/// What the user calls the groups. With no names, they go by numbers from 1.
class group_names {
 public:
  group_names() = default;
  /// From a list with commas, as one line of CSV. Refuses a name that is empty or comes twice.
  explicit group_names(std::string_view list);

  [[nodiscard]] std::size_t size() const { return names_.size(); }
  [[nodiscard]] std::string text(std::uint32_t group) const;
  /// By its name in any letter case.
  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;
  /// The same, but it refuses a name that is no group, and says what is nearest.
  [[nodiscard]] std::uint32_t require(std::string_view name) const;

 private:
  std::vector<std::string> names_;
};

}  // namespace permdex::input
