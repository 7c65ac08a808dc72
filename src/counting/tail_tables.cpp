#include "counting/tail_tables.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/on_demand.hpp"
#include "counting/assembly.hpp"
#include "counting/by_graph.hpp"
#include "numbering/blocks.hpp"

namespace permdex::detail {
namespace {

struct tail_graph {
  counted_graph graph;
  std::unique_ptr<const stock> supply;
};

/// Of the rows with this prefix. Nothing if that takes more than a few milliseconds.
std::optional<tail_graph> graph_under(const rule_set& rules, const_row_span prefix) {
  try {
    budget limit(limits::table_bytes, quick_steps / 15);
    assembly machines(rules, grouping::none, limit);
    workshop& parts = machines.parts();
    for (std::size_t place = 0; place < prefix.size(); ++place) {
      const std::array symbol{rules.space().first_at(place) + prefix[place]};
      parts.allowed(place).keep_only(parts.groups_of(symbol));
    }
    counted_graph graph(machines.finish(), limit);
    if (!graph[0].count(0).fits_uint64()) return std::nullopt;
    return tail_graph{std::move(graph), machines.take_stock()};
  } catch (const over_budget&) {
    return std::nullopt;
  }
}

}  // namespace

std::shared_ptr<const tail_table> tail_tables::find(const numbering& rows, const integer& index,
                                                    stepping before) const {
  std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock || tables_are_forbidden()) return nullptr;
  for (const auto& each : records_.recent) {
    if (each && each->has(index)) return each;
  }
  if (!is_due(rows, index, before)) return nullptr;
  depth size = records_.next;
  lock.unlock();

  const auto start = std::chrono::steady_clock::now();
  std::shared_ptr<const tail_table> made = make(rows, index, size);
  const duration taken = std::chrono::steady_clock::now() - start;
  if (!lock.try_lock()) return made;
  const duration raised =
      std::min<duration>(4 * std::max(taken, records_.price), std::chrono::minutes(1));
  records_.price = made && is_worth(*made, taken) ? taken : raised;
  records_.next = {size.places, size.until_growth - taken};
  if (made) {
    std::ranges::rotate(records_.recent, records_.recent.begin() + 1);
    records_.recent.back() = made;
  }
  return made;
}

bool tail_tables::is_worth(const tail_table& table, duration price) const {
  return records_.time_of_step * static_cast<double>((table.end - table.first).to_uint64()) > price;
}

bool tail_tables::is_due(const numbering& rows, const integer& index, stepping before) const {
  if (work_before_tables == 0) return true;
  // The least, since some steps also pay for a jump or a graph.
  if (before.rows >= least_block_rows) {
    const auto each =
        std::chrono::duration<double>{before.spent} / static_cast<double>(before.rows);
    records_.time_of_step = std::min(records_.time_of_step, each);
  }
  // A walk that has run off the end of a table that paid for itself needs the next.
  for (const auto& each : records_.recent) {
    if (each && (index == each->end || index + 1 == each->first) && is_worth(*each, records_.price))
      return true;
  }
  const std::size_t stretch = std::hash<integer>{}(index >> 26);
  account& own = records_.accounts[stretch % records_.accounts.size()];
  own = {stretch, (own.stretch == stretch ? own.spent : duration{}) + before.spent};
  // Within a word, a table of the whole space may be about to come.
  if (own.spent < records_.price * (rows.word_count() ? 16 : 4)) return false;
  own.spent = {};
  return true;
}

std::shared_ptr<const tail_table> tail_tables::make(const numbering& rows, const integer& index,
                                                    depth& size) const {
  // Making a table takes about as long as writing a twentieth of this many rows from it.
  constexpr std::uint64_t enough_rows = 1U << 26U;
  const rule_set& rules = rules_.get([&] { return rule_set(shape_); });
  const std::size_t width = rows.width();
  row_buffer row(width);
  rows.unrank(index, row.data());
  const auto with_places = [&](std::size_t last) {
    return graph_under(rules, {row.data(), width - last});
  };

  std::size_t& places = size.places = std::min(size.places, width);
  std::optional<tail_graph> best = with_places(places);
  const bool may_grow = best && size.until_growth <= duration{};
  while (!best && places > 1) best = with_places(places = places * 3 / 4);
  while (may_grow && best && places < width && best->graph[0].count(0) < enough_rows) {
    const std::size_t more = std::min(places + 1 + (places / 12), width);
    const auto start = std::chrono::steady_clock::now();
    std::optional<tail_graph> larger = with_places(more);
    if (!larger) {
      size.until_growth = 16 * (std::chrono::steady_clock::now() - start);
      break;
    }
    best = std::move(larger);
    places = more;
  }
  auto table = best ? jump_table::make(best->graph, *best->supply, std::nullopt) : nullptr;
  if (!best || !table) return nullptr;
  table->unrank(std::array<std::uint64_t, 1>{}, row.data());
  const integer first = rows.rank(row.data());
  return std::make_shared<const tail_table>(
      tail_table{first, first + best->graph[0].count(0), std::move(table)});
}

}  // namespace permdex::detail
