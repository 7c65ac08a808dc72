#include "counting/ladder.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <permdex/detail/walker.hpp>

#include "base/watch.hpp"
#include "counting/by_diagram.hpp"
#include "counting/model/compiled_rules.hpp"
#include "numbering/row_checks.hpp"
#include "random/draws.hpp"

namespace permdex::detail {
namespace {

/// Tables need a machine, lexicographic order, and short rows of bytes.
bool can_have_tables(const description& shape) {
  return shape.kind->without_conditions().supply != nullptr &&
         shape.which == order::lexicographic && shape.symbols() <= UINT8_MAX + 1 &&
         shape.width > 0 && shape.width <= jump_table::most_width;
}

}  // namespace

bool ladder::serves(const description& shape) {
  return !shape.kind->is_quick && can_have_tables(shape);
}

ladder::ladder(const description& shape, const rule_set* rules, counted_rows counted)
    : numbering(counted.rows->symbols(), counted.rows->width(), counted.rows->word_count()),
      stepper(this),
      shape_(shape),
      rules_(rules),
      method_(std::move(counted.rows)),
      method_name_(counted.method),
      tally_jump_(counted.tally_jump),
      normalises_(rules != nullptr && rules->normalises()),
      may_have_diagram_(!method_.rows().has_quick_jumps() && word_count() != 0U &&
                        symbols() <= tuning::most_diagram_symbols) {
  limit_indexing(method_.rows().index_limit());
  if (rules != nullptr) matcher_.emplace(*rules);
  if (!may_have_diagram_) diagram_.give_up();
  const bool has_tables = can_have_tables(shape) && word_count() != 0U;
  if (!has_tables || !word_count()) table_.give_up();
  if (has_tables && !method_.rows().has_quick_walks())
    walks_.emplace(*this, [this]() -> const rule_set& { return this->rules(); });
  if (!walks_) tails_.give_up();
}

const rule_set& ladder::rules() const {
  return rules_ != nullptr ? *rules_ : own_rules_.get([&] { return rule_set(shape_); });
}

std::uint64_t ladder::jump_steps() const {
  if (diagram_.peek() != nullptr || !may_have_diagram_) return tuning::jump_a_place * width();
  return std::max(tally_jump_, tuning::tally_jump_a_place * width());
}

std::unique_ptr<const worked_numbering> ladder::make_diagram(std::uint64_t paid) const {
  auto rows = try_diagram(rules(), {limits::rule_bytes, paid});
  return rows ? std::make_unique<const worked_numbering>(std::move(rows)) : nullptr;
}

std::unique_ptr<const jump_table> ladder::make_table(std::uint64_t paid) const {
  try {
    budget limit(limits::table_bytes, paid * tuning::table_advance);
    compiled_rules machines(rules(), merging::none, limit);
    const automaton parts = machines.finish();
    return jump_table::make(decision_diagram(parts, limit), *parts.supply, symbols());
  } catch (const over_budget&) {
    return nullptr;
  }
}

std::unique_ptr<const shared_tails> ladder::make_tails(std::uint64_t paid) const {
  const setting& space = rules().space();
  const bool has_pool = !space.sorted && !space.reuses;
  if (!rules().plain().kind->picks_freely) return nullptr;
  try {
    budget limit(limits::table_bytes, paid);
    compiled_rules machines(rules(), merging::alike, limit);
    decision_diagram diagram(machines.finish(), limit);
    return std::make_unique<const shared_tails>(
        std::move(diagram), machines.take_supply(),
        shared_tails::facts{machines.copies(), has_pool, space.sorted,
                            has_pool && machines.parts().has_parity});
  } catch (const over_budget&) {
    return nullptr;
  }
}

const shared_tails* ladder::tails(std::size_t rows) const {
  return tails_.get(rows * tuning::row, [&](std::uint64_t paid) { return make_tails(paid); });
}

void ladder::build_tails() const {
  const shared_tails* made = tails_.get_now([&](std::uint64_t paid) { return make_tails(paid); });
  if (made == nullptr) return;
  made->earn(tuning::most_tail_bytes);
  generator bits(0);
  row_buffer row(width());
  std::vector<std::uint8_t> rows(tuning::most_tail_rows * width());
  for (std::size_t idle = 0; idle < tuning::idle_trial_walks;) {
    checkpoint();
    const integer first = draw_below(word_source(bits), count());
    const std::size_t before = made->made();
    unrank(first, row.data());
    made->fill(row, false, rows.data(), at_most(count() - first, tuning::most_tail_rows));
    idle = made->made() == before ? idle + 1 : 0;
  }
}

const jump_table* ladder::table(std::uint64_t steps) const {
  return table_.get(steps, [&](std::uint64_t paid) { return make_table(paid); });
}

const worked_numbering& ladder::below_table(std::uint64_t steps) const {
  const worked_numbering* made =
      diagram_.get(steps, [&](std::uint64_t paid) { return make_diagram(paid); });
  return made != nullptr ? *made : method_;
}

bool ladder::build(rung wanted) const {
  if (wanted == rung::diagram)
    return diagram_.get_now([&](std::uint64_t paid) { return make_diagram(paid); }) != nullptr;
  return wanted == rung::method ||
         table_.get_now([&](std::uint64_t paid) { return make_table(paid); }) != nullptr;
}

void ladder::build_quickest() const {
  if (!build(rung::jump_table)) {
    build(rung::diagram);
    build_tails();
  }
  if (walks_) walks_->earn(tuning::most_walk_table);
}

void ladder::stop_climbing() const {
  diagram_.give_up();
  table_.give_up();
  tails_.give_up();
  if (walks_) walks_->give_up();
}

std::string_view ladder::jumps_by() const {
  if (table_.peek() != nullptr) return "jump table";
  return diagram_.peek() != nullptr ? by_diagram : method_name_;
}

void ladder::unrank(const integer& index, rows_out row) const {
  if (const jump_table* quick = table(jump_steps()))
    return quick->unrank(std::array{index.to_uint64()}, row);
  below_table(jump_steps()).rows().unrank(index, row);
}

void ladder::unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const {
  const std::uint64_t steps = indexes.size() * jump_steps();
  if (const jump_table* quick = table(steps)) return quick->unrank(indexes, rows);
  below_table(steps).rows().unrank_many(indexes, rows);
}

integer ladder::rank(rows_in in) const {
  const jump_table* quick = table(jump_steps());
  if (std::array<std::uint64_t, 1> index{}; quick != nullptr && quick->rank(in, index))
    return index[0];
  row_buffer row;
  const auto load = [&] {
    row.reset(width());
    in.load(row);
    rules_->normalise(row);
  };
  if (normalises_) load();
  const numbering& by = below_table(jump_steps()).rows();
  try {
    return by.rank(normalises_ ? row.data() : in);
  } catch (const std::invalid_argument&) {
    // With no rules, the family takes other ways to write a row, and says what is wrong.
    if (rules_ == nullptr) return method_.rows().rank(in);
    load();
    rules_->check_keeps_all(row);
    throw;
  }
}

void ladder::rank_many(rows_in rows, std::span<std::uint64_t> indexes) const {
  const jump_table* quick = table(indexes.size() * jump_steps());
  if (quick == nullptr || !quick->rank(rows, indexes)) numbering::rank_many(rows, indexes);
}

void ladder::draw(word_source words, rows_out row) const {
  method_.rows().draws_an_index() ? numbering::draw(words, row) : method_.rows().draw(words, row);
}

// Where a diagram may take over, a state is the diagram's or the method's, and then says which.
// Both start with the row.
std::size_t ladder::state_size() const {
  const std::size_t own = method_.steps().state_size();
  return may_have_diagram_ ? std::max(own, (2 * width()) + symbols() + 1) + 1 : own;
}

void ladder::start(const integer& index, row_span state) const {
  const worked_numbering& by = below_table(jump_steps());
  if (may_have_diagram_) state.back() = &by == &method_ ? 0 : 1;
  by.steps().start(index, state.first(by.steps().state_size()));
}

template <class Move>
void ladder::move(row_span state, std::uint64_t steps, Move by) const {
  if (!may_have_diagram_) return by(method_.steps(), state);
  // Only a tally is slow to step.
  const worked_numbering& quick = below_table(tally_jump_ > 0 ? steps : 0);
  const row_span own = state.first(quick.steps().state_size());
  if (&quick != &method_ && std::exchange(state.back(), 1) == 0)
    quick.steps().start(quick.rows().rank(own.data()), own);
  by(quick.steps(), own);
}

void ladder::step(row_span state, bool forward) const {
  move(state, row_cost(), [&](const stepper& by, row_span own) { by.step(own, forward); });
}

void ladder::walk(row_span state, rows_out out, std::size_t rows) const {
  move(state, rows * row_cost(), [&](const stepper& by, row_span own) { by.walk(own, out, rows); });
}

void ladder::last_with_prefix(row_span state, std::size_t depth) const {
  move(state, row_cost(),
       [&](const stepper& by, row_span own) { by.last_with_prefix(own, depth); });
}

bool ladder::fill(std::uint64_t first, rows_out out, std::size_t rows) const {
  const jump_table* quick = table_for(rows);
  if (quick != nullptr) quick->fill(first, true, out, rows);
  return quick != nullptr;
}

bool ladder::fill_backward(std::uint64_t last, rows_out out, std::size_t rows) const {
  const jump_table* quick = table_for(rows);
  if (quick != nullptr) quick->fill(last, false, out, rows);
  return quick != nullptr;
}

}  // namespace permdex::detail
