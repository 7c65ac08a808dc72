#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <string>

#include "support.hpp"

// Seeded random groups and rules, and a filter for them that is written from their definitions.
namespace permdex::test {

/// The members of each group.
inline rows members_in(const row& entries, std::size_t groups = 0) {
  rows members(groups);
  for (std::uint32_t item = 0; item < entries.size(); ++item) {
    members.resize(std::max<std::size_t>(members.size(), entries[item] + 1));
    members[entries[item]].push_back(item);
  }
  return members;
}

inline double imbalance_of(const rows& groups, const std::vector<int>& values) {
  const std::int64_t all = std::reduce(values.begin(), values.end());
  double greatest = 0;
  for (const row& group : groups) {
    std::int64_t sum = 0;
    for (const std::uint32_t item : group) sum += values[item];
    const std::int64_t apart = std::abs((sum * std::ssize(values)) - (all * std::ssize(group)));
    greatest = std::max(
        greatest, static_cast<double>(apart) / static_cast<double>(values.size() * group.size()));
  }
  return greatest;
}

class group_mix {
 public:
  explicit group_mix(std::uint64_t seed)
      : source_(seed), items_(seed % 16 == 0 ? below(3) : 3 + below(6)) {
    story = std::to_string(items_) + " items";
    pick_sizes();
    row start;
    add_rows_from(start);
    for (std::uint32_t left = kept.empty() || items_ < 2 ? 0 : below(4); left > 0; --left)
      pick_rule();
  }

  /// Throws if the items cannot be split so.
  [[nodiscard]] space made() const { return space::groups(items_, options).where(rules); }

  std::string story;
  group_options options;
  std::vector<rule> rules;
  rows kept;
  /// The rows that a rule leaves out.
  rows outside;

 private:
  using test_of_groups = std::function<bool(const rows& groups)>;

  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(source_() % bound); }
  row any_numbers(std::size_t count, std::uint32_t bound) {
    row numbers(count);
    std::ranges::generate(numbers, [&] { return below(bound); });
    return numbers;
  }
  row some_items(std::uint32_t most) {
    return space::combinations(items_, 1 + below(std::min(most, items_))).random(source_);
  }
  template <class... Parts>
  void tell(const Parts&... parts) {
    story += ";";
    ((story += " " + testing::PrintToString(parts)), ...);
  }

  number_or_range any_range(const char* what) {
    const std::uint32_t least = 1 + below(3);
    const std::uint32_t extra = below(6);
    tell(what, least, extra);
    if (extra > 3) return least;
    return {least, extra == 3 ? std::nullopt : std::optional<integer>{least + extra}};
  }

  void pick_sizes() {
    const std::uint32_t form = below(8);
    if (form == 0 && items_ > 0) {
      for (std::uint32_t left = items_; left > 0;
           left -= static_cast<std::uint32_t>(options.sizes.back().to_uint64()))
        options.sizes.emplace_back(options.sizes.size() == 3 ? left
                                                             : 1 + below(std::min(left, 4U)));
      if (below(2) == 0) options.names = options.sizes.size();
      return tell("sizes", options.sizes, options.names.has_value());
    }
    if (form == 1 || form == 2) tell("names", *(options.names = 1 + below(items_ > 6 ? 3 : 4)));
    if (form == 3 || form == 4) options.k = any_range("k");
    if (form % 2 == 0 || form == 5) options.size = any_range("size");
  }

  [[nodiscard]] bool has_its_sizes(const rows& groups) const {
    std::vector<integer> sizes;
    for (const row& group : groups) sizes.emplace_back(group.size());
    const auto is_in = [](const number_or_range& range, const integer& value) {
      return value >= range.least.value_or(0) && value <= range.most.value_or(value);
    };
    if (std::ranges::count(sizes, 0) > 0 || !is_in(options.k, groups.size())) return false;
    if (!options.sizes.empty())
      return options.names ? sizes == options.sizes
                           : std::ranges::is_permutation(sizes, options.sizes);
    if (options.size.least)
      return std::ranges::all_of(sizes,
                                 [&](const integer& size) { return is_in(options.size, size); });
    const bool is_even = options.names || (options.k.least && !options.k.is_range);
    return !is_even || std::ranges::max(sizes) <= std::ranges::min(sizes) + 1;
  }

  void add_rows_from(row& start) {
    if (start.size() == items_) {
      if (has_its_sizes(members_in(start, options.names.value_or(0)))) kept.push_back(start);
      return;
    }
    for (std::uint32_t group = 0; group < options.names.value_or(members_in(start).size() + 1);
         ++group) {
      start.push_back(group);
      add_rows_from(start);
      start.pop_back();
    }
  }

  void add(const rule& one, const test_of_groups& keeps) {
    rules.push_back(one);
    std::erase_if(kept, [&](const row& each) {
      if (keeps(members_in(each))) return false;
      outside.push_back(each);
      return true;
    });
  }

  static std::int64_t among(const row& group, const row& xs) {
    return std::ranges::count_if(
        group, [&](std::uint32_t item) { return std::ranges::count(xs, item) > 0; });
  }

  /// For a rule about how many of a set each group has: it takes one set, or each key's.
  void add_about_shares(
      const std::string& name, const std::function<rule(const row&)>& of_set, const rule& of_keys,
      const std::function<bool(std::int64_t low, std::int64_t high, std::int64_t all)>& keeps) {
    const row keys = any_numbers(items_, name == "together" || name == "apart" ? items_ : 3);
    const bool by_key = !of_set || below(2) == 0;
    const rows sets = by_key ? members_in(keys) : rows{some_items(name == "together" ? 3 : items_)};
    tell(name, by_key ? "by" : "of", sets);
    add(by_key ? of_keys.by(keys) : of_set(sets[0]), [=](const rows& groups) {
      return std::ranges::all_of(sets, [&](const row& xs) {
        const auto [low, high] = std::ranges::minmax(
            groups | std::views::transform([&](const row& group) { return among(group, xs); }));
        return xs.empty() || keeps(low, high, std::ssize(xs));
      });
    });
  }

  void add_count() {
    const std::int64_t least = below(3) / 2;
    const std::int64_t most = least + below(3);
    const bounds range{.at_least = least, .at_most = most};
    tell(least, most);
    add_about_shares(
        "count", [=](const row& xs) { return rule::count(range, xs); }, rule::count(range),
        [=](auto low, auto high, auto /*all*/) { return low >= least && high <= most; });
  }

  void add_apart() {
    const row xs = some_items(2);
    const row ys = some_items(3);
    tell("apart", xs, ys);
    add(rule::apart_sets(xs, ys), [=](const rows& groups) {
      return std::ranges::none_of(groups, [&](const row& group) {
        return std::ranges::any_of(group, [&](std::uint32_t x) {
          return among({x}, xs) > 0 && among(group, ys) > among({x}, ys);
        });
      });
    });
  }

  void add_sum() {
    std::vector<int> values(items_);
    const int lowest = static_cast<int>(below(7)) - 3;
    std::ranges::generate(values, [&] { return lowest + static_cast<int>(below(7)); });
    const auto sum_of = [=](const row& group) {
      return std::transform_reduce(group.begin(), group.end(), 0, std::plus{},
                                   [&](auto item) { return values[item]; });
    };
    const int near = kept.empty() ? 0 : sum_of(members_in(kept[below(kept.size())])[0]);
    const int least = near - static_cast<int>(below(8));
    const int most = near + static_cast<int>(below(8));
    tell("sum", values, least, most);
    add(rule::sum({.at_least = least, .at_most = most}).by(values), [=](const rows& groups) {
      return std::ranges::all_of(groups, [&](const row& group) {
        return least <= sum_of(group) && sum_of(group) <= most;
      });
    });
  }

  void add_imbalance() {
    std::vector<int> values(items_);
    std::ranges::generate(values, [&] { return static_cast<int>(below(9)) - 2; });
    const double most = below(12) / 4.0;
    tell("imbalance", values, most);
    add(rule::imbalance({.at_most = most}).by(values),
        [=](const rows& groups) { return imbalance_of(groups, values) <= most; });
  }

  void add_from_cells(bool is_for) {
    rows named(items_);
    for (std::uint32_t item = 0; item < items_; ++item) {
      if (below(3) == 0) named[item] = some_items(3);
      std::erase(named[item], item);
    }
    tell(is_for ? "with-any" : "avoid", named);
    add(is_for ? rule::with_any(named) : rule::avoid_sets(named), [=](const rows& groups) {
      return std::ranges::all_of(groups, [&](const row& group) {
        return std::ranges::all_of(group, [&](std::uint32_t item) {
          return named[item].empty() || (among(group, named[item]) > 0) == is_for;
        });
      });
    });
  }

  void add_by_name(std::uint32_t kind) {
    const std::uint32_t name = below(*options.names);
    const row xs = some_items(kind == 0 ? 1 : items_);
    tell(std::array{"pin", "allow", "forbid"}[kind], name, xs);
    add(std::array{rule::pin(name, xs[0]), rule::allow(name, xs), rule::forbid(name, xs)}[kind],
        [=](const rows& groups) {
          return among(groups[name], xs) ==
                 std::array<std::int64_t, 3>{1, std::ssize(groups[name]), 0}[kind];
        });
  }

  void add_machine() {
    tell("machine");
    add(parse_rule("machine 2"), [](const rows& groups) {
      std::size_t sum = 0;
      for (std::size_t group = 0; group < groups.size(); ++group)
        sum += group * std::reduce(groups[group].begin(), groups[group].end());
      return sum % 2 == 0;
    });
  }

  void pick_rule() {
    switch (const std::uint32_t kind = below(options.names ? 10 : 7)) {
      case 0:
        return add_about_shares(
            "together", [](const row& xs) { return rule::together(xs); }, rule::together(),
            [](auto /*low*/, auto high, auto all) { return high == all; });
      case 1:
        return add_about_shares("apart", nullptr, rule::apart(),
                                [](auto /*low*/, auto high, auto /*all*/) { return high <= 1; });
      case 2:
        return add_about_shares(
            "spread", [](const row& xs) { return rule::spread(xs); }, rule::spread(),
            [](auto low, auto high, auto /*all*/) { return high <= low + 1; });
      case 3:
        return below(3) == 0 ? add_imbalance() : add_count();
      case 4:
        return below(3) == 0 ? add_apart() : add_from_cells(below(3) > 0);
      case 5:
        return add_sum();
      case 6:
        return below(2) == 0 ? add_machine() : add_apart();
      default:
        return add_by_name(kind - 7);
    }
  }

  generator source_;
  std::uint32_t items_;
};

}  // namespace permdex::test
