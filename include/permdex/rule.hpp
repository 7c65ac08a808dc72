#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <ranges>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include <permdex/decimal.hpp>
#include <permdex/detail/api.hpp>
#include <permdex/detail/number_list.hpp>
#include <permdex/integer.hpp>
#include <permdex/key_list.hpp>

namespace permdex {

namespace detail {
struct rule_data;
struct rule_access;
}  // namespace detail

/// A condition on rows, for space::where. It speaks of symbols, which are the entries of rows, and
/// a symbol of a multiset names every copy. Places count from 0, and -1 is the last.
class PERMDEX_API rule {
 public:
  using symbol_list = detail::symbol_list;

  // No move: a rule that has been moved from stays usable.
  rule(const rule&) = default;
  rule& operator=(const rule&) = default;
  ~rule() = default;

  /// The place holds x; one of xs; none of xs.
  [[nodiscard]] static rule pin(const integer& place, const integer& x) {
    return of("pin", {x}, place);
  }
  [[nodiscard]] static rule allow(const integer& place, const symbol_list& xs) {
    return of("allow", xs, place);
  }
  [[nodiscard]] static rule forbid(const integer& place, const symbol_list& xs) {
    return of("forbid", xs, place);
  }
  /// The same for each of several places, such as `std::views::iota(0, 10)`.
  template <detail::integer_range Places>
  [[nodiscard]] static rule allow(const Places& places, const symbol_list& xs) {
    return allow(0, xs).in(places);
  }
  template <detail::integer_range Places>
  [[nodiscard]] static rule forbid(const Places& places, const symbol_list& xs) {
    return forbid(0, xs).in(places);
  }
  /// No place holds what the other row has there. That may be the longer.
  [[nodiscard]] static rule avoid(const symbol_list& other) { return of("avoid", other); }

  // These two speak of the list as given. Without `given_row` that is the symbols in ascending
  // order, or for a view its own list.

  /// None of xs is at a place where the list has any of xs.
  [[nodiscard]] static rule displace(const symbol_list& xs) { return of("displace", xs); }
  [[nodiscard]] static rule displace(const symbol_list& xs, const symbol_list& given_row) {
    return of("displace", xs, 0, given_row);
  }
  /// The places with one label hold just the items that they have in the list. Labels need only
  /// `==`.
  template <std::ranges::input_range Labels = std::initializer_list<int>>
  [[nodiscard]] static rule blocks(const Labels& labels) {
    return of("blocks", detail::numbered(labels).of_symbol);
  }
  template <std::ranges::input_range Labels = std::initializer_list<int>>
  [[nodiscard]] static rule blocks(const Labels& labels, const symbol_list& given_row) {
    return of("blocks", detail::numbered(labels).of_symbol, 0, given_row);
  }

  /// Of any two along the list, the later never comes earlier in the row.
  [[nodiscard]] static rule before(const symbol_list& xs) { return of("before", xs); }
  /// The places that hold any of xs are consecutive.
  [[nodiscard]] static rule together(const symbol_list& xs) { return of("together", xs); }
  /// xs come straight after one another, in that order, at least once.
  [[nodiscard]] static rule run(const symbol_list& xs) { return of("run", xs); }
  /// No x is beside a y; x may be y.
  [[nodiscard]] static rule apart(const integer& x, const integer& y) {
    return of("apart", {x, y});
  }
  [[nodiscard]] static rule no_equal_neighbours() { return of("no_equal_neighbours", {}); }
  /// Each of xs appears.
  [[nodiscard]] static rule include(const symbol_list& xs) { return of("include", xs); }
  /// The number of inversions is even; odd.
  [[nodiscard]] static rule even() { return of("even", {}); }
  [[nodiscard]] static rule odd() { return of("odd", {}); }
  /// The first entry is less than the last, or round a table the second is. rank() accepts either
  /// of a row and its mirror image.
  [[nodiscard]] static rule no_mirrors() { return of("no_mirrors", {}); }

  // With by(), these three are about each key, and without it about each symbol.

  /// Each key's entries are consecutive.
  [[nodiscard]] static rule together() { return of_each_key("together"); }
  /// No place holds the key that the list as given has there; each place does.
  [[nodiscard]] static rule displace() { return of_each_key("displace"); }
  [[nodiscard]] static rule blocks() { return of_each_key("key_blocks"); }

  // These are for groups alone. There, rules speak of items, and a place is a named group's number.

  /// Any two groups' numbers of xs differ by at most 1; with by(), their numbers of each key do.
  [[nodiscard]] static rule spread(const symbol_list& xs) { return of("spread", xs); }
  [[nodiscard]] static rule spread() { return of_each_key("spread"); }
  /// With by(): no two items of one key share a group.
  [[nodiscard]] static rule apart() { return of_each_key("key_apart"); }
  /// With a set for each item, which may be empty: each shares a group with one of its set at
  /// least; with none of them.
  [[nodiscard]] static rule with_any(const std::vector<std::vector<std::uint32_t>>& sets) {
    return of_sets("with_any", {sets.begin(), sets.end()});
  }
  [[nodiscard]] static rule avoid_sets(const std::vector<std::vector<std::uint32_t>>& sets) {
    return of_sets("avoid", {sets.begin(), sets.end()});
  }
  /// With by(): the greatest distance of a group's mean from the mean of all is in the range, which
  /// has only an upper end.
  [[nodiscard]] static rule imbalance(const bounds& range = {}) {
    return of_range("imbalance", range);
  }

  // These four are statistics for a goal, and no rules. A table is a range of lines, one for each
  // symbol, which are ranges of numbers. NaN, or an empty std::optional, is a missing score.

  /// The sum of each item's score for its place, or for its named group.
  template <class Table>
  [[nodiscard]] static rule places(const Table& scores) {
    return of_table("places", scores);
  }
  /// The sum of the scores from each entry to the next; to every later one.
  template <class Table>
  [[nodiscard]] static rule neighbours(const Table& scores) {
    return of_table("neighbours", scores);
  }
  template <class Table>
  [[nodiscard]] static rule order(const Table& scores) {
    return of_table("order", scores);
  }
  /// The sum of the scores from each item to every other in its group.
  template <class Table>
  [[nodiscard]] static rule mates(const Table& scores) {
    return of_table("mates", scores);
  }

  /// No member of a later set comes earlier than a member of an earlier one.
  [[nodiscard]] static rule before_sets(const std::vector<symbol_list>& sets) {
    return of_sets("before", sets);
  }
  /// No member of xs is beside a member of ys; the two may overlap.
  [[nodiscard]] static rule apart_sets(const symbol_list& xs, const symbol_list& ys) {
    return of_sets("apart", {xs, ys});
  }
  /// xs never come straight after one another in that order.
  [[nodiscard]] static rule no_run(const symbol_list& xs) { return of("no_run", xs); }

  /// No m + 1 places running hold one key; all hold members of xs.
  [[nodiscard]] static rule max_run(const integer& m) { return of_size("max_run", m, nullptr); }
  [[nodiscard]] static rule max_run(const integer& m, const symbol_list& xs) {
    return of_size("max_run", m, &xs);
  }
  /// At least g other entries lie between any two with one key; any two members of xs.
  [[nodiscard]] static rule min_gap(const integer& g) { return of_size("min_gap", g, nullptr); }
  [[nodiscard]] static rule min_gap(const integer& g, const symbol_list& xs) {
    return of_size("min_gap", g, &xs);
  }
  /// The number of places that hold each key is in the range; that hold a member of xs.
  [[nodiscard]] static rule count(const bounds& range);
  [[nodiscard]] static rule count(const bounds& range, const symbol_list& xs);
  /// The sum of each entry's key, times its place's weight if there are any, is in the range.
  [[nodiscard]] static rule sum(const bounds& range) { return of_sum(range, std::nullopt); }
  template <std::ranges::input_range Weights = std::initializer_list<decimal>>
  [[nodiscard]] static rule sum(const bounds& range, const Weights& weights) {
    std::vector<decimal> exact;
    // NOLINTNEXTLINE(performance-inefficient-vector-operation): the range may have no size
    for (const auto& weight : weights) exact.emplace_back(weight);
    return of_sum(range, std::move(exact));
  }

  // A rule whose range is left empty is a statistic, for space::distribution. These five need rows
  // of all the items, which must differ, and compare a row with the list as given.

  /// The number of cycles is in the range; the length of each is. An item at its own place is one.
  [[nodiscard]] static rule cycles(const bounds& range = {}) { return of_range("cycles", range); }
  [[nodiscard]] static rule cycle_lengths(const bounds& range = {}) {
    return of_range("cycle_lengths", range);
  }
  /// The fewest swaps that make the row are in the range; the fewest swaps of neighbours are.
  [[nodiscard]] static rule swaps(const bounds& range = {}) { return of_range("swaps", range); }
  [[nodiscard]] static rule inversions(const bounds& range = {}) {
    return of_range("inversions", range);
  }
  /// The number of places that hold another item is in the range.
  [[nodiscard]] static rule changes(const bounds& range = {}) { return of_range("changes", range); }

  /// The number of neighbours with different keys is in the range.
  [[nodiscard]] static rule switches(const bounds& range = {}) {
    return of_range("switches", range);
  }
  /// The number of times that a member of xs is straight before a member of ys is in the range.
  [[nodiscard]] static rule transitions(const bounds& range, const symbol_list& xs,
                                        const symbol_list& ys);
  /// Any two ordered pairs of keys are neighbours equally often, within 1. With `different`, no key
  /// follows itself, and that holds for the other pairs.
  [[nodiscard]] static rule balanced_transitions(bool different = false) {
    return of_size("balanced_transitions", different ? 1 : 0, nullptr);
  }
  /// Each word of up to k keys occurs as often as in the list as given.
  [[nodiscard]] static rule same_transitions(const integer& k = 2) {
    return of_size("same_transitions", k, nullptr);
  }

  struct place_holds {
    integer place;
    symbol_list xs;
  };
  /// At least one of these places holds something outside its xs.
  [[nodiscard]] static rule exclude(const std::vector<place_holds>& places);

  /// The same rule, seeing these keys in place of the symbols. With xs too, it goes by key among
  /// those and ignores other entries. Throws std::invalid_argument for a rule that takes no keys.
  [[nodiscard]] rule by(const key_list& keys) const;

  /// The same count, of these places only. Throws std::invalid_argument for a rule that takes none.
  template <detail::integer_range Places = std::initializer_list<integer>>
  [[nodiscard]] rule in(const Places& places) const {
    std::vector<integer> each;
    // NOLINTNEXTLINE(performance-inefficient-vector-operation): the range may have no size
    for (const auto& place : places) each.emplace_back(place);
    return in_places(each);
  }

  using step_function = std::function<std::optional<std::uint64_t>(
      std::uint64_t state, std::size_t place, std::uint32_t symbol)>;
  using accept_function = std::function<bool(std::uint64_t state)>;

  /// Your own rule: `step` gives the next state or rejects the entry, and `accept` takes or rejects
  /// the last state. They must always give the same answers, and may be called from any thread that
  /// uses the space. Prefixes with equal states are counted together, so fewer states are quicker.
  [[nodiscard]] static rule machine(std::uint64_t start, step_function step,
                                    accept_function accept = {});

 private:
  friend detail::rule_access;

  explicit rule(std::shared_ptr<const detail::rule_data> data) : data_(std::move(data)) {}

  /// Takes the name of a row in the library's table of rules.
  static rule of(std::string_view name, const symbol_list& numbers, const integer& place = 0,
                 const std::optional<symbol_list>& given_row = {});
  static rule of_each_key(std::string_view name);
  static rule of_sets(std::string_view name, const std::vector<symbol_list>& sets);
  static rule of_size(std::string_view name, const integer& size, const symbol_list* xs);
  static rule of_sum(const bounds& range, std::optional<std::vector<decimal>> weights);
  static rule of_range(std::string_view name, const bounds& range);
  template <class Table>
  static rule of_table(std::string_view name, const Table& scores) {
    std::pair<std::vector<double>, std::vector<std::optional<decimal>>> cells;
    for (const auto& line : scores) {
      if (std::ranges::size(line) != std::ranges::size(*std::ranges::begin(scores)))
        throw std::invalid_argument("the lines of a table of scores must be equally long");
      for (const auto& score : line) {
        if constexpr (std::floating_point<std::remove_cvref_t<decltype(score)>>) {
          cells.first.push_back(score);
        } else {
          cells.second.emplace_back(score);
        }
      }
    }
    return of_table(name, std::ranges::size(scores), cells.first, cells.second);
  }
  static rule of_table(std::string_view name, std::size_t lines, const std::vector<double>& floats,
                       const std::vector<std::optional<decimal>>& others);
  [[nodiscard]] rule in_places(const std::vector<integer>& places) const;

  std::shared_ptr<const detail::rule_data> data_;
};

namespace detail {
/// A rule with no range, as one that keeps every row and gives its value to distribution_of().
PERMDEX_API rule as_statistic(const rule& written);
}  // namespace detail

}  // namespace permdex
