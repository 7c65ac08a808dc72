#include "rounds/levels.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <ranges>
#include <utility>

#include "base/errors.hpp"

namespace permdex::detail {
namespace {

std::string times_text(std::int64_t times) {
  if (times < 3) return std::array{"never", "once", "twice"}.at(static_cast<std::size_t>(times));
  return join(times, " times");
}

std::string meeting_text(const meeting_table& table, std::uint32_t a, std::uint32_t b,
                         const item_namer& name_of) {
  if (table.kind == meeting::at_place) return join(name_of(b), " at place ", a + 1, " (from 1)");
  if (table.kind == meeting::in_turn) return join(name_of(a), " before ", name_of(b));
  if (table.kind == meeting::opposed) return join(name_of(a), " against ", name_of(b));
  return join(name_of(a), table.kind == meeting::in_group ? " with " : " beside ", name_of(b));
}

/// Forced ones too. Where sizes vary, the fewest.
std::int64_t meetings_in_a_round(const meeting_table& table, const description& shape) {
  const auto width = static_cast<std::int64_t>(shape.width);
  if (table.kind == meeting::at_place || (table.kind == meeting::side_by_side && width > 2))
    return width;
  if (!shape.groups) return std::max<std::int64_t>(width - 1, 0);
  const group_plan& plan = *shape.groups;
  std::int64_t pairs = 0;
  for (const std::int64_t size :
       plan.sizes.empty() ? even_sizes(plan.items, plan.most_groups) : plan.sizes)
    pairs += size * (size - 1) / 2;
  return pairs;
}

struct meeting_sums {
  /// Adds the meetings that one item or place is the first of; or, if `is_second`, the second.
  void add_line(const meeting_table& table, std::uint32_t own, bool is_second) {
    for (std::uint32_t other = 0; other < (is_second ? table.firsts : table.items); ++other) {
      const meeting_table::cell& each = is_second ? table.at(other, own) : table.at(own, other);
      counted += each.is == meeting_table::status::counted ? 1 : 0;
      forced += each.is == meeting_table::status::forced ? 1 : 0;
      so_far += each.times;
    }
  }

  std::int64_t counted = 0;
  std::int64_t forced = 0;
  std::int64_t so_far = 0;
};

/// The fewest and the most that one item or place has in a round.
std::pair<std::int64_t, std::int64_t> meetings_of_one(const meeting_table& table,
                                                      const description& shape, bool is_second) {
  if (shape.groups) return {shape.groups->least_size - 1, shape.groups->most_size - 1};
  if (table.kind == meeting::side_by_side) return {std::min(table.items - 1, 2U), 2};
  const bool always_has_one =
      table.kind == meeting::at_place && (!is_second || table.firsts == table.items);
  return {always_has_one ? 1 : 0, 1};
}

/// An item or a place has a set number of meetings in each round, to share among those open to it.
std::string overfull_line(const meeting_table& table, const description& shape, std::int64_t m,
                          const item_namer& name_of) {
  const bool of_places = table.kind == meeting::at_place;
  for (const bool is_second : {false, true}) {
    const auto in_a_round = meetings_of_one(table, shape, is_second);
    for (std::uint32_t own = 0; own < (is_second ? table.items : table.firsts); ++own) {
      meeting_sums line;
      line.add_line(table, own, is_second);
      const bool has_too_many =
          line.so_far + (m * (in_a_round.first - line.forced)) > line.counted * table.level();
      const bool has_too_few = line.so_far + (m * (in_a_round.second - line.forced)) <
                               line.counted * (table.level() - 1);
      if (line.counted == 0 || (!has_too_many && !has_too_few)) continue;
      return join(of_places && !is_second ? join("place ", own + 1, " (from 1)") : name_of(own),
                  " has ", line.counted, " meetings open to it, and would have them ",
                  has_too_many ? "more" : "less", " often than the others happen");
    }
  }
  return "";
}

}  // namespace

std::string find_level(meeting_table& table, const description& shape, std::uint64_t m,
                       const item_namer& name_of) {
  const auto rounds = static_cast<std::int64_t>(m);
  meeting_sums all;
  for (std::uint32_t item = 0; item < table.items; ++item) all.add_line(table, item, true);
  const std::int64_t ends = table.is_mutual() ? 2 : 1;
  if (all.counted == 0) return "";
  const std::int64_t each =
      std::max<std::int64_t>((ends * meetings_in_a_round(table, shape)) - all.forced, 0);
  auto level = static_cast<std::int32_t>(
      std::max<std::int64_t>((all.so_far + (rounds * each) + all.counted - 1) / all.counted, 1));
  const bool sizes_vary = shape.groups && shape.groups->sizes.empty();
  std::string cause;
  table.for_each([&](std::uint32_t a, std::uint32_t b, const meeting_table::cell& so_far) {
    if (sizes_vary) level = std::max(level, so_far.times);
    if (sizes_vary || !cause.empty() ||
        (so_far.times <= level && so_far.times + rounds >= level - 1))
      return;
    cause = join("the earlier rounds have ", meeting_text(table, a, b, name_of), " ",
                 times_text(so_far.times), ", where each meeting should come ", times_text(level),
                 " or ", times_text(level - 1));
  });
  table.set_level(level);
  if (sizes_vary || !cause.empty()) return cause;
  if (const auto& plan = shape.groups;
      plan && level == 1 && rounds > 1 && all.forced == 0 && plan->most_size > plan->most_groups) {
    return join("the ", plan->most_size, " members of a group have only ", plan->most_groups,
                " groups to go to, so two meet again while others have never met");
  }
  return overfull_line(table, shape, rounds, name_of);
}

void credit_newcomers(meeting_table& table, const std::vector<bool>& is_new) {
  const bool of_places = table.kind == meeting::at_place;
  std::int32_t usual = INT32_MAX;
  std::vector<std::int32_t> least(table.items, INT32_MAX);
  table.for_each([&](std::uint32_t a, std::uint32_t b, const meeting_table::cell& each) {
    if (!is_new[b] && (of_places || !is_new[a])) usual = std::min(usual, each.times);
    least[b] = std::min(least[b], each.times);
    if (!of_places) least[a] = std::min(least[a], each.times);
  });
  if (usual == INT32_MAX) return;
  const auto credit = [&](std::uint32_t item) { return is_new[item] ? usual - least[item] : 0; };
  table.for_each([&](std::uint32_t a, std::uint32_t b, const auto& /*cell*/) {
    for (std::int32_t left = std::max(credit(b), of_places ? 0 : credit(a)); left > 0; --left)
      table.add(a, b, 1);
  });
}

void level_turns(meeting_table& table, std::uint64_t in_a_round, std::uint64_t m) {
  const auto rounds = static_cast<std::int32_t>(m);
  // How many turns there is room for, up to a level.
  const auto room = [&](std::int32_t level) {
    std::uint64_t sum = 0;
    table.for_each([&](auto /*a*/, auto /*b*/, const auto& each) {
      sum += std::clamp(level - each.times, 0, rounds);
    });
    return sum;
  };
  const std::uint64_t turns = std::min(in_a_round * m, room(INT32_MAX));
  const std::int32_t level = *std::ranges::partition_point(
      std::views::iota(1, INT32_MAX), [&](std::int32_t each) { return room(each) < turns; });
  // Those who cannot reach it are as near as can be with no more turns, or with all.
  table.for_each([&](std::uint32_t a, std::uint32_t b, const meeting_table::cell& each) {
    while (each.times > level) table.add(a, b, -1);
    while (each.times + rounds < level - 1) table.add(a, b, 1);
  });
  table.set_level(level);
}

std::string describe_repeats(const meeting_table& table, const item_namer& name_of) {
  std::int32_t least = INT32_MAX;
  std::int32_t most = 0;
  table.for_each([&](auto /*a*/, auto /*b*/, const meeting_table::cell& each) {
    least = std::min(least, each.times);
    most = std::max(most, each.times);
  });
  if (most - 1 <= least) return "";
  std::map<std::int32_t, std::uint64_t, std::greater<>> by_times;
  std::string examples;
  constexpr std::uint64_t most_named = 5;
  table.for_each([&](std::uint32_t a, std::uint32_t b, const meeting_table::cell& each) {
    if (++by_times[each.times] <= most_named && each.times == most)
      examples += join(examples.empty() ? "" : ", ", meeting_text(table, a, b, name_of));
  });
  std::string text;
  for (const auto& [times, meetings] : by_times) {
    text += times == most
                ? join(meetings, meetings == 1 ? " meeting happens " : " meetings happen ",
                       times_text(times), " (", examples, meetings > most_named ? ", ..." : "", ")")
                : join(times == least ? " and " : ", ", meetings, " ", times_text(times));
  }
  return text;
}

}  // namespace permdex::detail
