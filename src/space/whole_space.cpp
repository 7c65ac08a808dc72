#include "space/whole_space.hpp"

#include <bit>
#include <utility>

#include "base/errors.hpp"
#include "families/empty.hpp"
#include "families/table.hpp"
#include "random/draws.hpp"
#include "uncounted/conflict.hpp"
#include "uncounted/row_search.hpp"

namespace permdex::detail {

whole_space::whole_space(description shape)
    : shape_(std::move(shape)), has_ladder_(shape_.is_ruled() || ladder::serves(shape_)) {
  if (shape_.groups && shape_.groups->left_over > 0) {
    has_ladder_ = false;
    made_.get([&] { return worked_numbering(make_left_over(shape_)); });
    return;
  }
  if (shape_.is_ruled()) {
    ruled_.emplace(shape_);
    return;
  }
  std::shared_ptr<const numbering> rows = make_numbering(shape_);
  if (has_ladder_) rows = std::make_shared<ladder>(shape_, nullptr, counted_rows{std::move(rows)});
  made_.get([&] { return worked_numbering(std::move(rows)); });
}

const counted_rows* whole_space::try_to_count() const {
  return std::get_if<counted_rows>(&counted_.get([&]() -> std::variant<counted_rows, over_budget> {
    for (const auto* earlier : {quick_.peek(), cheap_.peek()}) {
      if (earlier != nullptr && earlier->has_value()) return **earlier;
    }
    // A diagram keeps a count for each place, each at most so many bits shorter than the last.
    if (const strata* keys = stratified();
        keys != nullptr && keys->bits() > 1'000 &&
        keys->bits() * keys->bits() / 16 >
            std::bit_width(shape_.symbols() - 1) * double{limits::rule_bytes})
      return over_budget{limits::rule_bytes, "bytes"};
    try {
      return ruled_->count(shape_, budget(limits::rule_bytes, limits::rule_steps));
    } catch (const over_budget& past) {
      return past;
    }
  }));
}

const counted_rows& whole_space::counted() const {
  if (const counted_rows* rows = try_to_count()) return *rows;
  fail<std::length_error>(refusal_.get([&] {
    return too_many_to_count(ruled_->rules(), std::get<over_budget>(*counted_.peek()),
                             find_uncounted_ways());
  }));
}

// Advice must work when it is followed, so each way is tried as far as is quick.
uncounted_ways whole_space::find_uncounted_ways() const {
  if (stratified() != nullptr) return {.exact_draws = true};
  try {
    const row_search::outcome first = row_search(ruled_->rules()).next(limits::search_steps / 2);
    return {can_approximate(), first == row_search::outcome::found};
  } catch (const over_budget&) {
    return {can_approximate(), false};
  }
}

bool whole_space::can_approximate() const {
  try {
    return shape_.width <= limits::approximate_width && shape_.symbols() <= limits::rule_items &&
           drawer().obstacle().empty();
  } catch (const std::out_of_range&) {
    return false;
  }
}

const worked_numbering& whole_space::make() const {
  return made_.get(
      [&] { return worked_numbering(std::make_shared<ladder>(shape_, rules(), counted())); });
}

std::optional<counted_rows> whole_space::count_within(std::uint64_t steps) const {
  // The budget cannot see the time in a machine.
  if (!ruled_->rules().of_kind(machine_rule).empty()) steps /= tuning::machine_slowness;
  try {
    return ruled_->count(shape_, budget(limits::table_bytes, steps));
  } catch (const over_budget&) {
    return std::nullopt;
  }
}

bool whole_space::counts_quickly() const {
  if (!is_counted() && quick_.get([&] { return count_within(tuning::quick_count); }))
    static_cast<void>(make());
  return is_counted();
}

void whole_space::refuse_draw() const {
  const message& cause = conflict_.get([&] { return explain_conflict({&shape_, 1}); });
  fail<std::out_of_range>(about::no_rows, "cannot draw at random: there are no arrangements",
                          cause.empty() ? "" : ", since ", cause);
}

void whole_space::draw(word_source words, rows_out row) const {
  if (is_loose()) return ruled_->draw_by_trying(words, row);
  if (draws_by_strata()) return stratified()->draw(words, row);
  const numbering& rows = made().rows();
  if (!ruled_ && rows.word_count() != 0U) return rows.draw(words, row);
  draw_index(rows, words, row);
}

void whole_space::draw_index(const numbering& rows, word_source words, rows_out row) const {
  if (rows.word_count() == 0U) refuse_draw();
  rows.check_indexable();
  rows.unrank(draw_below(words, rows.count()), row);
}

const numbering* whole_space::cheap_rows() const {
  // Whatever else has been counted, since a seed must give the same rows.
  const std::optional<counted_rows>& cheap =
      cheap_.get([&] { return count_within(tuning::cheap_count); });
  const bool jumps_quickly =
      cheap && (shape_.width <= tuning::cheap_width ||
                (cheap->method == by_formula && cheap->rows->is_indexable()));
  return jumps_quickly ? &made().rows() : nullptr;
}

bool whole_space::draw_if_cheap(word_source words, rows_out out) const {
  if (stratified() != nullptr && (shape_.width > tuning::cheap_width || cheap_rows() == nullptr)) {
    stratified()->draw(words, out);
    return true;
  }
  const bool is_too_large =
      shape_.width > limits::approximate_width || shape_.symbols() > limits::rule_items;
  if (!ruled_ || lacks_items(shape_) || ruled_->base().rest.empty() ||
      ((is_too_large || ruled_->has_direct_draw()) && is_loose())) {
    draw(words, out);
    return true;
  }
  if (ruled_->base().rows->word_count() == 0U) refuse_draw();
  row_buffer row(shape_.width);
  if (ruled_->try_rows(words, 20'000 / (shape_.width + 100), row)) {
    out.store(row.data(), row.size());
    return true;
  }
  if (cheap_rows() != nullptr) draw_index(*cheap_rows(), words, out);
  return cheap_rows() != nullptr;
}

void whole_space::draw_approximately(word_source words, rows_out out) const {
  if (draw_if_cheap(words, out)) return;
  // One unlucky try must not end a batch whose other draws have found rows.
  constexpr int most_tries = 20;
  for (int tries = 1;; ++tries) {
    const message failure = drawer().try_to_draw(words, out);
    if (failure.empty()) return;
    if (try_to_count() != nullptr) return draw_index(made().rows(), words, out);
    if (!drawer().has_found_a_row() || tries == most_tries) fail<std::length_error>(failure);
  }
}

}  // namespace permdex::detail
