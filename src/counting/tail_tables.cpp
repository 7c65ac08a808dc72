#include "counting/tail_tables.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/on_demand.hpp"
#include "counting/assembly.hpp"
#include "counting/by_graph.hpp"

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
                                                    duration spent) const {
  std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock || tables_are_forbidden()) return nullptr;
  for (const auto& each : records_.recent) {
    if (each && each->has(index)) return each;
  }
  if (!is_due(rows, index, spent)) return nullptr;
  std::size_t places = records_.places;
  lock.unlock();

  const auto start = std::chrono::steady_clock::now();
  std::shared_ptr<const tail_table> made = make(rows, index, places);
  const duration taken = std::chrono::steady_clock::now() - start;
  if (!lock.try_lock()) return made;
  records_.price = made ? taken : 4 * std::max(taken, records_.price);
  records_.places = places;
  if (made) {
    std::ranges::rotate(records_.recent, records_.recent.begin() + 1);
    records_.recent.back() = made;
  }
  return made;
}

bool tail_tables::is_due(const numbering& rows, const integer& index, duration spent) const {
  if (work_before_tables == 0) return true;
  // A walk that has run off the end of a table that paid for itself needs the next.
  const auto price = std::chrono::duration_cast<std::chrono::nanoseconds>(records_.price).count();
  for (const auto& each : records_.recent) {
    if (each && (index == each->end || index + 1 == each->first) &&
        each->end - each->first > price / 2)
      return true;
  }
  const std::size_t stretch = std::hash<integer>{}(index >> 26);
  account& own = records_.accounts[stretch % records_.accounts.size()];
  own = {stretch, (own.stretch == stretch ? own.spent : duration{}) + spent};
  // Within a word, a table of the whole space may be about to come.
  if (own.spent < records_.price * (rows.word_count() ? 16 : 4)) return false;
  own.spent = {};
  return true;
}

std::shared_ptr<const tail_table> tail_tables::make(const numbering& rows, const integer& index,
                                                    std::size_t& places) const {
  // Making a table takes about as long as writing a twentieth of this many rows from it.
  constexpr std::uint64_t enough_rows = 1U << 26U;
  const rule_set& rules = rules_.get([&] { return rule_set(shape_); });
  const std::size_t width = rows.width();
  row_buffer row(width);
  rows.unrank(index, row.data());
  const auto with_places = [&](std::size_t size) {
    return graph_under(rules, {row.data(), width - size});
  };

  places = std::min(places, width);
  std::optional<tail_graph> best = with_places(places);
  const bool may_grow = best.has_value();
  while (!best && places > 1) best = with_places(places = places * 3 / 4);
  while (may_grow && best && places < width && best->graph[0].count(0) < enough_rows) {
    const std::size_t more = std::min(places + 1 + (places / 12), width);
    std::optional<tail_graph> larger = with_places(more);
    if (!larger) break;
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
