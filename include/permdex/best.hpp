#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <permdex/detail/api.hpp>
#include <permdex/space.hpp>

namespace permdex {

class PERMDEX_API goal {
 public:
  /// A statistic is a rule without its range, or one of the four tables of scores.
  [[nodiscard]] static goal least(const rule& statistic);
  [[nodiscard]] static goal most(const rule& statistic);
  /// The most weight of wishes kept, which are rules that may be broken. Each weighs 1 unless there
  /// are weights. One that goes by a key stands for a wish for each key, and one with a set for
  /// each item for a wish for each set that is not empty.
  [[nodiscard]] static goal wishes(const std::vector<rule>& rules,
                                   const std::vector<decimal>& weights = {});

  /// All their rules, each with the rank of its goal.
  [[nodiscard]] static std::vector<rule> ranked(const std::vector<goal>& goals);

 private:
  explicit goal(std::vector<rule> rules) : rules_(std::move(rules)) {}

  std::vector<rule> rules_;
};

struct best_options {
  /// Whether to give the best that a search finds, rather than throw, if none can be proved best.
  bool approximate = false;
  /// Multiplies the steps of that search.
  double effort = 1;
};

struct broken_wish {
  /// From 0, among the wishes of all the goals.
  std::size_t wish;
  /// The symbols of the key, or the item whose set it is. There are none for a wish as a whole.
  std::vector<std::uint32_t> items;
};

template <class Row>
struct best_row {
  Row row;
  /// Of each goal.
  std::vector<decimal> values;
  std::vector<broken_wish> broken;
  bool proved = false;
};

namespace detail {
PERMDEX_API best_row<std::vector<std::uint32_t>> find_best(const space& with_goals,
                                                           const best_options& options,
                                                           word_source words);
}  // namespace detail

/// A row of a whole space that is best by the first goal, then among those by the second, and so
/// on. Among equals the generator decides, and a later release may change which a seed gives.
///
/// Throws std::out_of_range if there is no row, and std::length_error if none can be proved best
/// within limits::proof_steps, unless the options allow that.
template <detail::bit_generator Generator = generator>
[[nodiscard]] best_row<std::vector<std::uint32_t>> best(const space& rows,
                                                        const std::vector<goal>& goals,
                                                        Generator&& source = {},
                                                        const best_options& options = {}) {
  return detail::find_best(rows.where(goal::ranked(goals)), options, detail::word_source(source));
}

/// The same with a view's items in it.
template <class View, detail::bit_generator Generator = generator>
  requires requires(const View& view) { view.positions(); }
[[nodiscard]] best_row<typename View::value_type> best(const View& view,
                                                       const std::vector<goal>& goals,
                                                       Generator&& source = {},
                                                       const best_options& options = {}) {
  auto found = detail::find_best(view.where(goal::ranked(goals)).positions(), options,
                                 detail::word_source(source));
  return {view.arrange(found.row), std::move(found.values), std::move(found.broken), found.proved};
}

}  // namespace permdex
