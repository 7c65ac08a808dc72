#include "numbering/group_plan.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <string>
#include <utility>

#include "arithmetic/range_checks.hpp"
#include "base/remedies.hpp"
#include "numbering/row_checks.hpp"

namespace permdex::detail {
namespace {

template <class... Cause>
[[noreturn]] void refuse_groups(const Cause&... cause) {
  fail<std::invalid_argument>(cause...);
}

std::string words_for(const number_or_range& given) {
  if (!given.most) return join(*given.least, " or more");
  return given.least == given.most ? join(*given.least) : join(*given.least, " to ", *given.most);
}

/// Within 0 to one more than the items, where an end that is not given is the widest.
std::pair<std::uint64_t, std::uint64_t> ends_of(const number_or_range& given, std::string_view what,
                                                std::uint32_t items) {
  const integer past = integer{items} + 1;
  if (!given.least) return {0, past.to_uint64()};
  if (*given.least < 0 || given.most.value_or(0) < 0)
    refuse_groups(what, " is ", words_for(given), ", but cannot be negative");
  if (given.most && *given.most < *given.least)
    refuse_groups(what, " is from ", words_for(given), ": put the lesser end first");
  return {std::min(*given.least, past).to_uint64(),
          std::min(given.most.value_or(past), past).to_uint64()};
}

/// For sizes that no number of groups can have.
std::string nearest_sizes(std::uint64_t items, std::uint64_t least, std::uint64_t most) {
  std::uint64_t below = std::min(least, items);
  while (items % below != 0) --below;
  if (most >= items) return join("the nearest size that can is ", below);
  std::uint64_t above = most;
  while (items % above != 0) ++above;
  return join("the nearest sizes that can are ", below, " and ", above, "; or ask for ",
              items / least, " or ", (items / least) + 1,
              " groups and no size, which gives sizes that differ by at most 1");
}

}  // namespace

std::vector<std::uint32_t> even_sizes(std::uint32_t items, std::uint32_t k) {
  std::vector<std::uint32_t> sizes(k);
  for (std::uint32_t group = 0; group < k; ++group)
    sizes[group] = (items / k) + (group < items % k ? 1 : 0);
  return sizes;
}

std::vector<std::uint32_t> group_sizes_in(const_row_span row) {
  std::vector<std::uint32_t> sizes(row.empty() ? 0 : std::ranges::max(row) + std::size_t{1});
  for (const std::uint32_t group : row) ++sizes[group];
  return sizes;
}

group_plan::group_plan(std::uint32_t item_count, const group_options& options)
    : items(checked_width(item_count)), is_named(options.names.has_value()) {
  if (options.names && options.k.least &&
      (options.k.least != options.names || options.k.most != options.names)) {
    refuse_groups("there are ", *options.names, " names for ", words_for(options.k),
                  " groups: give the names alone");
  }
  options.sizes.empty() ? take_ranges(options) : take_list(options);
  if (sizes.empty()) return;
  least_size = std::ranges::min(sizes);
  most_size = std::ranges::max(sizes);
}

void group_plan::take_list(const group_options& options) {
  if (options.k.least || options.size.least)
    refuse_groups("a list of sizes says all about the groups: give no number or size beside it");
  if (options.names.value_or(options.sizes.size()) != options.sizes.size()) {
    refuse_groups("there are ", *options.names, " names and ", options.sizes.size(),
                  " sizes: give one size for each name");
  }
  integer total;
  for (const integer& size : options.sizes) {
    if (size < 1) refuse_groups("a group has the size ", size, ", but none can be empty");
    total += size;
  }
  if (total != items)
    refuse_groups("the sizes of the groups add up to ", total, ", but there are ", items, " items");
  for (const integer& size : options.sizes) sizes.push_back(checked_items(size));
  is_by_name = is_named;
  if (!is_by_name) std::ranges::sort(sizes, std::greater{});
  least_groups = most_groups = static_cast<std::uint32_t>(sizes.size());
}

void group_plan::take_ranges(const group_options& options) {
  const number_or_range k = options.names ? number_or_range(*options.names) : options.k;
  const auto [fewest, most] = ends_of(k, "the number of groups", items);
  auto [smallest, largest] = ends_of(options.size, "the size of a group", items);
  if (largest == 0) refuse_groups("a group has the size 0, but none can be empty");
  if (fewest == most && smallest == largest && most > 0 && most * largest < items) {
    sizes.assign(least_groups = most_groups = static_cast<std::uint32_t>(most),
                 static_cast<std::uint32_t>(largest));
    left_over = static_cast<std::uint32_t>(items - (most * largest));
    return;
  }
  smallest = std::max<std::uint64_t>(smallest, 1);
  // No group is empty, so these are the numbers of groups that the sizes allow.
  const std::uint64_t needed = (items + largest - 1) / largest;
  const std::uint64_t possible = items / smallest;
  if (needed > possible) {
    refuse_groups(items, " items cannot be split into groups of ", words_for(options.size), ": ",
                  nearest_sizes(items, smallest, largest));
  }
  if (fewest > possible || most < needed) {
    refuse_groups(items, " items cannot be split into ", words_for(k), " groups",
                  options.size.least ? " of " + words_for(options.size) : "", ": they make ",
                  needed == possible ? join(needed) : join(needed, " to ", possible));
  }
  least_groups = static_cast<std::uint32_t>(std::max(fewest, needed));
  most_groups = static_cast<std::uint32_t>(std::min(most, possible));
  if (items == 0) return;
  least_size = static_cast<std::uint32_t>(smallest);
  most_size = static_cast<std::uint32_t>(std::min<std::uint64_t>(largest, items));
  if (!has_fixed_number()) return;
  const std::uint64_t others = most_groups - 1;
  const std::uint64_t top = std::min<std::uint64_t>(most_size, items - (others * least_size));
  const std::uint64_t bottom =
      std::max(smallest, items - std::min<std::uint64_t>(others * most_size, items));
  if (top <= bottom + 1 || (!k.is_range && k.least && !options.size.least))
    sizes = even_sizes(items, most_groups);
}

bool group_plan::can_finish(std::vector<std::uint32_t> reached) const {
  if (reached.size() > most_groups) return false;
  if (!sizes.empty()) {
    if (!is_by_name) std::ranges::sort(reached, std::greater{});
    return std::equal(reached.begin(), reached.end(), sizes.begin(), std::less_equal{});
  }
  const auto groups = std::max<std::uint64_t>(reached.size(), least_groups);
  std::uint64_t needed = (groups - reached.size()) * least_size;
  for (const std::uint32_t size : reached) needed += std::max(size, least_size);
  return needed <= items &&
         std::ranges::all_of(reached, [&](auto size) { return size <= most_size; });
}

void group_plan::renumber(row_span row) const {
  if (is_named) return;
  // Numbers from 1 will do.
  check_entries(row, row.size() + 1);
  constexpr std::uint32_t unseen = UINT32_MAX;
  row_buffer numbers(row.size() + 1, unseen);
  std::uint32_t next = 0;
  for (std::uint32_t& group : row) {
    if (numbers[group] == unseen) numbers[group] = next++;
    group = numbers[group];
  }
}

void group_plan::number_by_size(row_span row) const {
  if (!needs_list()) return;
  const std::vector<std::uint32_t> found = group_sizes_in(row);
  for (std::uint32_t& group : row) {
    const auto is_earlier = [&](const std::uint32_t& size) {
      return size > found[group] || (size == found[group] && &size < &found[group]);
    };
    group = static_cast<std::uint32_t>(std::ranges::count_if(found, is_earlier));
  }
}

void group_plan::check_has_all() const {
  if (left_over > 0)
    refuse_groups(items, " items cannot be split into ", most_groups, " groups of ", most_size,
                  ", which leave ", left_over, " over", advice("give no size"),
                  remedies::sit_out());
}

void group_plan::check(const_row_span row) const {
  check_has_all();
  if (is_named) check_entries(row, most_groups);
  std::vector<std::uint32_t> found = group_sizes_in(row);
  if (is_named) found.resize(most_groups);
  const auto range = [](std::uint32_t least, std::uint32_t most) {
    return least == most ? join(least) : join(least, " to ", most);
  };
  if (found.size() < least_groups || found.size() > most_groups)
    refuse_groups("the row has ", found.size(), " groups, but must have ",
                  range(least_groups, most_groups));
  for (std::uint32_t group = 0; group < found.size(); ++group) {
    if (found[group] < least_of(group) || found[group] > most_of(group)) {
      refuse_groups("the row has a group of ", found[group], " where it must have one of ",
                    range(least_of(group), most_of(group)));
    }
  }
  if (!needs_list()) return;
  std::ranges::sort(found, std::greater{});
  if (const auto [has, needs] = std::ranges::mismatch(found, sizes); has != found.end())
    refuse_groups("the row has a group of ", *has, " where it must have one of ", *needs);
}

}  // namespace permdex::detail
