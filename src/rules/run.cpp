// The rule's symbols come straight after one another, in that order, at least once.

#include <algorithm>

#include "rules/workshop.hpp"

namespace permdex::detail {
namespace {

/// The state is how much of the run the prefix ends with, as in Knuth-Morris-Pratt matching.
class run_machine final : public machine {
 public:
  run_machine(workshop& parts, const rule_data* rule)
      : fallback_(rule->numbers.size() + 1),
        matched_(parts.layout.add(rule->numbers.size())),
        width_(parts.space.width) {
    for (const std::uint32_t symbol : rule->numbers) run_.push_back(parts.group_of(symbol));
    for (std::size_t size = 2; size <= run_.size(); ++size)
      fallback_[size] = after(fallback_[size - 1], run_[size - 1]);
  }

  void narrow(const node_view& from, group_set& open) override {
    const const_row_span needed = std::span{run_}.subspan(matched_.get(from.state));
    const auto is_available = [&](std::uint32_t group) { return from.available.has(group); };
    if (needed.size() > width_ - from.place || !std::ranges::all_of(needed, is_available))
      open.clear();
  }

  void advance(const node_view& from, move_list& steps) override {
    const std::size_t matched = matched_.get(from.state);
    if (matched == run_.size()) return;
    steps.for_each([&](const move_list::move& step, std::uint64_t* next) {
      matched_.set(next, after(matched, step.group));
    });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    return matched_.get(state) == run_.size();
  }

 private:
  [[nodiscard]] std::size_t after(std::size_t matched, std::uint32_t group) const {
    while (matched > 0 && run_[matched] != group) matched = fallback_[matched];
    return run_[matched] == group ? matched + 1 : 0;
  }

  std::vector<std::uint32_t> run_;
  std::vector<std::size_t> fallback_;
  field matched_;
  std::size_t width_;
};

bool has_run(const rule_data& rule, const setting& space, const_row_span row) {
  const const_row_span run = rule.numbers;
  if (run.empty() || !std::ranges::search(row, run).empty()) return true;
  if (!space.round || run.size() > row.size()) return false;
  const auto wraps = static_cast<std::size_t>(std::ranges::find(run, row[0]) - run.begin());
  return wraps < run.size() && std::ranges::equal(run.first(wraps), row.last(wraps)) &&
         std::ranges::equal(run.subspan(wraps), row.first(run.size() - wraps));
}

void build_runs(rule_span rules, workshop& parts) {
  const std::size_t width = parts.space.width;
  for (const rule_data* rule : rules) {
    const const_row_span run = rule->numbers;
    const auto wraps = static_cast<std::size_t>(std::ranges::find(run, 0U) - run.begin());
    if (run.size() > width) {
      parts.impossible = true;
    } else if (parts.space.round && wraps < run.size()) {
      // Item 0 is in the first place, which fixes where the rest are.
      for (std::size_t at = 0; at < run.size(); ++at)
        parts.allow_only((width + at - wraps) % width, run.subspan(at, 1));
    } else {
      parts.add<run_machine>(rule);
    }
  }
}

}  // namespace

constexpr rule_kind run_rule{"run", rule_kind::takes::sequence, has_run, isolate_each_symbol,
                             build_runs};

}  // namespace permdex::detail
