#pragma once

#include <span>

#include <nlohmann/json.hpp>

#include <permdex/rounds.hpp>

namespace permdex::input {

/// Calls `use(item, group, side)` for each item of a row of JSON. The row is an array of them, of
/// groups, or of groups of sides, and may stand in an object beside those who are `out`.
template <class Fail, class Use>
void for_each_member(const nlohmann::json& whole, bool has_groups, Fail fail, Use use) {
  const auto each_of = [&](const nlohmann::json& list) {
    if (!list.is_array()) fail();
    return std::span{list.get_ref<const nlohmann::json::array_t&>()};
  };
  const bool is_wrapped = whole.contains("row") && whole["row"].is_structured();
  std::uint32_t group = 0;
  for (const nlohmann::json& part : each_of(is_wrapped ? whole["row"] : whole)) {
    if (!has_groups) {
      use(part, 0, 0);
      continue;
    }
    for (std::uint32_t side = 0; const nlohmann::json& member : each_of(part)) {
      if (!member.is_array()) use(member, group, 0);
      if (!member.is_array()) continue;
      ++side;
      for (const nlohmann::json& item : member) use(item, group, side);
    }
    ++group;
  }
  if (!has_groups || !is_wrapped || !whole.contains("out")) return;
  for (const nlohmann::json& item : each_of(whole["out"])) use(item, sitting_out, 0);
}

}  // namespace permdex::input
