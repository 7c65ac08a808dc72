// Spaces with more rows than a word holds, each beside lexicographic order of its width.

#include <memory>
#include <set>

#include <permdex/permdex.hpp>

#include "../tests/plain_twins.hpp"
#include "../tests/sized_jobs.hpp"
#include "comparison.hpp"

namespace {

using permdex::integer;
using permdex::rule;
using permdex::space;

struct wide_jobs {
  std::vector<integer> indexes, found_indexes;
  std::vector<std::uint8_t> rows, found_rows, filled;
};

/// Some rows of `found` beside one jump each in a new space that builds no tables.
bool agrees_with_plain(const sized::example& kind, const std::vector<std::uint8_t>& found,
                       const std::function<integer(std::size_t)>& index_of) {
  permdex::test::plain_jumps plain(kind.make);
  const std::size_t width = kind.make().width();
  const std::size_t count = found.size() / width;
  bool agrees = true;
  for (std::size_t r = 0; r < count; r += 1 + (count / 50))
    agrees &= std::ranges::equal(plain(index_of(r)), std::span{found}.subspan(r * width, width));
  return agrees;
}

void add_wide(const sized::example& kind) {
  const space rows = kind.make();
  const std::size_t width = rows.width();
  const auto data = std::make_shared<wide_jobs>();
  permdex::generator source(1);
  // The times are those of a long job, which has earned its tables.
  rows.prepare();
  // A method's own jump is the slowest, by far.
  const int indexes = rows.jumps_by() == rows.method() && rows.method() != "formula" ? 18 : 4'096;
  for (int r = 0; r < indexes; ++r) {
    const auto row = rows.random(source);
    data->rows.insert(data->rows.end(), row.begin(), row.end());
    data->indexes.push_back(rows.rank(row));
  }
  data->found_rows.resize(data->rows.size());
  data->found_indexes.resize(data->indexes.size());
  data->filled.resize(240'000 / width * width);
  const std::string table = "wide";
  add_cell(
      kind.name, "unrank", data->indexes.size(),
      [=] {
        std::uint8_t* row = data->found_rows.data();
        for (const integer& index : data->indexes)
          rows.unrank(index, std::span{std::exchange(row, row + width), width});
      },
      [=] {
        return agrees_with_plain(kind, data->found_rows, [&](auto r) { return data->indexes[r]; });
      },
      table);
  add_cell(
      kind.name, "rank", data->indexes.size(),
      [=] {
        const std::uint8_t* row = data->rows.data();
        for (integer& index : data->found_indexes)
          index = rows.rank(std::span{std::exchange(row, row + width), width});
      },
      [=] {
        return agrees_with_plain(kind, data->rows, [&](auto r) { return data->found_indexes[r]; });
      },
      table);
  // Like a long walk, each run goes on from the one before, and is long enough to need new tables.
  constexpr std::size_t buffers = 256;
  const std::size_t count = data->filled.size() / width;
  const auto first = std::make_shared<integer>(data->indexes[0]);
  add_cell(
      kind.name, "fill", buffers * count,
      [=] {
        for (std::size_t each = 0; each < buffers; ++each) rows.fill(*first += count, data->filled);
      },
      [=] { return agrees_with_plain(kind, data->filled, [&](auto r) { return *first + r; }); },
      table);
}

std::vector<sized::example> wide_spaces() {
  const auto toward_last = [](auto i) { return rule::before({i + 1, i / 3}); };
  const auto guests = [] {
    return space::circular(40).where({rule::no_equal_neighbours().by(sized::in_groups(10, 4))});
  };
  const auto squad = [] {
    return space::permutations(100, 24).where(
        {rule::count({.at_most = 2}).by(sized::in_groups(20, 5))});
  };
  const auto two_bans = [](auto i) { return rule::forbid(i, {i, (i + 1) % 30}); };
  const auto three_bans = [](auto i) { return rule::forbid(i, {i, (i + 1) % 26, (i + 2) % 26}); };
  const auto named_and_even = [] {
    const auto apart = [](auto i) { return rule::apart(2 * i, (2 * i) + 2); };
    return space::permutations(24).where(sized::each(11, apart, {rule::even()}));
  };
  std::vector<sized::example> all = sized::past_a_word();
  all.insert(all.end(),
             {{"40 tasks with 40 edges", [] { return sized::tasks(40, 40); }},
              {"40 tasks that each wait for three or none",
               [=] { return space::permutations(40).where(sized::each(39, toward_last)); }},
              {"40 round a table, 10 households apart", guests},
              {"24 of 100, at most 2 of each of 20 keys", squad},
              {"a ring of 30 places with two bans each",
               [=] { return space::permutations(30).where(sized::each(30, two_bans)); }},
              {"a ring of 26 places with three bans each",
               [=] { return space::permutations(26).where(sized::each(26, three_bans)); }},
              {"24 items, 12 named, even", named_and_even}});
  return all;
}

}  // namespace

void add_spaces_past_a_word() {
  std::set<std::size_t> widths;
  for (const sized::example& kind : wide_spaces()) {
    add_wide(kind);
    widths.insert(kind.make().width());
  }
  for (const std::size_t width : widths)
    add_wide({std::to_string(width), [=] { return space::permutations(width); }});
}
