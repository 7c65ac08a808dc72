#include "arithmetic/factorial_sums.hpp"

#include <algorithm>
#include <ranges>
#include <stdexcept>
#include <utility>

#include "arithmetic/products.hpp"
#include "base/watch.hpp"

namespace permdex::detail {
namespace {

/// The points are t = 1/u from here on. Small ones would be roots of common factors.
constexpr std::uint64_t first_point = 0x1F3D'5B79'A2C4'E681;

void invert_all(const modulus& mod, std::span<std::uint64_t> residues) {
  // The chance is about one in 2^62 for each value, and no count may be wrong.
  if (!mod.invert(residues))
    throw std::runtime_error("a count met a rare zero and cannot go on: please report the rules");
}

/// Lagrange's polynomials in t for the points, each with t^j read as j!.
void find_weights(const modulus& mod, std::span<const std::uint64_t> points,
                  std::span<std::uint64_t> weights) {
  const std::size_t size = points.size();
  const factorial_residues factorials(mod, size);
  std::vector<std::uint64_t> vanishing(size + 1);
  vanishing[0] = mod.one();
  for (std::size_t at = 0; at < size; ++at) {
    for (std::size_t power = at + 1; power > 0; --power)
      vanishing[power] = mod.minus(vanishing[power - 1], mod.times(vanishing[power], points[at]));
    vanishing[0] = mod.minus(0, mod.times(vanishing[0], points[at]));
  }
  std::ranges::fill(weights, 0);
  for (std::size_t power = size; power-- > 0;) {
    std::uint64_t reading = 0;
    for (std::size_t above = power + 1; above <= size; ++above)
      reading =
          mod.plus(reading, mod.times(vanishing[above], factorials.values[above - power - 1]));
    for (std::size_t at = 0; at < size; ++at)
      weights[at] = mod.plus(mod.times(weights[at], points[at]), reading);
  }
  for (std::size_t at = 0, later = size - 1; at < size; ++at, --later) {
    const std::uint64_t weight =
        mod.times(weights[at], mod.times(factorials.inverses[at], factorials.inverses[later]));
    weights[at] = later % 2 == 0 ? weight : mod.minus(0, weight);
  }
}

}  // namespace

std::size_t factorial_weights::bits_for(std::size_t n) const {
  const std::size_t bits = factorial(n).bit_width();
  return reads_patterns() ? std::min(bits, power(kinds_, n).bit_width()) : bits;
}

factorial_weights::factorial_weights(std::size_t most, std::size_t kinds)
    : kinds_(8 * std::min(kinds, most) < most ? kinds : SIZE_MAX), system_(bits_for(most)) {
  constexpr std::size_t least_degree = 6;
  for (degrees_ = {most}; degrees_.back() > least_degree;)
    degrees_.push_back(degrees_.back() * 3 / 4);
  levels_.resize(degrees_.size());
}

const factorial_weights::level& factorial_weights::level_for(std::size_t n) const {
  std::size_t at = 0;
  while (at + 1 < degrees_.size() && degrees_[at + 1] >= n) ++at;
  return levels_[at].get([&] { return make_level(degrees_[at]); });
}

factorial_weights::level factorial_weights::make_level(std::size_t degree) const {
  const std::size_t size = degree + 1;
  const std::size_t primes = residue_system::primes_for(bits_for(degree));
  level made{degree, primes, std::vector<std::uint64_t>(primes * size),
             std::vector<std::uint64_t>(primes * size)};
  for (std::size_t prime = 0; prime < primes; ++prime) {
    checkpoint();
    const modulus& mod = system_[prime];
    const std::span points{&made.points[prime * size], size};
    for (std::size_t at = 0; at < size; ++at) points[at] = mod.of(first_point + at);
    find_weights(mod, points, {&made.weights[prime * size], size});
    invert_all(mod, points);
  }
  return made;
}

factorial_sum::factorial_sum(std::shared_ptr<const factorial_weights> weights, definition define,
                             shortcuts relate)
    : weights_(std::move(weights)),
      store_(std::make_shared<store>(store{std::move(define), std::move(relate)})) {}

void factorial_sum::change(factor by, std::int64_t times) {
  for (auto* table : {&powers_, &pending_}) {
    (*table)[by] += times;
    if ((*table)[by] == 0) table->erase(by);
  }
}

void factorial_sum::catch_up(std::size_t n) {
  change(variable, static_cast<std::int64_t>(n_) - static_cast<std::int64_t>(n));
  n_ = n;
  const factorial_weights::level* wanted = &weights_->level_for(n);
  if (std::exchange(level_, wanted) != wanted) {
    product_ = level_->weights;
    pending_ = powers_;
  }
  for (; !pending_.empty(); pending_.erase(pending_.begin()))
    raise(pending_.begin()->first, pending_.begin()->second);
}

void factorial_sum::raise(factor by, std::int64_t times) {
  const shared_values base = values_of(by, times < 0);
  const auto exponent = static_cast<std::uint64_t>(std::abs(times));
  const std::size_t size = level_->degree + 1;
  for (std::size_t prime = 0; prime < level_->primes; ++prime) {
    const modulus mod = weights_->system()[prime];
    for (std::size_t at = prime * size; at < (prime + 1) * size; ++at)
      product_[at] =
          mod.times(product_[at], exponent == 1 ? (*base)[at] : mod.power((*base)[at], exponent));
  }
}

std::optional<factorial_sum::values> factorial_sum::derive(const recurrence& rule) const {
  const auto is_known = [&](const recurrence::term& each) {
    return store_->known.contains({level_, each.of, false});
  };
  if (!std::ranges::all_of(rule.terms, is_known)) return std::nullopt;
  const std::size_t size = level_->degree + 1;
  values made(level_->points.size());
  for (std::size_t prime = 0; prime < level_->primes; ++prime) {
    const modulus mod = weights_->system()[prime];
    std::array over{mod.of(rule.divisor)};
    invert_all(mod, over);
    for (const auto& [of, constant, slope] : rule.terms) {
      const std::uint64_t* known = &(*store_->known.at({level_, of, false}).held)[prime * size];
      std::uint64_t* sums = &made[prime * size];
      const std::uint64_t rise = mod.times(mod.of(integer(slope)), over[0]);
      std::uint64_t scale = mod.times(mod.of((integer(slope) * first_point) + constant), over[0]);
      for (std::size_t at = 0; at < size; ++at, scale = mod.plus(scale, rise))
        sums[at] = mod.plus(sums[at], mod.times(known[at], scale));
    }
  }
  return made;
}

factorial_sum::values factorial_sum::evaluate(factor which) const {
  if (which == variable) return level_->points;
  for (const recurrence& rule :
       store_->relate ? store_->relate(which) : std::vector<recurrence>{}) {
    if (std::optional<values> made = derive(rule)) return *std::move(made);
  }
  if (!store_->coefficients.contains(which)) store_->coefficients[which] = store_->define(which);
  const std::size_t size = level_->degree + 1;
  values made(level_->points.size());
  for (std::size_t prime = 0; prime < level_->primes; ++prime) {
    const modulus mod = weights_->system()[prime];
    const std::uint64_t* points = &level_->points[prime * size];
    std::uint64_t* sums = &made[prime * size];
    for (const integer& each : std::views::reverse(store_->coefficients[which])) {
      const std::uint64_t coefficient = mod.of(each);
      for (std::size_t at = 0; at < size; ++at)
        sums[at] = mod.plus(mod.times(sums[at], points[at]), coefficient);
    }
  }
  return made;
}

factorial_sum::shared_values factorial_sum::values_of(factor which, bool inverted) {
  const std::tuple key{level_, which, inverted};
  if (const auto found = store_->known.find(key); found != store_->known.end()) {
    found->second.last_use = ++store_->uses;
    return found->second.held;
  }
  checkpoint();
  values made = inverted ? *values_of(which, false) : evaluate(which);
  const std::size_t size = level_->degree + 1;
  for (std::size_t prime = 0; inverted && prime < level_->primes; ++prime)
    invert_all(weights_->system()[prime], {&made[prime * size], size});
  constexpr std::size_t most_words = 24'000'000;
  store_->words += made.size();
  if (store_->words > most_words) {
    // The older half goes.
    std::vector<std::uint64_t> uses;
    for (const auto& [name, each] : store_->known) uses.push_back(each.last_use);
    std::ranges::sort(uses);
    std::erase_if(store_->known, [&](const auto& each) {
      const bool is_old = each.second.last_use <= uses[uses.size() / 2];
      store_->words -= is_old ? each.second.held->size() : 0;
      return is_old;
    });
  }
  return (store_->known[key] = {std::make_shared<const values>(std::move(made)), ++store_->uses})
      .held;
}

integer factorial_sum::read(std::size_t n, std::optional<factor> without,
                            std::span<const factor> with, const integer& orders) {
  catch_up(n);
  std::vector<shared_values> others;
  if (without) others.push_back(values_of(*without, true));
  for (const factor each : with) others.push_back(values_of(each, false));
  const std::size_t size = level_->degree + 1;
  values residues(level_->primes);
  values terms(size);
  for (std::size_t prime = 0; prime < residues.size(); ++prime) {
    const modulus mod = weights_->system()[prime];
    std::copy_n(&product_[prime * size], size, terms.begin());
    for (const shared_values& other : others) {
      const std::uint64_t* by = &(*other)[prime * size];
      for (std::size_t at = 0; at < size; ++at) terms[at] = mod.times(terms[at], by[at]);
    }
    uint128 sum = 0;
    for (const std::uint64_t term : terms) sum += term;
    residues[prime] = static_cast<std::uint64_t>(sum % mod.prime());
    if (orders == 1) continue;
    std::array over{mod.of(orders)};
    invert_all(mod, over);
    residues[prime] = mod.times(residues[prime], over[0]);
  }
  return weights_->system().join(residues) * orders;
}

}  // namespace permdex::detail
