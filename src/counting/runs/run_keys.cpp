#include "counting/runs/run_keys.hpp"

#include <algorithm>

#include "automaton/state.hpp"

namespace permdex::detail {
namespace {

class run_key_finder {
 public:
  explicit run_key_finder(const setting& space)
      : space_(space),
        enemies_(space.symbols, class_set(space.symbols)),
        keys_{std::vector(space.symbols, symbol_keys::none), {}} {}

  void keep_apart(const_row_span xs, const_row_span ys) {
    for (const auto& [own, others] : {std::pair{xs, ys}, {ys, xs}}) {
      class_set all(space_.symbols);
      for (const std::uint32_t symbol : others) all.add(symbol);
      for (const std::uint32_t symbol : own) enemies_[symbol].add(all);
    }
  }

  /// Returns false if the key overlaps another.
  bool add(const_row_span members, std::uint32_t longest) {
    const std::uint32_t earlier = keys_.of_symbol[members[0]];
    const auto is_alike = [&](std::uint32_t symbol) { return keys_.of_symbol[symbol] == earlier; };
    if (!std::ranges::all_of(members, is_alike)) return false;
    if (earlier != symbol_keys::none) {
      keys_.longest[earlier] = std::min(keys_.longest[earlier], longest);
      return std::cmp_equal(std::ranges::count(keys_.of_symbol, earlier), members.size());
    }
    for (const std::uint32_t symbol : members)
      keys_.of_symbol[symbol] = static_cast<std::uint32_t>(keys_.longest.size());
    keys_.longest.push_back(longest);
    return true;
  }

  /// Symbols that are kept apart are a key with runs of one, if each is kept from all the others.
  std::optional<run_keys> finish() {
    std::vector<bool> is_done(space_.symbols);
    for (std::uint32_t symbol = 0; symbol < space_.symbols; ++symbol) {
      if (enemies_[symbol].size() == 0) continue;
      if (space_.copies_of(symbol) > 1 && !enemies_[symbol].has(symbol)) return std::nullopt;
      enemies_[symbol].add(symbol);
    }
    for (std::uint32_t symbol = 0; symbol < space_.symbols; ++symbol) {
      if (is_done[symbol] || enemies_[symbol].size() == 0) continue;
      std::vector<std::uint32_t> members;
      enemies_[symbol].for_each([&](std::uint32_t each) { members.push_back(each); });
      for (const std::uint32_t each : members) {
        if (!std::ranges::equal(enemies_[each].words(), enemies_[symbol].words()))
          return std::nullopt;
        is_done[each] = true;
      }
      if (!add(members, 1)) return std::nullopt;
    }
    return std::move(keys_);
  }

 private:
  const setting& space_;
  std::vector<class_set> enemies_;
  run_keys keys_;
};

}  // namespace

std::optional<run_keys> run_keys::find(const rule_set& rules) {
  if (!rules.has_only({&apart_rule, &no_equal_neighbours_rule, &max_run_rule})) return std::nullopt;
  run_key_finder finder(rules.space());
  for (const rule_data* rule : rules.all()) {
    if (rule->kind == &apart_rule) finder.keep_apart(rule->set(0), rule->set(1));
    for (std::uint32_t key = 0; key < rule->key_of.size(); ++key) {
      const const_row_span members = rule->key_of.members(key);
      if (rule->size == 1) {
        finder.keep_apart(members, members);
      } else if (rule->size == 0 || !finder.add(members, static_cast<std::uint32_t>(rule->size))) {
        return std::nullopt;
      }
    }
  }
  return finder.finish();
}

}  // namespace permdex::detail
