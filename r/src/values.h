#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <cpp11.hpp>
#include <permdex/integer.hpp>

// R's numbers and strings as the library's, and back.
namespace permdex::r {

/// Whole numbers: a vector of integers, of doubles, of text or of gmp's bigz.
class whole_numbers {
 public:
  /// `what` is for messages, as in "the index".
  whole_numbers(SEXP numbers, const char* what);

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Refuses NA, a fraction, and a double so large that it may have been rounded.
  integer operator[](std::size_t at) const;

 private:
  SEXP numbers_;
  const char* what_;
  std::size_t size_;
  /// Where each bigz starts in its bytes.
  std::vector<std::size_t> starts_;
};

integer one_number(SEXP number, const char* what);
std::uint64_t seed_of(SEXP seed);
/// From R's numbers from 1.
std::vector<std::uint32_t> from_one(const cpp11::integers& numbers);
std::vector<std::string> texts_of(SEXP strings);
SEXP to_strings(const std::vector<std::string>& texts);

}  // namespace permdex::r
