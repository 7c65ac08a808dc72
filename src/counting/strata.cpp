#include "counting/strata.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include <permdex/limits.hpp>

#include "arithmetic/products.hpp"
#include "base/watch.hpp"
#include "random/draws.hpp"
#include "rules/groups/group_terms.hpp"

namespace permdex::detail {
namespace {

/// Returns false if the terms say anything but that some sets are spread.
bool add_keys(const group_terms& terms, std::uint32_t groups, std::vector<const_row_span>& keys) {
  const auto add_feud = [&](const feud& each) {
    keys.emplace_back(each.xs);
    return each.xs.size() <= groups && each.xs == each.ys;
  };
  const auto add_total = [&](const group_total& each) {
    keys.emplace_back(each.items);
    return each.weights.empty() && each.least == each.items.size() / groups &&
           each.most == (each.items.size() + groups - 1) / groups;
  };
  return terms.parties.empty() && terms.at_name.empty() &&
         std::ranges::all_of(terms.feuds, add_feud) && std::ranges::all_of(terms.totals, add_total);
}

/// By Stirling's series, since std::lgamma writes to a global.
double log_factorial(double n) {
  return n < 1 ? 0
               : (n * std::log(n)) - n + (std::log(2 * std::numbers::pi * n) / 2) + (1 / (12 * n));
}

double log_multinomial(const_row_span parts) {
  double sum = log_factorial(std::reduce(parts.begin(), parts.end(), 0.0));
  for (const std::uint32_t part : parts) sum -= log_factorial(part);
  return sum;
}

/// Puts the items into the groups at random, with so many in each.
void deal(const_row_span items, const_row_span shares, word_source words, row_span row) {
  std::vector<std::uint32_t> groups;
  for (std::uint32_t group = 0; group < shares.size(); ++group)
    groups.resize(groups.size() + shares[group], group);
  shuffle(words, groups.data(), groups.size());
  for (std::size_t at = 0; at < items.size(); ++at) row[items[at]] = groups[at];
}

}  // namespace

std::unique_ptr<const strata> strata::find(const rule_set& rules) {
  if (!rules.space().groups || rules.space().groups->sizes.empty()) return nullptr;
  const group_plan& plan = *rules.space().groups;
  std::unique_ptr<strata> made(new strata(plan));
  for (const rule_data* rule : rules.all()) {
    if (!rule->terms || !add_keys(*rule->terms, plan.most_groups, made->keys_)) return nullptr;
  }
  std::erase_if(made->keys_, [](const_row_span key) { return key.empty(); });
  std::ranges::sort(made->keys_, {}, [&](const_row_span key) {
    return std::pair{made->extras_of(key) == 0, key[0]};
  });
  std::vector<bool> has_key(plan.items);
  std::uint32_t shared = 0;
  for (const const_row_span key : made->keys_) {
    shared += key.size() / plan.most_groups;
    made->keys_with_extras_ += made->extras_of(key) > 0 ? 1 : 0;
    for (const std::uint32_t item : key) {
      if (has_key[item]) return nullptr;
      has_key[item] = true;
    }
  }
  if (made->keys_.empty() || shared > plan.least_size ||
      made->keys_with_extras_ > tuning::most_recursed_items / 4)
    return nullptr;
  for (std::uint32_t item = 0; item < plan.items; ++item) {
    if (!has_key[item]) made->free_.push_back(item);
  }
  rooms first;
  for (const std::uint32_t size : plan.sizes) ++first[made->seats_.emplace_back(size - shared)];
  made->seatings_.resize(made->keys_with_extras_ + 1);
  try {
    budget limit(limits::table_bytes, tuning::strata_count);
    return made->seatings(0, first, limit) > 0 ? std::move(made) : nullptr;
  } catch (const over_budget&) {
    return nullptr;
  }
}

strata::rooms strata::after(const rooms& now, const takers& taken) {
  rooms next;
  for (auto took = taken.begin(); const auto& [room, alike] : now) {
    if (*took < alike) next[room] += alike - *took;
    if (*took > 0) next[room - 1] += *took;
    ++took;
  }
  return next;
}

/// Calls `use(takers, next, ways)` for each choice of how many groups of each room take an extra of
/// the key, until it returns false. It leaves out those after which some seats must stay empty.
template <class Use>
void strata::for_each_choice(std::size_t key, const rooms& now, Use use) const {
  const auto later = static_cast<std::int64_t>(keys_with_extras_ - key - 1);
  takers taken;
  // `groups` have this room or less, and `spare` free items are not yet needed.
  const auto choose = [&](const auto& self, rooms::const_iterator own, std::int64_t extras,
                          std::int64_t groups, std::int64_t spare, const integer& ways) -> bool {
    if (own == now.end()) return use(taken, after(now, taken), ways);
    const std::int64_t room = own->first;
    const std::int64_t alike = own->second;
    const std::int64_t unfilled = std::max<std::int64_t>(room - later, 0) * alike;
    const std::int64_t least =
        std::max({std::int64_t{0}, extras - (room == 0 ? 0 : groups - alike), unfilled - spare});
    for (std::int64_t take = least; take <= std::min(extras, room == 0 ? 0 : alike); ++take) {
      taken.push_back(static_cast<std::uint32_t>(take));
      if (!self(self, std::next(own), extras - take, room == 0 ? 0 : groups - alike,
                spare - unfilled + (unfilled > 0 ? take : 0),
                ways * binomial(alike, take) * power(room, take)))
        return false;
      taken.pop_back();
    }
    return true;
  };
  const auto full = now.find(0);
  choose(choose, now.begin(), extras_of(keys_[key]),
         plan_.most_groups - (full == now.end() ? 0 : full->second), std::ssize(free_), 1);
}

const integer& strata::seatings(std::size_t key, const rooms& now, budget& limit) {
  const auto [entry, is_new] = seatings_[key].try_emplace(now, key == keys_with_extras_ ? 1 : 0);
  integer& sum = entry->second;
  if (!is_new || key == keys_with_extras_) return sum;
  checkpoint();
  limit.charge(100 + (50 * now.size()));
  for_each_choice(key, now, [&](const takers& /*taken*/, const rooms& next, const integer& ways) {
    limit.work((50 * now.size()) + ways.bit_width());
    sum += ways * seatings(key + 1, next, limit);
    return true;
  });
  return sum;
}

const integer& strata::count() const {
  return count_.get([&] {
    integer rows = seatings_[0].begin()->second * multinomial(seats_);
    std::uint64_t extras = 0;
    for (const const_row_span key : keys_) {
      checkpoint();
      extras += extras_of(key);
      rows *= multinomial(even_sizes(static_cast<std::uint32_t>(key.size()), plan_.most_groups));
    }
    rows /= falling_factorial(free_.size() + extras, extras);
    if (plan_.is_by_name) return rows;
    // Groups of one size can change places.
    const std::vector<std::uint32_t> alike = group_sizes_in(plan_.sizes);
    return plan_.is_named ? rows * multinomial(alike) : rows / factorial_product(alike);
  });
}

double strata::log_of_count_by_name() const {
  const integer& ways = seatings_[0].begin()->second;
  const std::uint64_t dropped = std::max<std::uint64_t>(ways.bit_width(), 64) - 64;
  double sum = std::log(static_cast<double>((ways / power(2, dropped)).to_uint64())) +
               (static_cast<double>(dropped) * std::numbers::ln2);
  for (const const_row_span key : keys_)
    sum += log_multinomial(even_sizes(static_cast<std::uint32_t>(key.size()), plan_.most_groups));
  for (const std::uint32_t seats : seats_) sum -= log_factorial(seats);
  return sum + log_factorial(static_cast<double>(free_.size()));
}

double strata::chance() const {
  return std::exp(log_of_count_by_name() - log_multinomial(plan_.sizes));
}

double strata::bits() const {
  return (log_of_count_by_name() - log_factorial(plan_.most_groups)) / std::numbers::ln2;
}

void strata::draw(word_source words, rows_out out) const {
  std::vector<std::uint32_t> seats = seats_;
  if (!plan_.is_by_name) shuffle(words, seats.data(), seats.size());
  std::vector<std::uint32_t> row(plan_.items);
  std::vector<std::uint32_t> order(seats.size());
  rooms now = seatings_[0].begin()->first;
  for (std::size_t key = 0; key < keys_.size(); ++key) {
    std::vector<std::uint32_t> shares(seats.size(), keys_[key].size() / seats.size());
    if (key < keys_with_extras_) {
      integer pick = draw_below(words, seatings_[key].at(now));
      std::map<std::uint32_t, std::uint32_t> wanted;
      for_each_choice(key, rooms(now),
                      [&](const takers& taken, const rooms& next, const integer& ways) {
                        pick -= ways * seatings_[key + 1].at(next);
                        if (pick >= 0) return true;
                        for (auto took = taken.begin(); const auto& each : now)
                          wanted[each.first] = *took++;
                        now = next;
                        return false;
                      });
      draw_permutation(words, plan_.most_groups, order.size(), order.data());
      for (const std::uint32_t group : order) {
        if (wanted[seats[group]] == 0) continue;
        --wanted[seats[group]--];
        ++shares[group];
      }
    }
    deal(keys_[key], shares, words, row);
  }
  deal(free_, seats, words, row);
  plan_.renumber(row);
  out.store(row.data(), row.size());
}

}  // namespace permdex::detail
