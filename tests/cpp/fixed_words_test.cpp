// The quick paths for counts past a word, beside their plain twins.

#include <map>

#include "../sized_spaces.hpp"
#include "agreement.hpp"
#include "arithmetic/fixed_words.hpp"
#include "arithmetic/residues.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

using fixed_words = each_instruction_set;
FOR_EACH_INSTRUCTION_SET(fixed_words);

/// The ends, both sides of each word boundary, and a few more.
std::vector<integer> telling_indexes(const integer& count) {
  std::vector<integer> found{0, count - 1, count / 2, count / 3};
  for (std::size_t bits = 64; (integer{1} << bits) < count; bits += 64)
    found.insert(found.end(), {(integer{1} << bits) - 1, integer{1} << bits});
  generator source(1);
  for (int more = 0; more < 6; ++more) found.push_back(any_index(count, source));
  return found;
}

rows jumps_and_walks(const space& of) {
  rows found;
  for (const integer& index : telling_indexes(of.count())) {
    found.push_back(of.unrank(index));
    EXPECT_EQ(of.rank(found.back()), index);
  }
  // Across the end of a first entry, and so of any table for walks.
  row first = of.unrank(of.count() / 2);
  integer start = of.count() / 2;
  for (integer step = start; step > 0; step /= 2) {
    while (start >= step && of.unrank(start - step)[0] == first[0]) start -= step;
  }
  start = std::max<integer>(start - 70, 0);
  const space part = of.slice(start, start + 150);
  found.push_back(
      (of.symbols() <= 256 ? filled<std::uint8_t> : filled<std::uint16_t>)(part, 0, 150));
  found.push_back(filled<std::uint32_t>(part.reversed(), 0, 150));
  found.push_back(filled<std::uint16_t>(part.stride(3), 0, 50));
  return found;
}

void expect_twins_agree(const std::string& name, const std::function<space()>& make) {
  SCOPED_TRACE(name);
  // The same for each instruction set, and slow.
  static std::map<std::string, rows> plain;
  if (!plain.contains(name)) {
    const space of = make();
    hold(of, detail::rung::method);
    plain[name] = jumps_and_walks(of);
  }
  EXPECT_TRUE(jumps_and_walks(prepared(make())) == plain[name]);
}

TEST_P(fixed_words, spaces_past_a_word) {
  for (const sized::example& each : sized::past_a_word()) {
    // To find that their diagrams are too large takes seconds under a sanitizer.
    if (each.name.find(" 10 ") == std::string::npos && !each.name.ends_with("pairs"))
      expect_twins_agree(each.name, each.make);
  }
}

TEST_P(fixed_words, counts_on_both_sides_of_each_word) {
  using maker = std::function<space(std::uint32_t)>;
  const std::map<std::string, maker> kinds{
      {"derangements", [](auto n) { return space::derangements(n); }},
      {"partial derangements", [](auto n) { return space::derangements(n + 9, n); }},
      {"multiset", [](auto n) { return space::distinct({n, n, 2, 1, n / 2}); }},
      {"partial multiset", [](auto n) { return space::distinct({n, n, 3, n, n, n}, n); }},
      {"combinations", [](auto n) { return space::combinations(20 * n, n); }},
      {"tours", [](auto n) { return space::circular(n).where({rule::no_mirrors()}); }},
      {"before",
       [](auto n) {
         return space::permutations(n).where({rule::before({3, 1}), rule::apart(0, 2)});
       }},
      {"words",
       [](auto n) { return space::permutations_with_replacement(5, n).where({rule::max_run(2)}); }},
      {"heap", [](auto n) { return space::permutations(n, order::heap); }},
      {"plain changes", [](auto n) { return space::permutations(n, order::plain_changes); }},
      {"myrvold-ruskey", [](auto n) { return space::permutations(n, order::myrvold_ruskey); }}};
  for (const auto& [name, make] : kinds) {
    std::uint32_t n = 8;
    for (const std::size_t bits : {64, 128, 192, 256}) {
      while (make(n).count().bit_width() <= bits) ++n;
      for (const std::uint32_t size : {n - 1, n})
        expect_twins_agree(name + " " + std::to_string(size), [&, &of = make] { return of(size); });
    }
  }
}

TEST_P(fixed_words, short_rows_with_no_mirrors) {
  // The units of a place fit 32 bits up to 65,535 items.
  for (const std::uint32_t n : {300, 65'535, 65'536}) {
    for (const std::uint32_t k : {2, 3, 9}) {
      expect_twins_agree("no mirrors, " + std::to_string(k) + " of " + std::to_string(n),
                         [=] { return space::permutations(n, k).where({rule::no_mirrors()}); });
    }
  }
}

TEST_P(fixed_words, long_sweeps) {
  for (const order which : {order::plain_changes, order::myrvold_ruskey}) {
    for (const std::uint32_t n : {17, 32, 33, 64, 65}) {
      const space of = space::permutations(n, which);
      EXPECT_EQ(disagreement_near(of, of.count() / 7, std::size_t{2} * n * n), "") << n;
    }
  }
}

TEST_P(fixed_words, a_row_outside_the_space_is_still_refused) {
  for (const space& of : {make_space("lexicographic; before 0 1; apart 2 3", "30", 30),
                          make_space("distinct; no_equal_neighbours", "20,20,20,20", 80),
                          make_space("with-replacement; max_run 1", "9", 30)}) {
    const row good = prepared(of).unrank(of.count() / 2);
    for (const std::uint32_t wrong : {good[0], of.symbols(), good[1] + 256, good[1] + 65'536}) {
      row bad = good;
      bad[1] = wrong;
      EXPECT_THROW(static_cast<void>(of.rank(bad)), std::invalid_argument);
    }
  }
}

TEST_P(fixed_words, arithmetic) {
  generator source(1);
  const integer top = integer{1} << 256;
  for (int trial = 0; trial < 2'000; ++trial) {
    const integer large = trial == 0 ? top - 1 : any_index(top, source) >> (source() % 100);
    const integer small = (large >> (source() % 31)) / 2;
    const auto by = static_cast<std::uint32_t>((source() % 70'000) + 1);
    detail::uint256 rest = detail::to_fixed(large);
    const detail::uint256 unit = detail::to_fixed(small);
    EXPECT_EQ(to_integer(rest + unit), (large + small) % top);
    EXPECT_EQ(to_integer(rest * by), large * by % top);
    EXPECT_EQ(to_integer(divide(rest, by).quotient), large / by);
    EXPECT_EQ(take_units(rest, unit, scale_for(unit)), large / small);
    EXPECT_EQ(to_integer(rest), large % small);
  }
}

TEST_P(fixed_words, residues_are_modulo_the_largest_primes) {
  const detail::residue_system system(1'000);
  std::size_t found = 0;
  for (std::uint64_t odd = (std::uint64_t{1} << 62U) - 1; found < system.size(); odd -= 2) {
    const detail::modulus mod(odd);
    const bool seems_prime = mod.power(mod.of(3), odd - 1) == mod.one();
    ASSERT_EQ(system[found].prime() == odd, seems_prime) << odd;
    found += seems_prime ? 1 : 0;
  }
}

}  // namespace
}  // namespace permdex::test
