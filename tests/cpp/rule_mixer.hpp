#pragma once

#include <array>
#include <optional>
#include <string>

#include "rule_filter.hpp"

// Seeded random small families, and rules for them.
namespace permdex::test {

struct small_family {
  std::string name;
  space all;
  row given;
  bool round = false;
  bool different = true;  // the items, and each is used at most once
  bool uses_all = false;
  bool sorted = false;
};

class mixer {
 public:
  explicit mixer(std::uint64_t seed) : source_(seed) {}

  small_family family() {
    const std::uint32_t n = below(8);
    const std::uint32_t k = below(2) == 0 ? n : below(std::min(n, 5U) + 2);
    const std::uint32_t few = below(5);
    const std::string size =
        " " + std::to_string(k) + " of " + std::to_string(n) + " or " + std::to_string(few);
    const row places = identity(n);
    switch (below(13)) {
      case 0:
        return {"derangements" + size, space::derangements(n, k), places, false, true, k == n};
      case 1:
      case 2:
        return {"circular" + size, space::circular(n), places, true, true, true};
      case 3:
        return {"with replacement" + size,
                space::permutations_with_replacement(few + 1, std::min(k, 5U)), identity(few + 1),
                false, false};
      case 4:
        return {
            "combinations" + size, space::combinations(n, k), places, false, true, k == n, true};
      case 5:
        return {"combinations with replacement" + size,
                space::combinations_with_replacement(few, k),
                identity(few),
                false,
                false,
                false,
                true};
      case 6:
        return product_of_lists(few);
      case 7:
        return multiset_of(n + 1, true);
      case 8:
      case 9:
        return multiset_of(n + 1, false);
      default:
        return {"permutations" + size, space::permutations(n, k), places, false, true, k == n};
    }
  }

  /// Nothing if the kind that it picked does not apply.
  std::optional<written_rule> rule_for(const small_family& of) {
    static const std::vector<std::string> names{"pin",
                                                "pin",
                                                "allow",
                                                "forbid",
                                                "avoid",
                                                "displace",
                                                "blocks",
                                                "blocks",
                                                "before",
                                                "together",
                                                "run",
                                                "apart",
                                                "no_equal_neighbours",
                                                "include",
                                                "even",
                                                "odd",
                                                "no_mirrors",
                                                "no_mirrors",
                                                "machine"};
    const std::string& name = names[below(names.size())];
    const std::size_t width = of.all.width();
    const std::uint32_t symbols = of.all.symbols();
    const bool parity = name == "even" || name == "odd";
    if (((parity || name == "blocks") && !of.uses_all) ||
        ((parity || name == "no_mirrors") && !of.different))
      return {};
    if (parity || name == "no_mirrors" || name == "no_equal_neighbours")
      return written_rule{name, 0, {}};
    if (name == "blocks") return written_rule{name, 0, numbers(width, 1 + below(3))};
    if (name == "machine") return written_rule{name, 0, {2 + below(2)}};
    if (symbols == 0) return {};
    if (name == "avoid") return written_rule{name, 0, numbers(width + below(2), symbols)};
    if (name == "apart") return written_rule{name, 0, numbers(2, symbols)};
    if (name != "pin" && name != "allow" && name != "forbid")
      return written_rule{name, 0, numbers(below(4), symbols)};
    if (width == 0) return {};
    const int place = static_cast<int>(below(2 * width)) - static_cast<int>(width);
    return written_rule{name, place, numbers(name == "pin" ? 1 : below(5), symbols)};
  }

  /// One of the rules that take keys, sets or ranges.
  std::optional<written_rule> table_rule_for(const small_family& of) {
    const auto width = static_cast<std::uint32_t>(of.all.width());
    const std::uint32_t symbols = of.all.symbols();
    if (symbols == 0 || width == 0) return {};
    const row keys = numbers(symbols, 2 + below(3));
    const row any_keys = below(2) == 0 ? keys : row{};
    const row members = numbers(below(2) == 0 ? 0 : 1 + below(3), symbols);
    const auto then = [](row first, const row& rest) {
      first.insert(first.end(), rest.begin(), rest.end());
      return first;
    };
    const auto range = [&](std::uint32_t most) {
      const std::uint32_t least = below(2) * below(most);
      return row{least, least + below(most + 1)};
    };
    const row given_keys = std::ranges::is_sorted(of.given) ? keys : row{};
    switch (below(13)) {
      case 0:
        return written_rule{"max_run", 0, then({1 + below(3)}, members), any_keys};
      case 1:
        return written_rule{"min_gap", 0, then({below(4)}, members), any_keys};
      case 2:
        return written_rule{"count", 0, then(range(3), members), any_keys};
      case 3:
        return written_rule{"sum", 0, range(2 * width), any_keys};
      case 4:
        return written_rule{"sum", 0, then(range(4 * width), numbers(width, 4)), any_keys};
      case 5:
        return written_rule{"no_run", 0, numbers(1 + below(3), symbols)};
      case 6:
        return written_rule{"exclude",
                            0,
                            {below(width), below(symbols), below(width), below(symbols),
                             below(width), below(symbols)}};
      case 7:
        return written_rule{
            "before_sets", 0,
            different(std::min(symbols / 2, 1 + below(2)) * std::size_t{2}, symbols)};
      case 8:
        return written_rule{"apart_sets", 0, numbers(2 + (2 * below(2)), symbols)};
      case 9:
        return written_rule{"no_equal_neighbours", 0, {}, keys};
      case 10:
        return written_rule{"together", 0, {}, keys};
      default:
        if (given_keys.empty()) return {};
        return written_rule{of.uses_all && below(2) == 0 ? "blocks" : "displace", 0, {}, keys};
    }
  }

  /// With a range that some rows are likely to be in.
  std::optional<written_rule> statistic_for(const small_family& of) {
    static const std::vector<std::string> names{"sum",         "count",   "switches",
                                                "transitions", "cycles",  "cycle_lengths",
                                                "swaps",       "changes", "inversions"};
    const std::size_t width = of.all.width();
    const std::uint32_t symbols = of.all.symbols();
    if (symbols == 0) return {};
    // A space knows a multiset's list as given only if that is in ascending order.
    const bool is_order = of.different && of.uses_all && std::ranges::is_sorted(of.given);
    written_rule made{names[below(is_order ? names.size() : 4)], 0, {below(2) * below(width + 1)}};
    made.xs.push_back(made.xs[0] + below(made.name == "inversions" ? 3 * (width + 1) : width + 1));
    row more;
    if (made.name == "transitions") more = numbers(2 + (2 * below(2)), symbols);
    if (made.name == "count") more = numbers(1 + below(3), symbols);
    if (made.name == "sum" && below(2) == 0) more = numbers(width, 4);
    made.xs.insert(made.xs.end(), more.begin(), more.end());
    if (made.name == "count") made.within = different(below(width + 1), width);
    if ((made.name == "sum" || made.name == "switches") && below(2) == 0)
      made.keys = numbers(symbols, 2 + below(3));
    return made;
  }

  /// One of the rules about the whole row, or with a range of places.
  std::optional<written_rule> whole_row_rule_for(const small_family& of) {
    const std::size_t width = of.all.width();
    const std::uint32_t symbols = of.all.symbols();
    if (symbols == 0 || width == 0) return {};
    const row keys = below(3) > 0 ? numbers(symbols, 2 + below(2)) : row{};
    const row within = different(1 + below(width), width);
    switch (below(9)) {
      case 0:
      case 1:
        return written_rule{"balanced_transitions", 0, {below(2)}, keys};
      case 2:
        if (!of.uses_all || !std::ranges::is_sorted(of.given)) return {};
        return written_rule{"same_transitions", 0, {1 + below(2) + below(3)}, keys};
      case 3:
        return written_rule{
            below(2) == 0 ? "allow" : "forbid", 0, numbers(1 + below(4), symbols), {}, within};
      case 4:
        return written_rule{"count", 0, {below(2), 1 + below(2)}, keys, within};
      default:
        return statistic_for(of);
    }
  }

  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(source_() % bound); }

  row numbers(std::size_t size, std::size_t bound) {
    row some(size);
    for (std::uint32_t& each : some) each = below(bound);
    return some;
  }
  row different(std::size_t size, std::size_t bound) {
    return space::permutations(bound, size).random(source_);
  }

 private:
  small_family product_of_lists(std::size_t lists) {
    row sizes = numbers(lists, 6);
    for (std::uint32_t& size : sizes) ++size;
    const space all = space::product(sizes);
    return {"product " + testing::PrintToString(sizes), all, identity(all.symbols()), false, false};
  }

  small_family multiset_of(std::uint32_t n, bool sorted) {
    row counts(1 + below(6));
    const row given = numbers(n, counts.size());
    for (const std::uint32_t symbol : given) ++counts[symbol];
    const std::uint32_t k = below(2) == 0 ? n : below(n + 1);
    return {(sorted ? "distinct combinations " : "distinct ") + std::to_string(k) + " of " +
                testing::PrintToString(given),
            sorted ? space::distinct_combinations(counts, k) : space::distinct(counts, k),
            given,
            false,
            std::ranges::max(counts) == 1,
            k == n,
            sorted};
  }

  generator source_;
};

inline rule made_from(const written_rule& written, const small_family& of) {
  const bool is_own_list = !std::ranges::is_sorted(of.given) && written.keys.empty();
  if (is_own_list && written.name == "blocks") return rule::blocks(written.xs, of.given);
  if (is_own_list && written.name == "displace") return rule::displace(written.xs, of.given);
  return parse_rule(written.text());
}

/// Some rules on a family, and the rows that the filter keeps.
struct rule_mix {
  rule_mix(small_family of, std::vector<written_rule> chosen)
      : family(std::move(of)), written(std::move(chosen)), story(family.name) {
    for (const written_rule& each : written) {
      story += "; " + each.text();
      rules.push_back(made_from(each, family));
    }
    for (const row& each : list(family.all)) {
      const auto is_kept = [&](const written_rule& one) { return filter(one, each).keeps(); };
      (std::ranges::all_of(written, is_kept) ? kept : outside).push_back(each);
    }
  }

  static rule_mix of_seed(std::uint64_t seed) {
    mixer pick(seed);
    small_family family = pick.family();
    std::vector<written_rule> written;
    for (std::uint32_t left = 1 + pick.below(4); left > 0; --left) {
      constexpr std::array kinds{&mixer::rule_for, &mixer::table_rule_for,
                                 &mixer::whole_row_rule_for};
      if (const auto each = (pick.*kinds[pick.below(3)])(family)) written.push_back(*each);
    }
    // A rule may meet others of its kind.
    for (std::uint32_t left = seed % 16 == 0 ? pick.below(4) : 0; left > 0; --left)
      written.push_back({"machine", 0, {2 + pick.below(2)}});
    return {std::move(family), std::move(written)};
  }

  [[nodiscard]] rule_filter filter(const written_rule& one, const row& entries) const {
    return {one, family.given, family.round, entries};
  }

  /// A new one, which has not been counted.
  [[nodiscard]] space made() const { return family.all.where(rules); }

  small_family family;
  std::vector<written_rule> written;
  std::string story;
  std::vector<rule> rules;
  rows kept;
  rows outside;
};

}  // namespace permdex::test
