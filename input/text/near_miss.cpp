#include "input/text/near_miss.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "input/text/messages.hpp"
#include "input/text/unicode.hpp"

namespace permdex::input {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edits_between(std::string_view left, std::string_view right) {
  std::vector<std::size_t> two_back(right.size() + 1);
  std::vector<std::size_t> previous(right.size() + 1);
  std::vector<std::size_t> current(right.size() + 1);
  std::iota(current.begin(), current.end(), 0);
  for (std::size_t i = 1; i <= left.size(); ++i) {
    std::swap(two_back, previous);
    std::swap(previous, current);
    current[0] = i;
    for (std::size_t j = 1; j <= right.size(); ++j) {
      current[j] = std::min({previous[j] + 1, current[j - 1] + 1,
                             previous[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
        current[j] = std::min(current[j], two_back[j - 2] + 1);
    }
  }
  return current.back();
}

/// A longer word is no slip of the finger, and would be slow to compare.
constexpr std::size_t most_compared_bytes = 100;

}  // namespace

near_miss::near_miss(std::string_view typed)
    : typed_(caseless(typed.size() > most_compared_bytes ? "" : typed)),
      least_edits_(typed_.empty() ? 0 : (typed_.size() / 3) + 1) {}

void near_miss::consider(std::string_view name) {
  if (least_edits_ == 0 ||
      std::max(name.size(), typed_.size()) - std::min(name.size(), typed_.size()) > least_edits_)
    return;
  if (const std::size_t edits = edits_between(typed_, caseless(name)); edits < least_edits_) {
    least_edits_ = edits;
    nearest_ = name;
  }
}

std::string near_miss::advice() const {
  return nearest_ ? join("; did you mean ", quote(*nearest_), "?") : "";
}

}  // namespace permdex::input
