// Prints, for each space, the seconds for a fill of 4,096 rows at a scattered index, and those for
// lexicographic order of the same width.

#include <algorithm>
#include <iostream>
#include <vector>

#include <permdex/permdex.hpp>

#include "process.hpp"

namespace {

using namespace permdex;

constexpr std::size_t rows = 4'096;

class scattered_fills {
 public:
  explicit scattered_fills(const space& of) : of_(of), block_(rows * of.width()) { of.prepare(); }

  /// At places that are new each time. It checks a few rows of the last against jumps.
  double time(generator& bits) {
    std::vector<integer> firsts(500);
    for (integer& first : firsts) first = std::min(of_.rank(of_.random(bits)), of_.count() - rows);
    const double taken = seconds([&] {
      for (const integer& first : firsts) of_.fill(first, block_);
    });
    for (std::size_t r = 0; r < rows; r += 91) {
      if (!std::ranges::equal(std::span(block_).subspan(r * of_.width(), of_.width()),
                              of_.unrank(firsts.back() + r)))
        throw std::runtime_error("a walk and a jump disagree");
    }
    return taken / static_cast<double>(firsts.size());
  }

 private:
  space of_;
  std::vector<std::uint8_t> block_;
};

void compare(const char* name, const space& of) {
  scattered_fills ours(of);
  scattered_fills plain(space::permutations(of.width()));
  generator bits(1);
  double our_best = 1;
  double plain_best = 1;
  for (int round = 0; round < 7; ++round) {
    our_best = std::min(our_best, ours.time(bits));
    plain_best = std::min(plain_best, plain.time(bits));
  }
  std::cout << name << '\t' << our_best << '\t' << plain_best << '\n';
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape): that is how it fails
  compare("even rows of 25", space::permutations(25).where({rule::even()}));
  compare("26 items, with a `pin`, a `run` and a `before`",
          space::permutations(26).where(
              {rule::pin(0, 9), rule::run({4, 2}), rule::before({1, 17, 6})}));
  compare("tours of 25, with `no_mirrors`", space::circular(25).where({rule::no_mirrors()}));
  compare("24 items, two pins",
          space::permutations(24).where({rule::pin(3, 5), rule::pin(20, 11)}));
  compare("4 \u00D7 20, no equal neighbours",
          space::distinct({20, 20, 20, 20}).where({rule::no_equal_neighbours()}));
  compare("combinations, 40 of 100", space::combinations(100, 40));
  compare("derangements of 28", space::derangements(28));
}
