#include "orders/moves.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "arithmetic/products.hpp"

namespace permdex::detail {
namespace {

using kernels::move_plan;

move_plan::move undoing_of(const move_plan::move& move) {
  move_plan::move undoing{};
  for (std::size_t place = 0; place < move.size(); ++place)
    undoing[move[place]] = static_cast<std::uint8_t>(place);
  return undoing;
}

move_plan::move composed(const move_plan::move& left, move_plan::move right) {
  for (std::uint8_t& entry : right) entry = left[entry];
  return right;
}

/// The digits [first, end).
struct digit_band {
  std::size_t first;
  std::size_t end;
};

/// From the largest radices down, so that consecutive rows of a rising order come in long runs.
std::vector<digit_band> split_digits(const radices& places) {
  constexpr std::uint64_t most_moves = 720;
  const std::size_t n = places.size;
  std::vector<digit_band> bands;
  for (std::size_t top = n; top > 1;) {
    std::size_t below = top;
    for (std::uint64_t product = 1;
         below > 1 && top - below < move_plan::most_band_digits && product * below <= most_moves;)
      product *= below--;
    bands.push_back(places.step < 0 ? digit_band{n - top, n - below} : digit_band{below, top});
    top = below;
  }
  if (places.step > 0) std::ranges::reverse(bands);
  return bands;
}

class move_finder {
 public:
  move_finder(const move_rule& order, move_plan& plan)
      : order_(&order), plan_(&plan), digits_(plan.n) {
    plan.first_row = row_of(plan.n);
  }

  move_plan::band find(digit_band digits, bool is_innermost) {
    move_plan::band made;
    for (std::size_t digit = digits.first; digit < digits.end; ++digit)
      made.product *= order_->places[digit];
    for (std::size_t at = 0; at < made.shown_by.size(); ++at) {
      const std::size_t digit = std::min(digits.first + at, digits.end - 1);
      made.shown_by[at] =
          static_cast<std::uint8_t>(order_->place_settled_by(digit).value_or(digit));
    }
    made.values.resize(std::size_t{1} << (4 * made.shown_by.size()));
    if (plan_->shape == move_plan::form::sweeps) {
      find_sweeps(digits, made);
      return made;
    }
    const move_plan::move from_first = undoing_of(plan_->first_row);
    for (std::uint16_t value = 0; value < static_cast<std::uint16_t>(made.product); ++value) {
      const move_plan::move row = row_with(digits, value, plan_->n);
      made.moves.push_back(is_innermost ? row : composed(row, from_first));
      made.undoings.push_back(undoing_of(composed(row, from_first)));
      made.values[key_of(made, row)] = value;
    }
    return made;
  }

 private:
  static std::size_t key_of(const move_plan::band& band, const move_plan::move& row) {
    return row[band.shown_by[0]] | (row[band.shown_by[1]] << 4U) | (row[band.shown_by[2]] << 8U);
  }

  // Ranking works on the inverse row, where a move is undone by itself.
  void find_sweeps(digit_band digits, move_plan::band& made) {
    made.after_odd.resize(made.product);
    for (std::uint32_t odd = 0; odd < (digits.first > 1 ? 2 : 1); ++odd) {
      digits_[digits.first - 1] = odd;
      const move_plan::move from_earlier = undoing_of(row_of(digits.first));
      for (std::uint16_t value = 0; value < static_cast<std::uint16_t>(made.product); ++value) {
        const move_plan::move move = composed(from_earlier, row_with(digits, value, digits.end));
        made.moves.push_back(move);
        std::uint16_t& even = made.values[key_of(made, undoing_of(move))];
        if (odd == 1) {
          made.after_odd[even] = value;
        } else {
          even = value;
          made.undoings.push_back(move);
        }
      }
    }
    digits_[digits.first - 1] = 0;
  }

  move_plan::move row_with(digit_band digits, std::uint32_t value, std::size_t items) {
    for (std::size_t digit = digits.end; digit-- > digits.first; value /= order_->places[digit])
      digits_[digit] = value % order_->places[digit];
    const move_plan::move row = row_of(items);
    std::fill(&digits_[digits.first], digits_.data() + digits.end, 0);
    return row;
  }

  [[nodiscard]] move_plan::move row_of(std::size_t items) const {
    std::array<std::uint32_t, move_plan::most_items> entries{};
    std::iota(entries.begin(), entries.end(), 0U);
    order_->to_row({digits_.data(), items}, {entries.data(), items});
    move_plan::move row{};
    std::ranges::copy(entries, row.begin());
    return row;
  }

  const move_rule* order_;
  move_plan* plan_;
  std::vector<std::uint32_t> digits_;
};

}  // namespace

std::unique_ptr<const move_plan> find_moves(const move_rule& order) {
  using enum move_plan::form;
  const std::size_t n = order.places.size;
  const move_plan::form rising = order.place_settled_by(0) ? last_outermost : sweeps;
  auto plan =
      std::make_unique<move_plan>(move_plan{n, reciprocal(*falling_factorial_word(n, n)),
                                            order.places.step < 0 ? first_outermost : rising});
  move_finder finder(order, *plan);
  const std::vector<digit_band> bands = split_digits(order.places);
  const digit_band* innermost = plan->shape == last_outermost ? &bands.front() : &bands.back();
  for (const digit_band& digits : bands)
    plan->bands.push_back(finder.find(digits, &digits == innermost));
  return plan;
}

}  // namespace permdex::detail
