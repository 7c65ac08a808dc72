#include "counting/ruled_space.hpp"

#include <algorithm>
#include <utility>

#include "base/errors.hpp"
#include "base/watch.hpp"
#include "families/table.hpp"

#include <permdex/detail/small_buffer.hpp>
#include <permdex/generator.hpp>
#include <permdex/limits.hpp>

namespace permdex::detail {

counted_rows ruled_space::count(const description& shape, const budget& limit,
                                bool needs_no_jump) const {
  description bare = shape;
  bare.rules.clear();
  const auto adds_nothing = [](const rule_data* rule) {
    return rule->is_of_family || is_idle(*rule);
  };
  if (!bare.is_ruled() && std::ranges::all_of(rules_.all(), adds_nothing))
    return {make_numbering(bare)};
  return count_rows({rules_, [&]() -> const base_space& { return base(); }, limit, needs_no_jump});
}

// Rules are loose if this many draws from seed 0 give 8 rows that keep them. Where they name few
// items an index is quick to draw, so they must be much looser.
std::uint64_t ruled_space::trial_size() const {
  constexpr std::uint64_t least = 512;
  const std::uint64_t width = std::max<std::size_t>(rules_.space().width, 1);
  if (width <= 1'000 && rules_.items_named(rules_.all()) <= 16) return least;
  return std::clamp<std::uint64_t>((1U << 26U) / width, least, 1U << 17U);
}

bool ruled_space::try_rows(word_source words, std::uint64_t tries, row_span row) const {
  if (has_direct_draw())
    return rules_.try_rows(rules_.all(), tries, row, [&] { direct().draw(words, row); });
  return rules_.try_rows(base().rest, tries, row, [&] { base().rows->draw(words, row.data()); });
}

bool ruled_space::draws_by_trying() const {
  return is_loose_.get([&] {
    if (base().rows->word_count() == 0U || base().rest.empty())
      return base().rows->word_count() != 0U;
    // A trial of very long rows takes a minute, and under such a rule fails all but surely.
    const auto is_rare = [&](const rule_data* rule) {
      return rule->kind->is_rare != nullptr && rule->kind->is_rare(*rule, rules_.space());
    };
    const setting& space = rules_.space();
    if (space.width > (1U << 17U) && space.uses_all && !space.has_copies && !space.sorted &&
        base().rest.size() + (space.round ? 1 : 0) == rules_.all().size() &&
        std::ranges::any_of(base().rest, is_rare))
      return false;
    // Where so few are expected, the chance of enough is below one in a billion.
    if (trial_size() * space.width > 1'000'000 && stratified() != nullptr &&
        stratified()->chance() * static_cast<double>(trial_size()) < 0.28)
      return false;
    constexpr int enough = 8;
    generator source(0);
    row_buffer row(rules_.space().width);
    int kept = 0;
    for (std::uint64_t left = trial_size(); left > 0 && kept < enough; --left) {
      checkpoint();
      kept += try_rows(word_source(source), 1, row) ? 1 : 0;
    }
    return kept == enough;
  });
}

void ruled_space::draw_by_trying(word_source words, rows_out out) const {
  if (base().rest.empty()) return base().rows->draw(words, out);
  row_buffer row(rules_.space().width);
  if (try_rows(words, limits::rule_tries, row)) return out.store(row.data(), row.size());
  fail<std::length_error>("no row kept the rules within the limit of ", limits::rule_tries,
                          " tries: check that the generator is random, and that a machine always "
                          "gives the same answers");
}

}  // namespace permdex::detail
