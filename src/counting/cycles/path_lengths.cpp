// cycle_lengths. The ways to finish a prefix depend only on how many open paths have each length.
//
// With an upper end, the longest path is put into a cycle in every way. With none, that is done for
// the cycles that are too short, by inclusion and exclusion, and the other paths go anywhere.

#include <algorithm>
#include <map>
#include <numeric>
#include <string>
#include <unordered_map>

#include "base/errors.hpp"
#include "base/watch.hpp"
#include "counting/cycles/open_paths.hpp"
#include "counting/method.hpp"
#include "counting/tally.hpp"
#include "families/empty.hpp"

namespace permdex::detail {
namespace {

/// How many paths have each length. Entry 0 is for those that may go anywhere.
using path_counts = std::u16string;

class path_counter {
 public:
  path_counter(whole_range lengths, bool is_open_ended)
      : formed_(is_open_ended ? whole_range{1, lengths.least - 1} : lengths),
        is_open_ended_(is_open_ended) {}

  [[nodiscard]] std::size_t longest() const { return static_cast<std::size_t>(formed_.most); }

  [[nodiscard]] integer ways(path_counts paths) {
    if (paths[0] > 0 && !is_open_ended_) return 0;
    paths.push_back(0);
    return finish(paths);
  }

 private:
  /// The last entry is the length of the cycle that is being formed, or 0.
  // NOLINTNEXTLINE(misc-no-recursion): two calls for each path at most
  const integer& finish(path_counts& paths) {
    if (const auto found = known_.find(paths); found != known_.end()) return found->second;
    checkpoint_at(known_.size());
    const std::size_t length = paths.back();
    const std::size_t first = paths.find_last_not_of(u'\0', longest());
    integer ways;
    if (length > 0) {
      if (formed_.has(length)) ways = is_open_ended_ ? -after(paths, 0, 0) : after(paths, 0, 0);
      for (std::size_t next = 1; length + next <= longest(); ++next) {
        if (paths[next] > 0) ways += after(paths, next, length + next) * std::uint32_t{paths[next]};
      }
    } else if (first == 0 || first == path_counts::npos) {
      ways = factorial(std::uint32_t{paths[0]});
    } else {
      ways = after(paths, first, first);
      ++paths[0];
      if (is_open_ended_) ways += after(paths, first, 0);
      --paths[0];
    }
    limit_.charge_for(ways);
    limit_.charge(2 * (sizeof(path_counts) + paths.size()));
    return known_.emplace(paths, std::move(ways)).first->second;
  }

  /// With one path of a length gone, unless that is 0, and a cycle of this length being formed.
  // NOLINTNEXTLINE(misc-no-recursion)
  const integer& after(path_counts& paths, std::size_t gone, std::size_t forming) {
    const char16_t earlier = std::exchange(paths.back(), static_cast<char16_t>(forming));
    if (gone > 0) --paths[gone];
    const integer& ways = finish(paths);
    if (gone > 0) ++paths[gone];
    paths.back() = earlier;
    return ways;
  }

  whole_range formed_;
  bool is_open_ended_;
  budget limit_{limits::rule_bytes, limits::rule_steps};
  std::unordered_map<path_counts, integer> known_;
};

class path_tally final : public copyable_tally<path_tally> {
 public:
  path_tally(open_paths paths, whole_range lengths)
      : copyable_tally(static_cast<std::uint32_t>(paths.row.size())),
        paths_(std::move(paths)),
        lengths_(lengths),
        counter_(std::make_shared<path_counter>(lengths, std::cmp_equal(lengths.most, symbols()))) {
  }

  integer ways() override { return counter_->ways(counts()); }

  integer open() override {
    const std::size_t place = next_place();
    const std::uint32_t own = paths_.lengths[place];
    path_counts others = counts();
    --others[slot_of(own)];
    shares_ = {std::vector<std::uint32_t>(symbols(), shares_by_kind::none),
               {lengths_.has(own) ? ways_of(others) : 0}};
    shares_.kind_of[paths_.row[place]] = 0;
    std::map<std::size_t, std::uint32_t> kinds;
    for (const std::uint32_t end : paths_.empty_places()) {
      if (end == place) continue;
      const auto [kind, is_new] =
          kinds.try_emplace(slot_of(paths_.lengths[end]), shares_.of_kind.size());
      shares_.kind_of[paths_.row[end]] = kind->second;
      if (!is_new) continue;
      path_counts joined = others;
      --joined[kind->first];
      ++joined[slot_of(own + paths_.lengths[end])];
      shares_.of_kind.push_back(ways_of(joined));
    }
    return shares_below(symbols());
  }
  integer shares_below(std::uint32_t symbol) override { return shares_.below(symbol); }
  void take(std::uint32_t symbol) override { paths_.fill(next_place(), symbol); }

 private:
  [[nodiscard]] std::size_t next_place() const {
    return static_cast<std::size_t>(std::ranges::find_if(paths_.lengths, std::identity{}) -
                                    paths_.lengths.begin());
  }
  [[nodiscard]] std::size_t slot_of(std::size_t length) const {
    return length > counter_->longest() ? 0 : length;
  }
  [[nodiscard]] path_counts counts() const {
    path_counts paths(counter_->longest() + 1, 0);
    for (const std::uint32_t place : paths_.empty_places()) ++paths[slot_of(paths_.lengths[place])];
    return paths;
  }

  integer ways_of(const path_counts& paths) {
    try {
      return counter_->ways(paths);
    } catch (const over_budget& past) {
      fail<std::length_error>(
          about::too_many_to_count,
          "these rows can be counted, but under such lengths of cycles a jump to one is past the "
          "limit of ",
          figure(past.unit, past.limit), " ", past.unit, advice("use fewer items"),
          remedies::approximate());
    }
  }

  open_paths paths_;
  whole_range lengths_;
  std::shared_ptr<path_counter> counter_;
  shares_by_kind shares_;
};

/// About what a jump takes at worst: it may meet every way to have paths up to this long.
std::uint64_t steps_of_jump(std::size_t width, std::size_t longest, bool is_open_ended) {
  // One that seems past the limit is priced just within it, since the count alone is cheap.
  constexpr std::uint64_t most = limits::rule_steps / 4 * 3;
  std::vector<std::uint64_t> with_items(width + 1, 1);
  for (std::size_t length = 1; length <= longest; ++length) {
    for (std::size_t items = length; items <= width; ++items)
      with_items[items] = std::min(with_items[items] + with_items[items - length], most);
  }
  return std::min(30 * with_items[width] * (1 + (is_open_ended ? width / 8 : 0)), most);
}

}  // namespace

std::shared_ptr<const numbering> count_path_lengths(counting_job& job) {
  const rule_set& rules = job.rules;
  const std::size_t width = rules.space().width;
  if (rules.of_kind(cycle_lengths_rule).empty() || width > tuning::most_recursed_items ||
      !rules.orders_all_by({&cycle_lengths_rule, &avoid_rule}) ||
      !std::ranges::all_of(rules.of_kind(avoid_rule), &rule_data::is_of_family))
    return nullptr;
  const whole_range lengths = rules.cycle_lengths();
  const placed_pins pins(rules);
  open_paths paths(rules);
  bool has_rows = !lengths.is_empty();
  for (const auto& [place, symbol] : pins.later) {
    const std::uint32_t closed = paths.fill(place, symbol);
    has_rows &= closed == 0 || lengths.has(closed);
  }
  if (!has_rows) return make_empty(rules.plain());
  const bool is_open_ended = std::cmp_equal(lengths.most, width);
  job.limit.work(
      steps_of_jump(width, path_counter(lengths, is_open_ended).longest(), is_open_ended));
  return number_by_tally(rules, pins,
                         [paths, lengths] { return std::make_unique<path_tally>(paths, lengths); });
}

}  // namespace permdex::detail
