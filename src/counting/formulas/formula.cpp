// Pins and blocks, and with them parity; or no_mirrors alone.

#include <algorithm>

#include "counting/formulas/closed_forms.hpp"
#include "counting/method.hpp"

namespace permdex::detail {

std::shared_ptr<const numbering> count_by_formula(counting_job& job) {
  const rule_set& rules = job.rules;
  const description& plain = rules.plain();
  // The others have no use for a base that is slow to make, or past a limit of its own.
  if (rules.has_copies() && !rules.space().uses_all && !rules.has_only({})) return nullptr;
  const base_space& base = job.base();
  std::vector<const rule_data*> rest = base.rest;
  std::erase_if(rest, [](const rule_data* rule) { return is_idle(*rule); });
  if (rest.empty() || base.rows->word_count() == 0U) return base.rows;
  const rule_kind* kind = rest.front()->kind;
  if (kind != rest.back()->kind || plain.kind->sorted || base.rows->word_count() == 1U)
    return nullptr;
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

}  // namespace permdex::detail
