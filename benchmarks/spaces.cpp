// Each operation on each everyday space.

#include <algorithm>
#include <memory>

#include <permdex/permdex.hpp>

#include "../tests/plain_twins.hpp"
#include "../tests/sized_spaces.hpp"
#include "baselines.hpp"
#include "comparison.hpp"

namespace {

using permdex::space;
using entries = std::vector<std::uint8_t>;

constexpr std::size_t filled_bytes = 240'000;

/// Rows by one jump each in a new space that builds no tables: what every result must equal.
entries plain_rows(const sized::example& kind, const std::vector<std::uint64_t>& indexes) {
  permdex::test::plain_jumps plain(kind.make);
  entries all;
  for (const std::uint64_t index : indexes)
    std::ranges::copy(plain(index), std::back_inserter(all));
  return all;
}

void add_fill(const sized::example& kind, const std::string& operation, const space& part) {
  const std::size_t count = filled_bytes / part.width();
  const permdex::integer first = (part.count() / 7) + 1;
  const auto found = std::make_shared<entries>(count * part.width());
  add_cell(
      kind.name, operation, count, [=] { part.fill(first, *found); },
      [=] {
        std::vector<std::uint64_t> indexes;
        while (indexes.size() < count)
          indexes.push_back(part.true_index(first + indexes.size()).to_uint64());
        return *found == plain_rows(kind, indexes);
      });
}

void add_jumps(const sized::example& kind, const space& rows) {
  // Too many for a branch predictor to learn.
  constexpr std::size_t count = 16'384;
  struct buffers {
    std::vector<std::uint64_t> indexes, found_indexes;
    entries rows, found_rows;
  };
  const auto data = std::make_shared<buffers>();
  const std::size_t width = rows.width();
  permdex::generator source(1);
  while (data->indexes.size() < count) data->indexes.push_back(source() % rows.count().to_uint64());
  data->rows = plain_rows(kind, data->indexes);
  data->found_rows.resize(count * width);
  data->found_indexes.resize(count);
  // Emptied for the next check, so that it cannot pass on these results.
  const auto same_rows = [=] {
    return std::exchange(data->found_rows, entries(count * width)) == data->rows;
  };
  const auto same_indexes = [=] {
    return std::exchange(data->found_indexes, std::vector<std::uint64_t>(count)) == data->indexes;
  };

  add_cell(
      kind.name, "unrank_many", count, [=] { rows.unrank_many(data->indexes, data->found_rows); },
      same_rows);
  add_cell(
      kind.name, "rank_many", count, [=] { rows.rank_many(data->rows, data->found_indexes); },
      same_indexes);
  add_cell(
      kind.name, "unrank", count,
      [=] {
        std::uint8_t* row = data->found_rows.data();
        for (const std::uint64_t index : data->indexes)
          rows.unrank(index, std::span{std::exchange(row, row + width), width});
      },
      same_rows);
  add_cell(
      kind.name, "rank", count,
      [=] {
        const std::uint8_t* row = data->rows.data();
        for (std::uint64_t& index : data->found_indexes)
          index = rows.rank(std::span{std::exchange(row, row + width), width}).to_uint64();
      },
      same_indexes);
  add_cell(
      kind.name, "random_many", count,
      [=] { rows.random_many(permdex::generator(1), data->found_rows); },
      [=] {
        rows.rank_many(data->found_rows, data->found_indexes);
        return data->found_rows == plain_rows(kind, data->found_indexes);
      });
}

void add_spaces(const std::vector<sized::example>& kinds) {
  const auto set = std::make_shared<entries>(filled_bytes);
  add_cell(
      "bytes", "memset", filled_bytes, [=] { baselines::set_bytes(*set); },
      [=] { return set->back() != 0; });
  for (const sized::example& kind : kinds) {
    const space rows = kind.make();
    rows.prepare();
    add_fill(kind, "fill", rows);
    add_fill(kind, "reversed", rows.reversed());
    add_fill(kind, "shuffled", rows.shuffled(1));
    add_fill(kind, "stride", rows.stride(7));
    add_jumps(kind, rows);
  }
}

}  // namespace

void add_everyday_spaces() {
  add_spaces(sized::everyday());
}

void add_groups() {
  add_spaces({{"16 in fours", [] { return space::groups(16, {.size = 4}); }},
              {"20 in pairs", [] { return space::groups(20, {.size = 2}); }},
              {"16", [] { return space::permutations(16); }},
              {"20", [] { return space::permutations(20); }}});
}
