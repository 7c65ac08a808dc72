#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <permdex/permdex.hpp>

#include "space/selection.hpp"

// Spaces without their shortcuts, for tests and benchmarks.
namespace permdex::test {

inline const detail::ladder* ladder_of(const space& of) {
  return detail::space_access::rows(of).source().rungs();
}

/// An approximate draw by its changes at random alone, where the rules need those.
inline std::vector<std::uint32_t> draw_by_mixing(const space& of, generator& source) {
  const detail::whole_space& whole = detail::space_access::rows(of).source();
  std::vector<std::uint32_t> row(of.width());
  if (whole.rules() == nullptr || !whole.drawer().obstacle().empty()) return of.random(source);
  const std::string failure =
      whole.drawer().try_to_draw(detail::word_source(source), row.data()).text;
  if (!failure.empty()) throw std::length_error(failure);
  return row;
}

/// Rows by one jump each, in a space that has no tables.
class plain_jumps {
 public:
  explicit plain_jumps(std::function<space()> make) : make_(std::move(make)), rows_(fresh()) {}

  std::vector<std::uint32_t> operator()(const integer& index) {
    // A formula earns small tables of its own, which only starting again prevents.
    constexpr std::uint64_t most_jumps = detail::tuning::table_price / detail::tuning::jump / 2;
    if (rows_.method() == "formula" && ++jumps_ % most_jumps == 0) rows_ = fresh();
    return rows_.unrank(index);
  }

 private:
  [[nodiscard]] space fresh() const {
    const space made = make_();
    if (const detail::ladder* rungs = ladder_of(made)) rungs->stop_climbing();
    return made;
  }

  std::function<space()> make_;
  space rows_;
  std::uint64_t jumps_ = 0;
};

}  // namespace permdex::test
