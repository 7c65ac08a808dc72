// The ways to split the items into groups.

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "arithmetic/products.hpp"
#include "automaton/supplies.hpp"
#include "base/watch.hpp"
#include "families/group_ways.hpp"
#include "families/table.hpp"
#include "numbering/row_checks.hpp"
#include "random/draws.hpp"
#include "rules/groups/group_terms.hpp"

namespace permdex::detail {
namespace {

/// For a list of sizes with the largest first, and no names.
std::optional<std::uint64_t> splits_word(const_row_span sizes) {
  std::uint64_t left = std::reduce(sizes.begin(), sizes.end(), std::uint64_t{0});
  uint128 ways = 1;
  const auto times = [&](std::uint64_t n, std::uint64_t k) {
    const std::optional<std::uint64_t> factor = binomial_word(n, k);
    return factor && (ways *= *factor) <= UINT64_MAX;
  };
  for (auto first = sizes.begin(); first != sizes.end();) {
    const std::uint64_t size = *first;
    const auto end = std::upper_bound(first, sizes.end(), size, std::greater{});
    std::uint64_t shared = size * static_cast<std::uint64_t>(end - std::exchange(first, end));
    if (!times(left, shared)) return std::nullopt;
    for (left -= shared; shared > 0; shared -= size) {
      if (!times(shared - 1, size - 1)) return std::nullopt;
    }
  }
  return static_cast<std::uint64_t>(ways);
}

integer namings(const group_plan& plan) {
  return plan.is_named && !plan.is_by_name ? factorial(plan.most_groups) : 1;
}

std::optional<std::uint64_t> groups_word(const group_plan& plan) {
  if (plan.is_by_name) return multinomial_word(plan.sizes);
  if (plan.is_named && plan.most_groups > 20) return std::nullopt;
  // Under ranges, the rows of one list of sizes show at once if there are too many.
  const std::uint32_t k = std::clamp(2U, plan.least_groups, plan.most_groups);
  const auto some = splits_word(plan.sizes.empty() ? even_sizes(plan.items, k) : plan.sizes);
  if (!some) return std::nullopt;
  const bool is_all = !plan.sizes.empty() || plan.items == 0;
  const integer count = (is_all ? integer{*some} : group_ways(plan).count()) * namings(plan);
  return count.fits_uint64() ? std::optional{count.to_uint64()} : std::nullopt;
}

template <class Job>
decltype(auto) within_limits(const group_plan& plan, Job job) {
  try {
    return job();
  } catch (const over_budget& past) {
    fail<std::length_error>(
        "numbering groups of ", plan.least_size, " to ", plan.most_size, " out of ", plan.items,
        " items is past the limit of ", past.limit, " ", past.unit, ": ",
        plan.sizes.empty()
            ? "give a list of sizes, or one number of groups and no size, and draw at random"
            : "give the groups names and a list of sizes, or draw at random");
  }
}

class groups final : public numbering, public tree_stepper {
 public:
  explicit groups(std::shared_ptr<const group_plan> plan)
      : numbering(plan->most_groups, plan->items,
                  within_limits(*plan, [&] { return groups_word(*plan); })),
        tree_stepper(this),
        plan_(std::move(plan)) {
    limit_indexing({"the number of items for counting and indexing groups", limits::group_width});
  }

  [[nodiscard]] bool has_quick_jumps() const override { return plan_->has_known_sizes(); }

  void unrank(const integer& index, rows_out row) const override {
    integer rest = index;
    descend([&](std::size_t place, std::span<const integer> shares, const integer& rows,
                const integer& total) {
      const integer share = rest * total / rows;
      std::uint32_t group = 0;
      integer before;
      for (; before + shares[group] <= share; ++group) before += shares[group];
      rest -= rows * before / total;
      row.set(place, group);
      return group;
    });
  }

  [[nodiscard]] integer rank(rows_in in) const override {
    row_buffer row(width());
    in.load(row);
    plan_->renumber(row);
    plan_->check(row);
    integer index;
    descend([&](std::size_t place, std::span<const integer> shares, const integer& rows,
                const integer& total) {
      index +=
          rows * std::accumulate(shares.begin(), shares.begin() + row[place], integer{}) / total;
      return row[place];
    });
    return index;
  }

  void draw(word_source words, rows_out out) const override {
    row_buffer sizes(plan_->sizes.empty() && width() > 0 ? ways().draw_sizes(words) : plan_->sizes);
    if (plan_->is_named && !plan_->has_known_sizes()) shuffle(words, sizes.data(), sizes.size());
    row_buffer row(width());
    std::uint32_t* next = row.data();
    for (std::uint32_t group = 0; group < sizes.size(); ++group)
      next = std::fill_n(next, sizes[group], group);
    shuffle(words, row.data(), width());
    plan_->renumber(row);
    out.store(row.data(), width());
  }

 private:
  [[nodiscard]] const group_ways& ways() const {
    return within_limits(*plan_, [&]() -> const group_ways& {
      return ways_.get([&] { return group_ways(*plan_); });
    });
  }

  [[nodiscard]] integer big_count() const override {
    check_indexable();
    const std::vector<std::uint32_t>& sizes = plan_->sizes;
    if (sizes.empty()) return ways().count() * namings(*plan_);
    if (plan_->is_by_name) return multinomial(sizes);
    // Groups of one size can change places.
    return multinomial(sizes) * namings(*plan_) / factorial_product(group_sizes_in(sizes));
  }

  /// As group_ways::shares. Where sizes are known, a group's share is its room.
  [[nodiscard]] std::vector<integer> shares_after(const_row_span reached, budget& limit) const {
    if (!plan_->has_known_sizes())
      return within_limits(*plan_, [&] { return ways().shares(reached, limit); });
    std::vector<integer> shares(reached.size() + 1);
    for (std::uint32_t group = 0; group < reached.size(); ++group)
      shares[group] = plan_->most_of(group) - reached[group];
    shares.back() = (symbols() - reached.size()) * plan_->most_size;
    return shares;
  }

  /// Calls `pick(place, shares, rows with the prefix, the shares' total)` for each item's group.
  template <class Pick>
  void descend(Pick pick) const {
    std::vector<std::uint32_t> reached(plan_->is_named ? symbols() : 0);
    budget limit(limits::rule_bytes, limits::rule_steps);
    integer rows = count();
    for (std::size_t place = 0; place < width(); ++place) {
      if (width() > 100) checkpoint();
      const std::vector<integer> shares = shares_after(reached, limit);
      const integer total = std::accumulate(shares.begin(), shares.end(), integer{});
      const std::uint32_t group = pick(place, shares, rows, total);
      rows = rows * shares[group] / total;
      if (group == reached.size()) reached.push_back(0);
      ++reached[group];
    }
  }

  [[nodiscard]] std::uint32_t copies_of(std::uint32_t group) const override {
    return plan_->most_of(group);
  }

  // A note is the number of groups that have been started.
  [[nodiscard]] std::uint32_t enter(const prefix& start, std::uint32_t note,
                                    std::uint32_t group) const override {
    const std::uint32_t started = plan_->is_named ? symbols() : std::max(note, group + 1);
    if (!plan_->is_named && group > note) return blocked;
    if (plan_->has_known_sizes()) return started;
    std::vector<std::uint32_t> reached(started);
    for (std::uint32_t each = 0; each < started; ++each)
      reached[each] = plan_->most_size - start.left[each];
    ++reached[group];
    return plan_->can_finish(std::move(reached)) ? started : blocked;
  }

  std::shared_ptr<const group_plan> plan_;
  lazy<group_ways> ways_;
};

std::shared_ptr<const numbering> make_groups(const description& shape) {
  return std::make_shared<groups>(shape.groups);
}

std::vector<rule> sizes_as_planned(const description& /*shape*/, const setting& /*space*/) {
  return {make_rule({.kind = &group_rule,
                     .text = "that the groups have their sizes",
                     .is_of_family = true,
                     .terms = std::make_shared<const group_terms>()})};
}

}  // namespace

// Its machine is that of any words, with the one that the rules about groups share.
constexpr family groups_family{.name = "groups",
                               .make = make_groups,
                               .supply = make_endless_supply,
                               .conditions = sizes_as_planned,
                               .sizes = family::sized_by::groups,
                               .reuses = true};

}  // namespace permdex::detail
