#include "rules/whole_sum.hpp"

#include <algorithm>
#include <array>

#include "arithmetic/floats.hpp"
#include "arithmetic/limbs.hpp"
#include "arithmetic/range_checks.hpp"
#include "arithmetic/ratios.hpp"
#include "base/watch.hpp"
#include "rules/rule_kind.hpp"

namespace permdex::detail {
namespace {

/// How far a float may be from the sum that it was added up as, in steps between two sums. `size`
/// bounds the terms' total in such steps, with no regard to their signs.
decimal rounding_error(unsigned float_bits, std::size_t terms, const decimal& size,
                       bool are_short) {
  const integer scale = size.denominator() << float_bits;
  // Each term rounds as it is added, and its value and weight were rounded before.
  const integer most = size.numerator() * (terms + 2);
  // That is the worst case, and must not reach the next sum where the two can be told apart.
  const bool tells_sums_apart = are_short || 8 * size.numerator() <= scale;
  return tells_sums_apart && 4 * most > scale ? decimal(1, 4) : decimal(most, scale);
}

}  // namespace

std::span<const decimal> values_of(const rule_data& rule) {
  if (!rule.keys) return {};
  if (!rule.keys->values) {
    fail<std::invalid_argument>("the rule ", rule,
                                " adds up keys that are not all numbers: give it keys that are");
  }
  return *rule.keys->values;
}

int128 narrowed(const integer& value, const rule_data& rule, std::uint64_t bits) {
  if (value.bit_width() > bits) {
    fail<std::length_error>(rule.kind == nullptr ? "" : "the rule ", rule,
                            " needs more digits than the limit of ", bits,
                            " bits: round its numbers");
  }
  const auto size = static_cast<int128>(limb_access::low_two(value));
  return value < 0 ? -size : size;
}

scaled_numbers::scaled_numbers(std::span<const decimal> given, bool from_least,
                               const rule_data& rule, std::uint64_t bits)
    : settled_numbers(given) {
  for (const decimal& each : numbers) {
    if (is_infinite(each))
      fail<std::invalid_argument>(rule.kind == nullptr ? "" : "the rule ", rule, " cannot add up ",
                                  each);
    if (each.denominator() != 1) scale = lcm(scale, each.denominator());
    // Such as fractions with no common denominator, which would take for ever.
    if (scale.bit_width() > 64 * limits::sum_bits) narrowed(scale, rule);
  }
  const auto at_scale = [&](const decimal& each) {
    return each.numerator() * (scale / each.denominator());
  };
  if (from_least && !numbers.empty()) base = at_scale(numbers[0]);
  for (const decimal& each : numbers) base = from_least ? std::min(base, at_scale(each)) : 0;
  for (std::size_t at = 0; at < numbers.size() && unit != 1; ++at)
    unit = gcd(at_scale(numbers[at]) - base, unit);
  if (unit == 0) unit = 1;
  for (const decimal& each : numbers) {
    checkpoint_at(wholes.size());
    wholes.push_back(narrowed((at_scale(each) - base) / unit, rule, bits));
  }
}

whole_sum::whole_sum(const rule_data& rule, const setting& space) {
  const scaled_numbers keys(values_of(rule), !space.groups, rule);
  scaled_numbers times(
      rule.weights ? std::span{*rule.weights}.first(space.width) : std::span<const decimal>{},
      false, rule);
  for (std::uint32_t symbol = 0; rule.keys && symbol < space.symbols; ++symbol)
    values.push_back(keys.wholes[rule.keys->of_symbol[symbol]]);
  largest_value = values.empty() ? std::max(space.symbols, 1U) - 1 : std::ranges::max(values);
  if (std::ranges::any_of(times.wholes, [](int128 each) { return each != 1; }))
    weights = std::move(times.wholes);

  integer positive = weights.empty() ? space.width : 0;
  integer negative;
  for (const int128 each : weights) (each < 0 ? negative : positive) += each;
  const int128 least_value = values.empty() ? 0 : std::min<int128>(std::ranges::min(values), 0);
  largest_value = std::max<int128>(largest_value, 0);
  lowest = narrowed((negative * largest_value) + (positive * least_value), rule);
  highest = narrowed(positive * largest_value, rule);

  const integer farthest = std::max(
      {keys.base, -keys.base, keys.base + (keys.unit * largest_value), keys.unit * -least_value});
  const auto slack_of = [&](const decimal& end) {
    const unsigned bits = decimal_access::float_bits(end);
    const bool has_error = keys.has_error || times.has_error;
    if (!has_error && (bits == 0 || (end.denominator() == 1 && scale == 1))) return decimal();
    return rounding_error(coarser(bits, coarser(keys.bits, times.bits)), space.width,
                          {farthest * (positive - negative), keys.unit},
                          has_error && keys.are_short && times.are_short);
  };
  origin = times.unit * keys.base * (positive + negative);
  unit = times.unit * keys.unit;
  scale = keys.scale * times.scale;
  const auto as_ours = [&](const decimal& written, int outward, auto divide) {
    const decimal slack = slack_of(written);
    // Beside the finest place of the sums, which shows what is too small to be meant.
    const decimal end = settled_numbers(std::array{written, decimal(1, scale)}).numbers[0];
    const integer top = (end.numerator() * scale) - (end.denominator() * origin);
    const integer bottom = end.denominator() * unit;
    return divide((top * slack.denominator()) + (outward * slack.numerator() * bottom),
                  bottom * slack.denominator());
  };
  const bounds& range = *rule.range;
  least = narrowed(range.at_least ? std::clamp<integer>(as_ours(*range.at_least, -1, divide_up),
                                                        lowest, highest + 1)
                                  : lowest,
                   rule);
  most = narrowed(range.at_most ? std::clamp<integer>(as_ours(*range.at_most, 1, divide_down),
                                                      lowest - 1, highest)
                                : highest,
                  rule);
}

}  // namespace permdex::detail
