// One unrank or rank of n items in a fresh process, set-up included, beside GMP's n!.
// Usage: huge_index unrank|rank N. Prints our seconds, GMP's seconds and the peak memory in bytes.

#include <gmp.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

#include <permdex/permdex.hpp>

namespace {

template <class Action>
double seconds(Action action) {
  const auto start = std::chrono::steady_clock::now();
  action();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Not from getrusage, whose peak starts at that of the process that ran this one.
std::size_t peak_bytes() {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != "VmHWM:") word.clear();
  std::size_t kilobytes = 0;
  status >> kilobytes;
  return kilobytes * 1'024;
}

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
