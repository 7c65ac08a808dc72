#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "arithmetic/products.hpp"
#include "counting/tally.hpp"

namespace permdex::detail {

inline std::vector<std::uint32_t> copies_by_key(const setting& space, const symbol_keys& keys) {
  std::vector<std::uint32_t> copies(keys.size());
  for (std::uint32_t key = 0; key < keys.size(); ++key)
    copies[key] = static_cast<std::uint32_t>(space.capacity_of(keys.members(key)));
  return copies;
}

/// A tally of rows of all the items, for a rule that sees only their keys. `Sequences` counts the
/// ways to finish the sequence of keys, and each key's items can then come in any order. It has
/// `ways(left)`, `shares(left)` for each key to come next, and `take(key)`, where `left` is how
/// many entries of each key are to come.
template <class Sequences>
class key_tally final : public copyable_tally<key_tally<Sequences>> {
 public:
  key_tally(const setting& space, const symbol_keys& keys, Sequences sequences)
      : copyable_tally<key_tally>(space.symbols),
        sequences_(std::move(sequences)),
        left_(copies_by_key(space, keys)) {
    for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol) {
      copies_.push_back(space.copies_of(symbol));
      shares_.kind_of.push_back(keys.of(symbol));
    }
  }

  integer ways() override { return sequences_.ways(left_) * multinomial(left_, copies_); }
  integer open() override {
    shares_.of_kind = sequences_.shares(left_);
    // A key's share falls equally to its entries.
    integer scale = 1;
    for (const std::uint32_t entries : left_) scale *= std::max(entries, 1U);
    for (std::size_t key = 0; key < left_.size(); ++key)
      shares_.of_kind[key] *= scale / std::max(left_[key], 1U);
    return shares_below(this->symbols());
  }
  integer shares_below(std::uint32_t symbol) override { return shares_.below(symbol, copies_); }
  void take(std::uint32_t symbol) override {
    --copies_[symbol];
    --left_[shares_.kind_of[symbol]];
    sequences_.take(shares_.kind_of[symbol]);
  }

 private:
  Sequences sequences_;
  std::vector<std::uint32_t> left_;
  std::vector<std::uint32_t> copies_;
  shares_by_kind shares_;
};

/// The one rule of this kind, if the others are pins at the start of a row with two ends and all
/// the items; or else null.
inline const rule_data* lone_rule_on_keys(const rule_set& rules, const rule_kind& kind) {
  const setting& space = rules.space();
  const bool is_covered = rules.of_kind(kind).size() == 1 && rules.has_only({&kind}) &&
                          space.uses_all && !space.sorted && !space.round &&
                          placed_pins(rules).later.empty();
  return is_covered ? rules.of_kind(kind)[0] : nullptr;
}

template <class Sequences>
std::shared_ptr<const numbering> number_by_keys(counting_job& job, const rule_data& rule,
                                                Sequences sequences) {
  const setting& space = job.rules.space();
  job.limit.work(space.width *
                 (std::uint64_t{space.symbols} + (rule.key_of.size() * space.width / 16)));
  const auto start =
      std::make_shared<const key_tally<Sequences>>(space, rule.key_of, std::move(sequences));
  return number_by_tally(job.rules, placed_pins(job.rules), [start] { return start->copy(); });
}

}  // namespace permdex::detail
