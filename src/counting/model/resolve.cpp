#include "counting/model/resolve.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>

#include "arithmetic/range_checks.hpp"
#include "rules/groups/group_terms.hpp"

namespace permdex::detail {
namespace {

using takes = rule_kind::takes;

template <class... Cause>
[[noreturn]] void refuse_rule(const rule_data& rule, const Cause&... cause) {
  fail<std::invalid_argument>("the rule ", rule, cause...);
}

/// Whether each of its sets is about one place.
bool has_set_for_each_place(const rule_data& rule) {
  const rule_kind& kind = *rule.kind;
  return (kind.has_place() && !rule.within) || kind.arguments == takes::row ||
         kind.arguments == takes::places_and_sets;
}

}  // namespace

bool needs_lists_apart(const rule_data& rule) {
  return (rule.by_list && !has_set_for_each_place(rule)) || (rule.keys && rule.keys->by_list);
}

std::vector<std::uint32_t> list_starts_of(const description& product) {
  check_limit("the number of items in a product with rules", product.items(), limits::width);
  std::vector<std::uint32_t> starts(product.sizes.size() + 1);
  std::partial_sum(product.sizes.begin(), product.sizes.end(), starts.begin() + 1);
  return starts;
}

const std::vector<std::uint32_t>& rule_resolver::list_starts() const {
  if (list_starts_.empty()) list_starts_ = list_starts_of(plain_);
  return list_starts_;
}

std::optional<rule_data> rule_resolver::resolve(const rule_data& written) const {
  const rule_kind& kind = *written.kind;
  if (kind.has_range() && !written.range)
    refuse_rule(written, " needs at_least, at_most or exactly");
  const bool is_score = written.goal && written.goal->kind != aim::is::wish;
  if (written.table && !is_score)
    refuse_rule(written, " is a statistic for a goal, and no rule: ask for its least or its most");
  if (written.table || (is_score && &kind == &imbalance_rule && space_.groups)) {
    check_symbols(written);
    return std::nullopt;
  }
  if (space_.groups) return resolve_for_groups(written);
  const bool lacks_place = check_places(written);
  check_family(written);
  check_sizes(written);
  check_symbols(written);
  if (written.given) check_given(written);
  const bool renumbers = written.by_list || space_.is_by_list();
  const bool settles =
      kind.settle != nullptr && (&kind != &pin_rule || written.numbers.size() != 1);
  if (!lacks_place && !renumbers && !settles && !written.within &&
      kind.view == rule_kind::sees::symbols)
    return std::nullopt;

  rule_data rule = written;
  rule.text = text_of(written);
  if (lacks_place) {
    settle_as(rule, &kind != &pin_rule && &kind != &allow_rule);
    return rule;
  }
  if (rule.within) rule.within = from_start(*rule.within);
  if (renumbers) renumber_for_product(rule);
  if (kind.view != rule_kind::sees::symbols) find_keys(rule);
  if (kind.settle != nullptr) kind.settle(rule, space_);
  return rule;
}

std::optional<rule_data> rule_resolver::resolve_for_groups(const rule_data& written) const {
  if (written.kind == &machine_rule || written.terms) return std::nullopt;
  check_symbols(written);
  if (written.kind == &apart_rule) check_sizes(written);
  rule_data rule = written;
  rule.text = text_of(written);
  if (rule.kind->view != rule_kind::sees::symbols) find_keys(rule);
  settle_for_groups(rule, space_);
  return rule;
}

bool rule_resolver::check_places(const rule_data& rule) const {
  const auto is_lacking = [&](std::int64_t place) {
    if (space_.place_from(place) < space_.width) return false;
    if (rule.may_overhang) return true;
    refuse_rule(rule, " names place ", place, ", but a row has ", space_.width,
                " places, counted from 0");
  };
  if (rule.within) {
    std::ranges::for_each(*rule.within, is_lacking);
    return false;
  }
  return rule.kind->has_place() ? is_lacking(rule.place)
                                : std::ranges::any_of(rule.places, is_lacking);
}

std::vector<std::int64_t> rule_resolver::from_start(std::span<const std::int64_t> places) const {
  std::vector<std::int64_t> found;
  for (const std::int64_t place : places) {
    if (space_.place_from(place) < space_.width)
      found.push_back(static_cast<std::int64_t>(space_.place_from(place)));
  }
  std::ranges::sort(found);
  found.erase(std::ranges::unique(found).begin(), found.end());
  return found;
}

void rule_resolver::check_family(const rule_data& rule) const {
  const rule_kind& kind = *rule.kind;
  if (kind.keeps == nullptr) {
    refuse_rule(
        rule, " is about groups, and these rows are ", plain_.kind->name,
        kind.has_one_set()
            ? "; to keep the entries of one key from each other in a row, use no_equal_neighbours "
              "or min_gap"
            : "");
  }
  if (kind.needs_different_items && space_.has_copies)
    refuse_rule(rule, " needs items that all differ and are used at most once");
  // Such a rule stands in for the family's machine.
  if (kind.needs_different_items && !plain_.kind->picks_freely)
    refuse_rule(rule, " has no meaning for ", plain_.kind->name);
  if (kind.needs_all_items && space_.reuses)
    refuse_rule(rule, " needs rows that use each item once");
  if (kind.needs_all_items && !space_.uses_all)
    refuse_rule(rule, " needs rows that use all ", plain_.items(), " items, but k is ",
                plain_.width);
  if (kind.reads_given_list && space_.is_by_list())
    refuse_rule(rule, " needs one list of items, and a product of different lists has none");
}

void rule_resolver::check_sizes(const rule_data& rule) const {
  const std::size_t size = rule.sets();
  const rule_kind::takes arguments = rule.kind->arguments;
  const auto refuse_size = [&](std::size_t given, const char* things) {
    refuse_rule(rule, " has ", given, things, ", but needs one for each of the ", space_.width,
                " places");
  };
  if (arguments == takes::labels && size != space_.width) refuse_size(size, " labels");
  if (arguments == takes::size && rule.size == 0)
    refuse_rule(rule, " needs words of 1 key or more");
  if (arguments == takes::row && size < space_.width) refuse_size(size, " items");
  if (rule.weights && (rule.weights->size() < space_.width ||
                       (rule.weights->size() > space_.width && !rule.may_overhang)))
    refuse_size(rule.weights->size(), " weights");
  if ((rule.kind->has_pair() && size != 2) ||
      (arguments == takes::places_and_sets && size != rule.places.size()))
    refuse_rule(rule, " cannot have ", size, " items");
}

void rule_resolver::check_symbols(const rule_data& rule) const {
  const bool is_product = plain_.kind->sizes == family::sized_by::lists;
  const auto symbols_if = [&](bool by_list) {
    return by_list || plain_.groups ? plain_.items() : plain_.symbols();
  };
  if (!is_product && (rule.by_list || (rule.keys && rule.keys->by_list)))
    refuse_rule(rule, " was made for a product, and this is none");
  const std::uint64_t symbols =
      rule.kind->arguments == takes::labels ? rule.sets() : symbols_if(rule.by_list);
  // A shorter part of a product lacks the later lists.
  const bool may_name_more = rule.may_overhang && is_product;
  for (const std::uint32_t symbol : rule.numbers) {
    if (symbol >= symbols && !(may_name_more && rule.by_list))
      refuse_rule(rule, " names symbol ", symbol, ", but symbols must be below ", symbols);
  }
  if (!rule.keys) return;
  const std::size_t keys = rule.keys->of_symbol.size();
  const std::uint64_t needed = symbols_if(rule.keys->by_list);
  if (keys < needed || (keys > needed && !may_name_more))
    refuse_rule(rule, " has ", keys, " keys, but needs one for each of the ", needed, " symbols");
}

void rule_resolver::check_given(const rule_data& rule) const {
  std::vector<std::uint32_t> counts = rule.given->counts();
  counts.resize(std::max<std::size_t>(counts.size(),
                                      std::min<std::size_t>(space_.symbols, limits::width + 1)));
  for (std::uint32_t symbol = 0; symbol < counts.size(); ++symbol) {
    std::uint32_t copies = symbol < space_.symbols ? 1 : 0;
    if (copies > 0 && plain_.has_classes()) copies = plain_.sizes[symbol];
    if (counts[symbol] != copies)
      refuse_rule(rule, " is given a row with ", counts[symbol], " of symbol ", symbol,
                  ", but the items have ", copies);
  }
}

std::vector<std::uint32_t> rule_resolver::in_own_list(const rule_data& rule, const_row_span symbols,
                                                      std::size_t place) const {
  const std::size_t list = place % plain_.sizes.size();
  std::vector<std::uint32_t> found;
  for (const std::uint32_t symbol : symbols) {
    // Below the list's first, this wraps to past its last.
    const std::uint32_t entry = symbol - (rule.by_list ? list_starts()[list] : 0);
    if (entry < plain_.sizes[list]) found.push_back(space_.first_at(place) + entry);
  }
  return found;
}

std::vector<std::uint32_t> rule_resolver::in_every_list(const rule_data& rule,
                                                        const_row_span symbols) const {
  std::vector<std::uint32_t> found;
  if (rule.by_list) {
    found.assign(symbols.begin(), std::ranges::lower_bound(symbols, space_.symbols));
    return found;
  }
  for (std::size_t list = 0; list < plain_.sizes.size(); ++list)
    std::ranges::copy(in_own_list(rule, symbols, list), std::back_inserter(found));
  return found;
}

void rule_resolver::renumber_for_product(rule_data& rule) const {
  const rule_kind& kind = *rule.kind;
  std::size_t sets = kind.arguments == takes::row ? space_.width : rule.sets();
  if (kind.has_one_set()) sets = 1;
  rule_data renumbered;
  for (std::size_t at = 0; at < sets; ++at) {
    const const_row_span symbols = kind.has_one_set() ? rule.numbers : rule.set(at);
    if (!has_set_for_each_place(rule)) {
      renumbered.add_set(in_every_list(rule, symbols));
      continue;
    }
    std::size_t place = kind.has_place() ? space_.place_of(rule) : at;
    if (kind.arguments == takes::places_and_sets) place = space_.place_from(rule.places[at]);
    renumbered.add_set(in_own_list(rule, symbols, place));
  }
  rule.numbers = std::move(renumbered.numbers);
  rule.ends = kind.has_one_set() ? std::vector<std::uint32_t>{} : std::move(renumbered.ends);

  if (kind.view == rule_kind::sees::symbols || (rule.keys && rule.keys->by_list)) return;
  if (!rule.keys && kind.has_one_set() && !rule.is_about_all) return;
  // Keys by position in a list become keys by symbol.
  const key_table by_position = numbered(std::views::iota(0U, rule.keys ? 0 : plain_.symbols()));
  const key_table& old = rule.keys ? *rule.keys : by_position;
  key_table keys{.of_symbol = {}, .values = old.values, .by_list = true};
  for (const std::uint32_t size : plain_.sizes)
    keys.of_symbol.insert(keys.of_symbol.end(), old.of_symbol.begin(),
                          old.of_symbol.begin() + size);
  rule.keys = std::make_shared<const key_table>(std::move(keys));
}

void rule_resolver::find_keys(rule_data& rule) const {
  const bool is_about_all = rule.is_about_all || !rule.kind->has_one_set();
  if (!rule.keys) {
    rule.key_of =
        is_about_all ? symbol_keys::each_of(space_.symbols) : symbol_keys::one_set(rule.numbers);
    if (is_about_all) drop_absent_keys(rule);
    return;
  }
  const std::vector<std::uint32_t>& all = rule.keys->of_symbol;
  std::vector<std::uint32_t> labels(space_.symbols, symbol_keys::none);
  if (is_about_all) std::copy_n(all.begin(), labels.size(), labels.begin());
  for (const std::uint32_t symbol : rule.numbers) labels[symbol] = all[symbol];
  rule.key_of = symbol_keys::from_labels(std::move(labels), all.size());
  drop_absent_keys(rule);
}

// A symbol with no copies is not in the list, so no rule asks for its key.
void rule_resolver::drop_absent_keys(rule_data& rule) const {
  if (std::ranges::count(space_.counts, 0U) == 0) return;
  rule.key_of = rule.key_of.only([&](const_row_span members) {
    return std::ranges::any_of(members, [&](auto symbol) { return space_.copies_of(symbol) > 0; });
  });
}

}  // namespace permdex::detail
