#include "space/whole_space.hpp"

#include <utility>

#include "base/errors.hpp"
#include "counting/by_graph.hpp"
#include "counting/tabled.hpp"
#include "families/table.hpp"
#include "random/draws.hpp"

namespace permdex::detail {

whole_space::whole_space(description shape) : shape_(std::move(shape)) {
  if ((shape_.is_ruled() || !shape_.kind->is_quick) && can_have_tables(shape_))
    tails_ = std::make_unique<const tail_tables>(shape_);
  if (shape_.is_ruled()) {
    ruled_.emplace(shape_);
  } else {
    const auto rows = make_numbering(shape_);
    made_.get([&] {
      return worked_numbering(shape_.kind->is_quick ? rows : with_jump_table(rows, shape_));
    });
  }
}

const counted_rows& whole_space::counted() const {
  return counted_.get([&] {
    for (const auto* earlier : {quick_.peek(), cheap_.peek()}) {
      if (earlier != nullptr && earlier->has_value()) return **earlier;
    }
    if (const too_large_to_count* earlier = refusal_.peek()) throw *earlier;
    try {
      return ruled_->count(shape_, budget(limits::rule_bytes, limits::rule_steps));
    } catch (const over_budget& past) {
      throw too_large_to_count(
          refusal_.get([&] { return too_large_to_count(ruled_->rules(), past); }));
    }
  });
}

const worked_numbering& whole_space::make() const {
  return made_.get([&] { return worked_numbering(counted().rows); });
}

std::optional<counted_rows> whole_space::count_within(std::uint64_t steps) const {
  // The budget cannot see the time in a machine.
  if (!ruled_->rules().of_kind(machine_rule).empty()) steps /= 10;
  try {
    return ruled_->count(shape_, budget(limits::table_bytes, steps));
  } catch (const over_budget&) {
    return std::nullopt;
  }
}

bool whole_space::counts_quickly() const {
  if (!is_counted() && quick_.get([&] { return count_within(quick_steps); }))
    static_cast<void>(make());
  return is_counted();
}

void whole_space::refuse_draw() const {
  const std::string cause = ruled_ ? ruled_->rules().disproof() : "";
  fail<std::out_of_range>("cannot draw at random: there are no arrangements",
                          cause.empty() ? "" : ", since ", cause);
}

void whole_space::draw(word_source words, rows_out row) const {
  if (is_loose()) return ruled_->draw_by_trying(words, row);
  const numbering& rows = made().rows();
  if (rows.word_count() == 0U) refuse_draw();
  if (!ruled_) return rows.draw(words, row);
  rows.unrank(draw_below(words, rows.count()), row);
}

const numbering* whole_space::cheap_rows() const {
  if (!approximate_draws_may_be_exact) return nullptr;
  // Whatever else has been counted, since a seed must give the same rows.
  const std::optional<counted_rows>& cheap =
      cheap_.get([&] { return count_within(quick_steps / 15); });
  constexpr std::size_t most_width = 2'000;
  return cheap && shape_.width <= most_width ? cheap->rows.get() : nullptr;
}

void whole_space::draw_approximately(word_source words, rows_out out) const {
  if (!ruled_ || lacks_items(shape_)) return draw(words, out);
  if (approximate_draws_may_be_exact) {
    const bool is_too_large =
        shape_.width > limits::approximate_width || shape_.symbols() > limits::rule_items;
    if (ruled_->base().rest.empty() || (is_too_large && is_loose())) return draw(words, out);
    if (ruled_->base().rows->word_count() == 0U) refuse_draw();
    row_buffer row(shape_.width);
    for (std::size_t tries = 20'000 / (shape_.width + 100); tries > 0; --tries) {
      if (ruled_->try_once(words, row)) return out.store(row.data(), row.size());
    }
  }
  if (const numbering* rows = cheap_rows()) {
    if (rows->word_count() == 0U) refuse_draw();
    return rows->unrank(draw_below(words, rows->count()), out);
  }
  drawer_.get([&] { return approximate_drawer(*ruled_); }).draw(words, out);
}

}  // namespace permdex::detail
