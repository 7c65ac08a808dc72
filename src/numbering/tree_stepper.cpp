// The state is the row, the note of each prefix, and the copies that the row leaves.

#include "numbering/tree_stepper.hpp"

namespace permdex::detail {

bool tree_stepper::take_from(row_span state, std::size_t place, std::uint32_t symbol,
                             bool upward) const {
  const row_span notes = state.subspan(places_, places_ + 1);
  const row_span left = state.last(kinds_);
  for (; symbol < kinds_; symbol = upward ? symbol + 1 : symbol - 1) {
    if (left[symbol] == 0) continue;
    notes[place + 1] = enter({state.first(place), left}, notes[place], symbol);
    if (notes[place + 1] == blocked) continue;
    --left[state[place] = symbol];
    return true;
  }
  return false;
}

void tree_stepper::complete(row_span state, std::size_t place, bool smallest) const {
  for (; place < places_; ++place) take_from(state, place, smallest ? 0 : kinds_ - 1, smallest);
}

void tree_stepper::start(const integer& index, row_span state) const {
  stepper::start(index, state);
  if (by_index()) return;
  state[places_] = 0;
  for (std::uint32_t symbol = 0; symbol < kinds_; ++symbol)
    state.last(kinds_)[symbol] = copies_of(symbol);
  for (std::size_t place = 0; place < places_; ++place) take_from(state, place, state[place], true);
}

void tree_stepper::step(row_span state, bool forward) const {
  if (by_index()) return stepper::step(state, forward);
  for (std::size_t place = places_; place-- > 0;) {
    give_back(state, place);
    if (take_from(state, place, forward ? state[place] + 1 : state[place] - 1, forward))
      return complete(state, place + 1, forward);
  }
}

void tree_stepper::last_with_prefix(row_span state, std::size_t depth) const {
  if (by_index()) return stepper::last_with_prefix(state, depth);
  for (std::size_t place = depth; place < places_; ++place) give_back(state, place);
  complete(state, depth, false);
}

}  // namespace permdex::detail
