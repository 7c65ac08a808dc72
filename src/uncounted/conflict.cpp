// Drops rules for as long as those that are left still leave no row.

#include "uncounted/conflict.hpp"

#include <algorithm>
#include <chrono>
#include <numeric>

#include <permdex/generator.hpp>

#include "base/errors.hpp"
#include "base/watch.hpp"
#include "uncounted/approximate.hpp"
#include "uncounted/row_search.hpp"

namespace permdex::detail {
namespace {

enum class verdict : std::uint8_t { no_rows, unknown, has_row };

template <class Try>
verdict unless_too_large(Try attempt) {
  try {
    return attempt();
  } catch (const over_budget&) {
    return verdict::unknown;
  } catch (const std::length_error&) {
    return verdict::unknown;
  }
}

verdict by_count(const ruled_space& rows, const description& shape, std::uint64_t steps) {
  const bool is_empty =
      rows.count(shape, budget(limits::table_bytes, steps)).rows->word_count() == 0U;
  return is_empty ? verdict::no_rows : verdict::has_row;
}

verdict by_search(const ruled_space& rows, std::uint64_t steps) {
  const row_search::outcome first = row_search(rows.rules()).next(steps);
  if (first == row_search::outcome::unfinished) return verdict::unknown;
  return first == row_search::outcome::found ? verdict::has_row : verdict::no_rows;
}

verdict by_drawing(const ruled_space& rows, bool may_anneal) {
  generator source(0);
  row_buffer row(rows.rules().space().width);
  if (rows.base().rows->word_count() != 0U && rows.try_rows(word_source(source), 16, row))
    return verdict::has_row;
  if (!may_anneal) return verdict::unknown;
  try {
    const approximate_drawer drawer(rows);
    const bool has_row = drawer.try_to_draw(word_source(source), row.data()).empty();
    return has_row ? verdict::has_row : verdict::unknown;
  } catch (const std::out_of_range&) {
    return verdict::no_rows;
  }
}

verdict judge_part(const description& shape, std::uint64_t steps) {
  checkpoint();
  const ruled_space rows(shape);
  verdict found = unless_too_large([&] { return by_count(rows, shape, steps); });
  if (found == verdict::unknown) found = unless_too_large([&] { return by_search(rows, steps); });
  if (found == verdict::unknown)
    found = unless_too_large([&] { return by_drawing(rows, steps > tuning::cheap_count); });
  return found;
}

class conflict_finder {
 public:
  explicit conflict_finder(std::span<const description> parts) : parts_(parts) {
    for (const description& part : parts)
      doubtful_.resize(std::max(doubtful_.size(), part.rules.size()));
    std::iota(doubtful_.begin(), doubtful_.end(), 0);
  }

  /// Many at a time first, since most rules have no part in a conflict. What cannot be judged
  /// within one budget is tried again with a larger.
  void shrink() {
    for (std::uint64_t steps = tuning::first_race;
         !doubtful_.empty() && steps <= limits::rule_steps; steps *= tuning::growth) {
      for (std::size_t size = doubtful_.size(); size > 0; size /= 2) {
        for (std::size_t first = 0; first < doubtful_.size();)
          first = try_without(first, size, steps);
      }
    }
  }

  [[nodiscard]] rule_conflict result() const {
    rule_conflict found{needed_, doubtful_.empty()};
    found.rules.insert(found.rules.end(), doubtful_.begin(), doubtful_.end());
    std::ranges::sort(found.rules);
    return found;
  }

 private:
  /// Of some doubtful rules. Returns where the next ones now start.
  std::size_t try_without(std::size_t first, std::size_t size, std::uint64_t steps) {
    size = std::min(size, doubtful_.size() - first);
    std::vector<std::size_t> others = doubtful_;
    const auto dropped = others.begin() + static_cast<std::ptrdiff_t>(first);
    others.erase(dropped, dropped + static_cast<std::ptrdiff_t>(size));
    const verdict found = judge(others, steps);
    if (found == verdict::unknown || (found == verdict::has_row && size > 1)) return first + size;
    if (found == verdict::has_row) needed_.push_back(doubtful_[first]);
    doubtful_ = std::move(others);
    return first;
  }

  [[nodiscard]] verdict judge(std::vector<std::size_t> kept, std::uint64_t steps) const {
    kept.insert(kept.end(), needed_.begin(), needed_.end());
    verdict found = verdict::no_rows;
    for (std::size_t at = 0; at < parts_.size() && found != verdict::has_row; ++at) {
      description shape = parts_[at];
      shape.rules.clear();
      for (const std::size_t rule : kept) {
        if (rule < parts_[at].rules.size()) shape.rules.push_back(parts_[at].rules[rule]);
      }
      found = std::max(found, judge_part(shape, steps));
    }
    return found;
  }

  std::span<const description> parts_;
  /// With these the others leave no row, and without any one they do.
  std::vector<std::size_t> needed_;
  std::vector<std::size_t> doubtful_;
};

message no_row_keeps(const rule_conflict& found, std::span<const description> parts) {
  constexpr std::size_t most_named = 20;
  const description& fullest = *std::ranges::max_element(
      parts, {}, [](const description& part) { return part.rules.size(); });
  message said = say(about::no_rows);
  std::vector<std::string> texts;
  for (const std::size_t rule : found.rules) {
    texts.push_back(text_of(data_of(fullest.rules[rule])));
    said.blame(data_of(fullest.rules[rule]).origin);
  }
  // One rule as it was typed can be several here.
  texts.erase(std::ranges::unique(texts).begin(), texts.end());
  if (const std::size_t count = texts.size(); count > most_named) {
    texts.resize(most_named);
    texts.push_back(join(count - most_named, " more"));
  }
  said.text =
      join("no row can keep ", texts.size() == 1 ? "the rule " : "all of the rules ", texts[0]);
  for (std::size_t at = 1; at < texts.size(); ++at)
    said.text += join(at + 1 < texts.size() ? ", " : " and ", texts[at]);
  if (!found.is_minimal)
    said.text += "; fewer of them may conflict too, but there was no time to find out";
  return said;
}

}  // namespace

rule_conflict find_conflict(std::span<const description> parts) {
  // The one choice that reads a clock: a user's machine can take any time, and the wait is
  // promised.
  struct out_of_time {};
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(1'800);
  conflict_finder finder(parts);
  try {
    const watcher timer([&](const work_report& /*report*/) {
      if (std::chrono::steady_clock::now() > deadline) throw out_of_time{};
    });
    finder.shrink();
    return finder.result();
  } catch (const out_of_time&) {
    return finder.result();
  }
}

message explain_conflict(std::span<const description> parts) {
  if (parts.size() == 1 && parts[0].is_ruled()) {
    if (message cause = rule_set(parts[0]).disproof(); !cause.empty()) return cause;
  }
  const rule_conflict found = find_conflict(parts);
  return found.rules.empty() ? message{} : no_row_keeps(found, parts);
}

}  // namespace permdex::detail
