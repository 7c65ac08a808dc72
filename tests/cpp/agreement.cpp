#include "agreement.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <set>

#include <permdex/detail/cursor.hpp>

#include "space/selection.hpp"
#include "uncounted/row_search.hpp"

namespace permdex::test {
namespace {

template <class T>
bool batches_agree(const space& of, const std::vector<std::uint64_t>& indexes,
                   const row& expected) {
  std::vector<T> buffer(expected.size());
  of.unrank_many(indexes, buffer);
  std::vector<std::uint64_t> ranks(indexes.size(), 7);
  of.rank_many(buffer, ranks);
  return std::ranges::equal(buffer, expected) && ranks == indexes;
}

std::string batch_disagreement(const space& of, const integer& first, const rows& stepped,
                               std::size_t jump_every) {
  const std::size_t count = stepped.size();
  if (!(first + count).fits_uint64()) return "";
  std::vector<std::uint64_t> indexes;
  rows chosen;
  for (std::size_t r = 0; r < count; r += jump_every) {
    indexes.push_back(first.to_uint64() + count - 1 - r);
    chosen.push_back(stepped[count - 1 - r]);
  }
  if (!batches_agree<std::uint32_t>(of, indexes, packed(chosen))) return "batches, 32 bits";
  if (of.symbols() <= 256 && !batches_agree<std::uint8_t>(of, indexes, packed(chosen)))
    return "batches, 8 bits";
  return "";
}

}  // namespace

row packed(std::span<const row> some) {
  row entries;
  for (const row& each : some) entries.insert(entries.end(), each.begin(), each.end());
  return entries;
}

std::string disagreement(const space& of, const integer& first, std::size_t count,
                         std::size_t jump_every) {
  if (count == 0) return list(of).empty() ? "" : "for_each";
  detail::cursor cursor(of);
  cursor.set_next(first);
  detail::row_buffer buffer;
  rows stepped;
  while (stepped.size() < count && cursor.next(buffer))
    stepped.emplace_back(buffer.begin(), buffer.end());
  for (std::size_t r = count; r-- > 0;) {
    if (!cursor.prev(buffer) || !std::ranges::equal(buffer, stepped[r])) return "stepping back";
    if (r % jump_every != 0 && r + 1 != count) continue;
    if (of.unrank(first + r) != stepped[r]) return "unrank at " + (first + r).to_string();
    if (of.rank(stepped[r]) != first + r) return "rank at " + (first + r).to_string();
  }
  const row expected = packed(stepped);
  if (filled<std::uint32_t>(of, first, count) != expected) return "fill, 32 bits";
  if (of.symbols() <= 65'536 && filled<std::uint16_t>(of, first, count) != expected)
    return "fill, 16 bits";
  if (of.symbols() <= 256 && filled<std::uint8_t>(of, first, count) != expected)
    return "fill, 8 bits";

  const space part = of.slice(first, first + count);
  if (list(part) != stepped) return "for_each";
  if (!std::ranges::equal(list(part.reversed()), std::views::reverse(stepped))) return "reversed";

  return batch_disagreement(of, first, stepped, jump_every);
}

std::string disagreement_near(const space& of, const integer& index, std::size_t count) {
  const integer first = std::max<integer>(0, std::min(index - (count / 2), of.count() - count));
  count = detail::at_most(of.count() - first, count);
  return disagreement(of, first, count, of.width() > 32 ? count : 7);
}

void expect_search_agrees(const space& of, rows expected) {
  const auto passes = [](std::span<const std::uint32_t> start) {
    return (start.back() + start.size()) % 4 != 0;
  };
  std::erase_if(expected, [&](const row& each) {
    return std::ranges::any_of(identity(each.size()),
                               [&](std::size_t p) { return !passes({each.data(), p + 1}); });
  });
  rows found;
  search(of, passes, [&](auto each) { found.emplace_back(each.begin(), each.end()); });
  EXPECT_EQ(found, expected);
}

void expect_parts_agree(const space& of, const rows& expected, std::uint64_t seed) {
  rows joined;
  for (int i = 0; i < 3; ++i) std::ranges::copy(list(of.shard(i, 3)), std::back_inserter(joined));
  EXPECT_EQ(joined, expected);
  for (const space& part : {of.stride(3), of.shuffled(seed)}) {
    const rows some = list(part.slice(0, detail::at_most(part.count(), 60)));
    for (std::size_t r = 0; r < some.size(); ++r)
      ASSERT_EQ(some[r], expected[part.true_index(r).to_uint64()]);
  }
  generator source(seed);
  const rows drawn = of.sample(std::min<std::size_t>(expected.size(), 5), source);
  EXPECT_EQ(std::set(drawn.begin(), drawn.end()).size(), drawn.size());
  for (const row& each : drawn) {
    EXPECT_TRUE(std::ranges::binary_search(expected, each));
    EXPECT_TRUE(std::ranges::binary_search(expected, of.random(source)));
  }
  std::atomic<std::size_t> visited = 0;
  parallel_for_each(of, [&](auto) { ++visited; }, 2);
  EXPECT_EQ(visited, expected.size());
}

rows first_rows(const space& of) {
  rows found;
  const detail::rule_set* rules = detail::space_access::rows(of).source().rules();
  if (rules == nullptr) return list(of);
  detail::row_search search(*rules);
  while (search.next(UINT32_MAX) == detail::row_search::outcome::found)
    found.emplace_back(search.row().begin(), search.row().end());
  return found;
}

testing::AssertionResult is_uniform(std::size_t cells, const std::function<integer()>& draw,
                                    std::size_t each) {
  std::vector<double> seen(cells);
  for (std::size_t i = 0; i < cells * each; ++i) ++seen.at(draw().to_uint64());
  double statistic = 0;
  const auto expected = static_cast<double>(each);
  for (const double count : seen) statistic += std::pow(count - expected, 2) / expected;
  // The Wilson-Hilferty approximation to the chi-square quantile.
  const auto freedom = static_cast<double>(cells - 1);
  const double spread = 2 / (9 * freedom);
  const double limit = freedom * std::pow(1 - spread + (4.27 * std::sqrt(spread)), 3);
  if (statistic < limit) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "chi-square " << statistic << " is past " << limit;
}

}  // namespace permdex::test
