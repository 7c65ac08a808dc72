// One unrank or rank of n items in a fresh process, set-up included, beside GMP's n!.
// Usage: huge_index unrank|rank N. Prints our seconds, GMP's seconds and the peak memory in bytes.

#include <gmp.h>

#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

#include <permdex/permdex.hpp>

#include "process.hpp"

namespace {

bool measure(bool unranking, unsigned long n) {
  using permdex::space;
  std::size_t bits = 0;
  const double factorial_seconds = seconds([&] {
    std::remove_extent_t<mpz_t> value;
    mpz_init(&value);
    mpz_fac_ui(&value, n);
    bits = mpz_sizeinbase(&value, 2);
    mpz_clear(&value);
  });

  permdex::generator source(1);
  std::vector<std::uint32_t> row;
  permdex::integer index;
  if (unranking) {
    std::vector<std::uint8_t> bytes((bits - 1) / 8);
    std::ranges::generate(bytes, [&] { return static_cast<std::uint8_t>(source()); });
    index = permdex::integer::from_bytes(bytes);
  } else {
    row = space::permutations(n).random(source);
  }
  const double our_seconds = seconds([&] {
    if (unranking) {
      row = space::permutations(n).unrank(index);
    } else {
      index = space::permutations(n).rank(row);
    }
  });
  std::cout << our_seconds << ' ' << factorial_seconds << ' ' << peak_bytes() << '\n';
  return unranking ? space::permutations(n).rank(row) == index
                   : space::permutations(n).unrank(index) == row;
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv, argv + argc);
  return arguments.size() == 3 && measure(arguments[1] == "unrank", std::stoul(arguments[2])) ? 0
                                                                                              : 1;
}
