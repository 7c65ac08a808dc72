#include "base/message.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace permdex::detail {

void message::add(const message& part) {
  if (part.kind != about::mistake) kind = part.kind;
  text += part.text;
  figures.insert(figures.end(), part.figures.begin(), part.figures.end());
  for (const std::uint32_t origin : part.rules) blame(origin);
  remedies.insert(remedies.end(), part.remedies.begin(), part.remedies.end());
}

void message::blame(std::uint32_t origin) {
  // One rule as it was typed can be several in a row here.
  if (origin != 0 && (rules.empty() || rules.back() != origin)) rules.push_back(origin);
}

std::string_view message::kind_name() const {
  constexpr auto names = std::to_array<std::string_view>(
      {"mistake", "ambiguity", "limit", "too_many_to_count", "too_many_to_prove", "nothing_found",
       "no_rows", "unbalanced_rounds", "failure", "note", "hint", "warning", "so_far"});
  return names.at(static_cast<std::size_t>(kind));
}

std::string message::worded(std::span<const wording> own) const {
  std::string all = text;
  for (const remedy& each : remedies) {
    const auto found = std::ranges::find(own, each.name, &wording::name);
    std::string words = found == own.end() ? each.words : std::string(found->words);
    if (const std::size_t gap = words.find("{}"); found != own.end() && gap != std::string::npos)
      words.replace(gap, 2, each.value);
    if (words.empty()) continue;
    const char* lead = kind >= about::note ? "; " : ": ";
    all += all.size() > text.size() ? ", or " : lead;
    all += words;
  }
  return all;
}

message message_of(const std::exception& error) {
  const auto* own = dynamic_cast<const message*>(&error);
  message said = own != nullptr ? *own : say(error.what());
  if (said.kind != about::mistake) return said;
  if (dynamic_cast<const std::length_error*>(&error) != nullptr) said.kind = about::limit;
  if (dynamic_cast<const std::logic_error*>(&error) == nullptr) said.kind = about::failure;
  return said;
}

}  // namespace permdex::detail
