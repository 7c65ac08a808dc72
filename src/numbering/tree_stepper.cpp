// The state is the row, the note of each prefix, and the copies that the row leaves.

#include "numbering/tree_stepper.hpp"

#include <algorithm>
#include <bit>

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

std::uint64_t tree_stepper::step_by_bits(row_span state, std::uint64_t in_supply) const {
  const std::size_t places = places_;
  const row_span notes = state.subspan(places, places + 1);
  const row_span left = state.last(kinds_);
  const auto take_least = [&](std::size_t place, std::uint64_t options) {
    for (; options != 0; options &= options - 1) {
      const auto symbol = static_cast<std::uint32_t>(std::countr_zero(options));
      notes[place + 1] = enter({state.first(place), left}, notes[place], symbol);
      if (notes[place + 1] == blocked) continue;
      in_supply ^= std::uint64_t{--left[state[place] = symbol] == 0} << symbol;
      return true;
    }
    return false;
  };
  for (std::size_t place = places; place-- > 0;) {
    const std::uint32_t held = state[place];
    ++left[held];
    in_supply |= std::uint64_t{1} << held;
    if (!take_least(place, in_supply & (~std::uint64_t{1} << held))) continue;
    while (++place < places) take_least(place, in_supply);
    break;
  }
  return in_supply;
}

void tree_stepper::walk(row_span state, rows_out out, std::size_t rows) const {
  if (kinds_ > 64) return stepper::walk(state, out, rows);
  std::uint64_t in_supply = 0;
  for (std::uint32_t symbol = 0; symbol < kinds_; ++symbol)
    in_supply |= std::uint64_t{state.last(kinds_)[symbol] != 0} << symbol;
  out.visit([&](auto* data) {
    for (std::size_t r = 0; r < rows; ++r) {
      if (r > 0) in_supply = step_by_bits(state, in_supply);
      data = std::copy_n(state.data(), places_, data);
    }
  });
}

void tree_stepper::last_with_prefix(row_span state, std::size_t depth) const {
  if (by_index()) return stepper::last_with_prefix(state, depth);
  for (std::size_t place = depth; place < places_; ++place) give_back(state, place);
  complete(state, depth, false);
}

}  // namespace permdex::detail
