#include "counting/tail_tables.hpp"

#include <algorithm>
#include <utility>

#include "base/on_demand.hpp"
#include "numbering/blocks.hpp"

namespace permdex::detail {

tail_tables::table_ptr tail_tables::find(const numbering& rows, const integer& index,
                                         const table_ptr& held, stepping before) const {
  if (tables_are_forbidden()) return nullptr;
  const auto has_index = [&](const table_ptr& each) { return each && each->has(index); };
  table_ptr found = has_index(held) ? held : nullptr;
  std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock) return found;
  earn(before);
  const auto* kept = std::ranges::find_if(records_.recent, has_index);
  if (kept != records_.recent.end()) found = *kept;
  if (found ? !is_outgrown(*found) : !is_due(index, held, before.spent)) return found;
  const table_ptr made = make(rows, index, before.last_row, lock);
  return made ? made : found;
}

void tail_tables::earn(stepping before) const {
  constexpr double share_of_steps = 1.0 / 16;
  // The least, since some steps also pay for a jump or a graph.
  if (before.rows >= least_block_rows)
    records_.time_of_step = std::min(records_.time_of_step, before.spent / before.rows);
  const duration saved = records_.time_of_step * served_.exchange(0, std::memory_order_relaxed);
  const duration repaid = std::min(saved, records_.debt);
  records_.debt -= repaid;
  records_.credit += (before.spent * share_of_steps) + repaid + ((saved - repaid) / 2);
  records_.next.until_growth -= before.spent;
}

bool tail_tables::is_worth(const tail_table& table, duration price) const {
  return records_.time_of_step * table.size() > price;
}

bool tail_tables::is_outgrown(const tail_table& table) const {
  return table.allowance < tail_table::full_allowance &&
         records_.credit > std::max(8 * table.allowance, records_.price);
}

bool tail_tables::is_due(const integer& index, const table_ptr& held, duration spent) const {
  if (tables_are_forced()) return true;
  const std::size_t stretch = std::hash<integer>{}(index >> 26);
  account& own = records_.accounts[stretch % records_.accounts.size()];
  own = {stretch, (own.stretch == stretch ? own.spent : duration{}) + spent};
  if (records_.credit < records_.price) return false;
  // A walk that has run off the end of a table that paid for itself needs the next.
  const auto is_left = [&](const table_ptr& each) {
    return each && each->borders(index) && is_worth(*each, records_.price);
  };
  if (is_left(held) || std::ranges::any_of(records_.recent, is_left)) return true;
  // Short reads here and there need none.
  if (own.spent < 2 * records_.price) return false;
  own.spent = {};
  return true;
}

tail_tables::table_ptr tail_tables::make(const numbering& rows, const integer& index,
                                         const_row_span known_row,
                                         std::unique_lock<std::mutex>& lock) const {
  const duration allowance = tables_are_forced()
                                 ? tail_table::full_allowance
                                 : std::min(records_.credit, tail_table::full_allowance);
  // Taken now, so that two threads cannot spend the same credit.
  records_.credit -= allowance;
  tail_depth depth = records_.next;
  lock.unlock();

  const auto start = std::chrono::steady_clock::now();
  const rule_set& rules = rules_.get([&] { return rule_set(shape_); });
  row_buffer row(known_row);
  if (known_row.empty()) {
    row.reset(rows.width());
    rows.unrank(index, row.data());
  }
  table_ptr made = make_tail_table(rules, row, index, allowance, depth);
  const duration taken = std::chrono::steady_clock::now() - start;
  if (!lock.try_lock()) return made;

  records_.credit += allowance - taken;
  records_.debt = taken;
  const duration raised =
      std::min<duration>(2 * std::max(taken, records_.price), std::chrono::minutes(1));
  records_.price = made && is_worth(*made, taken) ? taken : raised;
  depth.until_growth -= taken;
  records_.next = depth;
  if (made) {
    std::ranges::rotate(records_.recent, records_.recent.end() - 1);
    records_.recent.front() = made;
  }
  return made;
}

}  // namespace permdex::detail
