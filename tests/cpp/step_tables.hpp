#pragma once

#include <functional>
#include <map>
#include <string>

#include "graph/step_table.hpp"
#include "support.hpp"

// Checks of one kind of step table. `table_of(space)` makes it.
namespace permdex::test {

inline row row_at(const detail::step_table& table, const integer& index, std::size_t width) {
  row found(width);
  table.unrank(index, found.data());
  return found;
}

/// It numbers the rows of `all` that keep the rules, and has no index for any other.
template <class TableOf>
void expect_steps_filter(TableOf table_of, const space& all, const std::vector<rule>& rules) {
  const tables none(tables::never);
  const space kept = all.where(rules);
  if (kept.count() == 0) return;
  const auto table = table_of(kept);
  ASSERT_TRUE(table);
  const rows wanted = list(kept);
  std::size_t next = 0;
  for (const row& each : list(all)) {
    const bool is_kept = next < wanted.size() && wanted[next] == each;
    ASSERT_EQ(table->rank(each.data()), is_kept ? std::optional<integer>(next) : std::nullopt);
    if (is_kept) {
      ASSERT_EQ(row_at(*table, next++, each.size()), each);
    }
  }
  EXPECT_EQ(next, wanted.size());
  EXPECT_EQ(table->rank(row(all.width(), all.symbols()).data()), std::nullopt);
}

/// It agrees with the counter on either side of each word, and of the rows that share a prefix.
template <class TableOf>
void expect_steps_at_word_edges(TableOf table_of, const space& of) {
  const tables none(tables::never);
  const auto table = table_of(of);
  ASSERT_TRUE(table);
  std::vector<integer> edges{1, of.count()};
  for (const int bits : {64, 128, 192}) edges.push_back(integer{1} << bits);
  for (const integer& parts : {integer{2}, integer{3}, integer{of.width()}})
    edges.push_back(of.count() / parts);
  for (const integer& edge : edges) {
    for (integer index = edge - 1; index <= edge && index < of.count(); index += 1) {
      const row wanted = of.unrank(index);
      EXPECT_EQ(row_at(*table, index, of.width()), wanted);
      EXPECT_EQ(table->rank(wanted.data()), index);
    }
  }
}

using growing_spaces = std::map<std::string, std::function<space(std::uint32_t)>>;

/// The same for the sizes of each kind whose counts are just below and above each word.
template <class TableOf>
void expect_steps_around_each_word(TableOf table_of, const growing_spaces& kinds,
                                   std::uint32_t smallest) {
  const tables none(tables::never);
  for (const auto& [name, make] : kinds) {
    std::uint32_t n = smallest;
    for (const std::size_t bits : {64, 128, 192, 256}) {
      while (make(n).count().bit_width() <= bits) ++n;
      SCOPED_TRACE(name + " " + std::to_string(n));
      expect_steps_at_word_edges(table_of, make(n - 1));
      if (bits < 256) expect_steps_at_word_edges(table_of, make(n));
    }
  }
}

}  // namespace permdex::test
