#pragma once

#include <span>
#include <string>

#include "support.hpp"

// Whether every way to reach a row gives the same row.
namespace permdex::test {

template <class T>
row filled(const space& of, const integer& first, std::size_t count) {
  std::vector<T> buffer(count * of.width());
  of.fill(first, buffer);
  return {buffer.begin(), buffer.end()};
}

row packed(std::span<const row> some);

/// Returns the first way that disagrees about `count` rows from `first`, or "" if none does.
/// One row in `jump_every` is also reached by a jump and ranked.
std::string disagreement(const space& of, const integer& first, std::size_t count,
                         std::size_t jump_every);
std::string disagreement_near(const space& of, const integer& index, std::size_t count);

/// `expected` are all the rows, which are in ascending order.
void expect_search_agrees(const space& of, rows expected);
void expect_parts_agree(const space& of, const rows& expected, std::uint64_t seed);
/// By the search that needs no count, which small spaces would not otherwise reach.
rows first_rows(const space& of);

/// Pearson's test that `draw` is uniform on [0, cells). It fails a fair source about once in 10^5.
testing::AssertionResult is_uniform(std::size_t cells, const std::function<integer()>& draw,
                                    std::size_t each = 300);

}  // namespace permdex::test
