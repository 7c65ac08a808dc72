#include "ruled/ruled_space.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/watch.hpp"
#include "families/table.hpp"
#include "numbering/row_checks.hpp"
#include "numbering/wrapper.hpp"
#include "ruled/by_graph.hpp"
#include "ruled/closed_forms.hpp"
#include "ruled/tabled.hpp"

#include <permdex/generator.hpp>
#include <permdex/limits.hpp>

namespace permdex::detail {
namespace {

/// Takes a row in any way that it may be written, and says which rule a bad one breaks.
class with_rules final : public wrapper {
 public:
  with_rules(std::shared_ptr<const numbering> rows, std::shared_ptr<const rule_set> rules)
      : wrapper(std::move(rows)), rules_(std::move(rules)), normalises_(rules_->normalises()) {}

  [[nodiscard]] integer rank(rows_in in) const override {
    row_buffer row;
    const auto load = [&] {
      row.reset(width());
      in.load(row);
      rules_->normalise(row);
    };
    if (normalises_) load();
    try {
      return inner().rank(normalises_ ? row.data() : in);
    } catch (const std::invalid_argument&) {
      load();
      rules_->check_in_family(row);
      const rule_data* broken = rules_->first_broken(rules_->all(), row);
      if (broken == nullptr) throw;
      fail<std::invalid_argument>("the row breaks the rule ", text_of(*broken));
    }
  }

  void rank_many(rows_in rows, std::span<std::uint64_t> indexes) const override {
    try {
      inner().rank_many(rows, indexes);
    } catch (const std::invalid_argument&) {
      rank_each(indexes, [&](std::size_t r) { return rank(rows + (r * width())); });
    }
  }

  [[nodiscard]] bool admits(const_row_span written) const override {
    row_buffer row(written);
    rules_->normalise(row);
    return rules_->first_broken(rules_->all(), row) == nullptr;
  }

  // No rule may name an item that is repeated. Of equal items in the same blocks, only a machine, a
  // derangement and the head of a table can still tell one from another.
  [[nodiscard]] bool lowest_match(const item_classes& classes, const_row_span wanted,
                                  row_span row) const override {
    const bool round = rules_->space().round;
    if (round && classes.members(0).size() > 1) return false;
    std::ranges::copy(wanted, row.begin());
    if (round) std::ranges::rotate(row, std::ranges::find(row, 0U));
    const auto blocks_of = [&](std::uint32_t which, std::size_t place) {
      std::vector key{which};
      for (const rule_data* rule : rules_->of_kind(blocks_rule))
        key.push_back(rule->numbers[place]);
      return key;
    };
    std::map<std::vector<std::uint32_t>, std::vector<std::uint32_t>> unused;
    for (std::uint32_t item = symbols(); item-- > 0;) {
      if (classes.members(classes.of(item)).size() > 1)
        unused[blocks_of(classes.of(item), item)].push_back(item);
    }
    for (std::size_t place = 0; place < row.size(); ++place) {
      const const_row_span members = classes.members(row[place]);
      if (members.size() == 1) {
        row[place] = members[0];
        continue;
      }
      std::vector<std::uint32_t>& left = unused[blocks_of(row[place], place)];
      if (left.empty())
        fail<std::invalid_argument>("the row breaks the rule ",
                                    text_of(*rules_->of_kind(blocks_rule)[0]));
      row[place] = left.back();
      left.pop_back();
    }
    const rule_data* broken = rules_->first_broken(rules_->all(), row);
    return broken == nullptr || (broken->kind != &machine_rule && broken->kind != &avoid_rule);
  }

 private:
  std::shared_ptr<const rule_set> rules_;
  bool normalises_;
};

/// The one kind that the rules are all of, or null.
const rule_kind* only_kind(rule_span rules) {
  return rules.front()->kind == rules.back()->kind ? rules.front()->kind : nullptr;
}

/// Null if there is none.
std::shared_ptr<const numbering> closed_form(const rule_set& rules, const base_space& base) {
  if (base.rest.empty() || base.rows->word_count() == 0U) return base.rows;
  const description& plain = rules.plain();
  const rule_kind* kind = only_kind(base.rest);
  if (plain.kind->sorted || base.rows->word_count() == 1U) return nullptr;
  if (kind == &even_rule || kind == &odd_rule) return make_one_parity(base.rows, kind == &odd_rule);

  // Round a table, the pin on item 0 is the family's own.
  const std::uint32_t heads = rules.space().round ? 1 : 0;
  if (kind != &no_mirrors_rule || rules.all().size() != base.rest.size() + heads ||
      plain.items() != plain.symbols())
    return nullptr;
  if (plain.width < heads + 2) return base.rows;
  auto rows = make_unmirrored(plain.symbols() - heads, plain.width - heads);
  return heads == 0 ? rows : insert_pins(std::move(rows), {{0, 0}}, plain.symbols(), true);
}

}  // namespace

std::shared_ptr<const numbering> ruled_space::count(const description& shape) const {
  // The graph has no use for a base that is slow to make, or past a limit of its own.
  const bool is_part_of_multiset = rules_->has_copies() && !rules_->uses_all_items();
  const bool skips_base = is_part_of_multiset && !lacks_items(rules_->plain()) &&
                          rules_->of_kind(pin_rule).size() < rules_->all().size();
  auto rows = skips_base ? nullptr : closed_form(*rules_, base());
  return std::make_shared<with_rules>(
      with_jump_table(rows ? std::move(rows) : make_by_graph(*rules_), shape), rules_);
}

// Rules are loose if this many draws from seed 0 give 8 rows that keep them. Where they name few
// items an index is quick to draw, so they must be much looser.
std::uint64_t ruled_space::trial_size() const {
  constexpr std::uint64_t least = 512;
  const std::uint64_t width = std::max<std::size_t>(rules_->space().width, 1);
  if (width <= 1'000 && rules_->items_named(rules_->all()) <= 16) return least;
  return std::clamp<std::uint64_t>((1U << 26U) / width, least, 1U << 17U);
}

bool ruled_space::try_once(word_source words, row_span row) const {
  base().rows->draw(words, row.data());
  return rules_->first_broken(base().rest, row) == nullptr;
}

bool ruled_space::draws_by_trying() const {
  return is_loose_.get([&] {
    if (base().rows->word_count() == 0U || base().rest.empty())
      return base().rows->word_count() != 0U;
    constexpr int enough = 8;
    generator source(0);
    row_buffer row(rules_->space().width);
    int kept = 0;
    for (std::uint64_t left = trial_size(); left > 0 && kept < enough; --left) {
      checkpoint();
      kept += try_once(word_source(source), row) ? 1 : 0;
    }
    return kept == enough;
  });
}

void ruled_space::draw_by_trying(word_source words, rows_out out) const {
  if (base().rest.empty()) return base().rows->draw(words, out);
  row_buffer row(rules_->space().width);
  for (std::uint64_t tries = 0; tries < limits::rule_tries; ++tries) {
    if (try_once(words, row)) return out.store(row.data(), row.size());
    if (tries % 64 == 63) checkpoint();
  }
  fail<std::length_error>("no row kept the rules within the limit of ", limits::rule_tries,
                          " tries: check that the generator is random, and that a machine always "
                          "gives the same answers");
}

}  // namespace permdex::detail
