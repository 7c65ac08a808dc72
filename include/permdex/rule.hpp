#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <ranges>
#include <string_view>
#include <utility>
#include <vector>

#include <permdex/detail/item_lookup.hpp>
#include <permdex/detail/literals.hpp>
#include <permdex/detail/number_list.hpp>
#include <permdex/integer.hpp>

namespace permdex {

namespace detail {
struct rule_data;
struct rule_access;
}  // namespace detail

/// A condition on rows, for space::where. It speaks of symbols, which are the entries of rows, and
/// a symbol of a multiset names every copy. Places count from 0, and -1 is the last.
class rule {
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
    return of("blocks", numbered(labels));
  }
  template <std::ranges::input_range Labels = std::initializer_list<int>>
  [[nodiscard]] static rule blocks(const Labels& labels, const symbol_list& given_row) {
    return of("blocks", numbered(labels), 0, given_row);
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

  template <class Labels>
  static std::vector<std::uint32_t> numbered(const Labels& labels) {
    using label =
        std::conditional_t<std::is_same_v<detail::item_of<Labels>, bool>, int,
                           std::conditional_t<std::is_same_v<detail::item_of<Labels>, const char*>,
                                              std::string_view, detail::item_of<Labels>>>;
    std::vector<label> all;
    for (const auto& each : detail::without_terminator(labels)) all.emplace_back(each);
    const detail::item_lookup<label> lookup(all);
    return {lookup.classes().of_each().begin(), lookup.classes().of_each().end()};
  }

  std::shared_ptr<const detail::rule_data> data_;
};

}  // namespace permdex
