#include "agreement.hpp"

#include <algorithm>
#include <cmath>

#include <permdex/detail/cursor.hpp>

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
