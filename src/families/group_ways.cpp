#include "families/group_ways.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>

#include <permdex/limits.hpp>

#include "arithmetic/products.hpp"
#include "base/watch.hpp"
#include "random/draws.hpp"

namespace permdex::detail {
namespace {

/// Of a binomial, a product of this size and a look-up.
std::uint64_t steps_for(const integer& product) {
  return 40 + (product.bit_width() / 8);
}

/// Groups that settle on their sizes at once: one, or all that may grow without end or stay.
struct settling {
  std::uint32_t groups;
  std::uint32_t members;
  bool is_free;
};

}  // namespace

template <class Use>
void group_ways::for_each_total(const rest& from, std::uint32_t groups, std::uint32_t least,
                                std::uint32_t most, Use use) const {
  const std::uint64_t used = from.used + groups;
  if (used > plan_.most_groups) return;
  const std::uint64_t fewest =
      plan_.least_groups - std::min<std::uint64_t>(used, plan_.least_groups);
  const std::uint64_t kept_back = std::min(fewest, groups_counted_ - from.used) * plan_.least_size;
  for (std::uint32_t total = least; total <= most && total + kept_back <= from.items; ++total) {
    const std::uint64_t left = from.items - total;
    const std::uint64_t needed = (left + plan_.most_size - 1) / plan_.most_size;
    if (needed <= std::min(left / plan_.least_size, plan_.most_groups - used))
      use(total, rest{from.items - total, std::min(used, groups_counted_)});
  }
}

template <class Use>
void group_ways::for_each_size(const rest& from, std::uint32_t least, Use use) const {
  if (listed_.empty())
    return for_each_total(from, 1, std::max(least, plan_.least_size), plan_.most_size, use);
  for (const listed_size& each : listed_) {
    if (each.size >= least && from.used / each.place_value % (each.groups + 1) < each.groups)
      use(each.size, rest{from.items - each.size, from.used + each.place_value});
  }
}

group_ways::group_ways(const group_plan& plan) : plan_(plan), groups_counted_(plan.most_groups) {
  if (plan.most_groups == plan.items / plan.least_size) {
    const bool needs_some = (plan.least_groups - std::uint64_t{1}) * plan.most_size >= plan.items;
    groups_counted_ = needs_some ? plan.least_groups : 0;
  }
  budget limit(limits::rule_bytes, limits::rule_steps);
  std::uint64_t cells = 1;
  for (auto first = plan.sizes.begin(); first != plan.sizes.end();) {
    const auto groups = static_cast<std::uint64_t>(std::count(first, plan.sizes.end(), *first));
    listed_.push_back({*first, groups, cells});
    limit.charge((cells *= groups + 1) * sizeof(integer));
    first += static_cast<std::ptrdiff_t>(groups);
  }
  splits_[{plan.items, 0}] = 0;
  for (auto each = splits_.end(); each != splits_.begin();) {
    for_each_size((--each)->first, 1, [&](std::uint32_t /*size*/, const rest& next) {
      limit.work(60);
      if (splits_.try_emplace(next).second) limit.charge(2 * sizeof(integer));
    });
    checkpoint();
  }
  // The first item that is left picks its fellows.
  for (auto& [from, ways] : splits_) {
    integer sum = from.items == 0 ? 1 : 0;
    for_each_size(from, 1, [&, items = from.items](std::uint32_t size, const rest& next) {
      sum += binomial(items - 1, size - 1) * splits_.at(next);
      limit.work(steps_for(sum));
    });
    limit.charge(sum.bit_width() / 8);
    ways = std::move(sum);
    checkpoint({"counting", from.items, plan.items});
  }
}

std::vector<std::uint32_t> group_ways::draw_sizes(word_source words) const {
  std::vector<std::uint32_t> sizes;
  for (rest left{plan_.items, 0}; left.items > 0;) {
    const rest from = left;
    integer index = draw_below(words, splits_.at(from));
    for_each_size(from, 1, [&](std::uint32_t size, const rest& next) {
      if (index < 0) return;
      index -= binomial(from.items - 1, size - 1) * splits_.at(next);
      left = next;
    });
    sizes.push_back(from.items - left.items);
  }
  return sizes;
}

// The next item is like any other that is left, so a group's share is the number of items that it
// takes, added up over all rows. One pass forward and one back give that for every group.
std::vector<integer> group_ways::shares(const_row_span reached, budget& limit) const {
  const auto is_free = [&](std::uint32_t size) {
    return listed_.empty() && plan_.most_size == plan_.items && size >= plan_.least_size;
  };
  std::vector<settling> turns{{0, 0, true}};
  for (const std::uint32_t size : reached) {
    if (!is_free(size)) turns.push_back({0, 0, false});
    settling& own = is_free(size) ? turns.front() : turns.back();
    own = {own.groups + 1, own.members + size, own.is_free};
  }
  // Of the groups that have yet to settle.
  std::uint32_t members = std::reduce(reached.begin(), reached.end());
  const std::uint32_t items_left = plan_.items - members;
  const auto for_each_way = [&](const settling& turn, const rest& from, auto use) {
    const std::uint32_t loose = from.items - members;
    const auto take = [&](std::uint32_t total, const rest& next) {
      const std::uint32_t taken = total - turn.members;
      if (taken <= loose) use(taken, binomial(loose, taken) * power(turn.groups, taken), next);
    };
    if (turn.groups == 0) return use(0, 1, from);
    turn.is_free ? for_each_total(from, turn.groups, turn.members, plan_.items, take)
                 : for_each_size(from, turn.members, take);
  };

  std::vector<ways_by_rest> before(turns.size() + 1);
  before[0][{plan_.items, 0}] = 1;
  for (std::size_t at = 0; at < turns.size(); members -= turns[at++].members) {
    for (const auto& entry : before[at]) {
      for_each_way(turns[at], entry.first,
                   [&](auto /*taken*/, const integer& picks, const rest& next) {
                     limit.work(2 * steps_for(before[at + 1][next] += entry.second * picks));
                   });
    }
  }
  ways_by_rest after;
  for (const rest& left : std::views::keys(before.back())) after[left] = splits_.at(left);
  std::vector<integer> taken_by(turns.size());
  for (std::size_t at = turns.size(); at-- > 0;) {
    members += turns[at].members;
    ways_by_rest earlier;
    for (const auto& [from, ways_to] : before[at]) {
      integer& ways = earlier[from];
      integer taken_in_all;
      for_each_way(turns[at], from,
                   [&](std::uint32_t taken, const integer& picks, const rest& next) {
                     const integer these = picks * after.at(next);
                     ways += these;
                     taken_in_all += these * taken;
                   });
      taken_by[at] += ways_to * taken_in_all;
    }
    after = std::move(earlier);
  }

  std::vector<integer> found;
  integer for_new = after.begin()->second * items_left;
  std::size_t turn = 0;
  for (const std::uint32_t size : reached) {
    found.push_back(is_free(size) ? taken_by[0] / turns[0].groups : taken_by[++turn]);
    for_new -= found.back();
  }
  found.push_back(std::move(for_new));
  return found;
}

}  // namespace permdex::detail
