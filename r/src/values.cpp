#include "values.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "input/text/messages.hpp"
#include "input/text/numbers.hpp"

namespace permdex::r {
namespace {

using input::refuse;

// A bigz is 32-bit words: how many numbers, and for each its length, its sign, and its digits from
// the highest. NA is a length of -1 alone. Going by text would take ten times as long as a jump.
std::int32_t word_at(SEXP bytes, std::size_t at) {
  std::int32_t word = 0;
  if (4 * (at + 1) > static_cast<std::size_t>(XLENGTH(bytes))) refuse("the bigz is damaged");
  std::memcpy(&word, RAW(bytes) + (4 * at), sizeof word);
  return word;
}

}  // namespace

whole_numbers::whole_numbers(SEXP numbers, const char* what)
    : numbers_(numbers), what_(what), size_(static_cast<std::size_t>(Rf_xlength(numbers))) {
  if (TYPEOF(numbers) == RAWSXP && Rf_inherits(numbers, "bigz") == TRUE) {
    size_ = static_cast<std::size_t>(word_at(numbers, 0));
    for (std::size_t at = 1; starts_.size() < size_;) {
      starts_.push_back(at);
      at += word_at(numbers, at) < 0 ? 1 : 2 + static_cast<std::size_t>(word_at(numbers, at));
    }
  } else if (Rf_isFactor(numbers) == TRUE ||
             (TYPEOF(numbers) != INTSXP && TYPEOF(numbers) != REALSXP &&
              TYPEOF(numbers) != STRSXP)) {
    refuse(what, " must be a number, a bigz or a number as text, not ",
           Rf_isFactor(numbers) == TRUE ? "a factor" : Rf_type2char(TYPEOF(numbers)));
  } else if (Rf_inherits(numbers, "integer64") == TRUE) {
    refuse(what, " is an integer64: give it as text, with as.character()");
  }
}

integer whole_numbers::operator[](std::size_t at) const {
  const auto index = static_cast<R_xlen_t>(at);
  if (TYPEOF(numbers_) == STRSXP) return input::parse_number(CHAR(STRING_ELT(numbers_, index)));
  if (TYPEOF(numbers_) == RAWSXP) {
    const std::int32_t words = word_at(numbers_, starts_[at]);
    if (words < 0) refuse(what_, " is NA");
    const std::size_t last = starts_[at] + 1 + static_cast<std::size_t>(words);
    word_at(numbers_, last);
    internal::small_buffer<std::uint8_t, 64> bytes(4 * static_cast<std::size_t>(words));
    for (std::size_t word = 0; 4 * word < bytes.size(); ++word)
      std::memcpy(bytes.data() + (4 * word), RAW(numbers_) + (4 * (last - word)), 4);
    const integer size = integer::from_bytes(bytes);
    return word_at(numbers_, starts_[at] + 1) < 0 ? -size : size;
  }
  if (TYPEOF(numbers_) == INTSXP) {
    if (INTEGER_ELT(numbers_, index) == NA_INTEGER) refuse(what_, " is NA");
    return INTEGER_ELT(numbers_, index);
  }
  const double value = REAL_ELT(numbers_, index);
  if (std::isnan(value)) refuse(what_, " is NA");
  if (!std::isfinite(value) || value != std::floor(value))
    refuse(what_, " is ", std::to_string(value), ", but must be a whole number");
  if (std::abs(value) >= 0x1p53)
    refuse(what_, " is a double of 2^53 or more, and so may have been rounded: give it as text, ",
           "as in \"1e20\", or as a gmp::bigz");
  return static_cast<std::int64_t>(value);
}

integer one_number(SEXP number, const char* what) {
  const whole_numbers read(number, what);
  if (read.size() != 1) refuse(what, " must be one number, not ", read.size());
  return read[0];
}

std::uint64_t seed_of(SEXP seed) {
  const integer value = one_number(seed, "the seed");
  if (!value.fits_uint64()) refuse("the seed is ", value, ", but must be 0 to 2^64 - 1");
  return value.to_uint64();
}

std::vector<std::uint32_t> from_one(const cpp11::integers& numbers) {
  std::vector<std::uint32_t> made;
  made.reserve(static_cast<std::size_t>(numbers.size()));
  for (const int number : numbers) made.push_back(static_cast<std::uint32_t>(number) - 1);
  return made;
}

std::vector<std::string> texts_of(SEXP strings) {
  std::vector<std::string> texts;
  const cpp11::strings given(strings);
  texts.reserve(static_cast<std::size_t>(given.size()));
  for (R_xlen_t at = 0; at < given.size(); ++at) {
    // Asking R to translate costs several times as much as the copy.
    if (!input::is_ascii(texts.emplace_back(CHAR(STRING_ELT(strings, at)))))
      texts.back() = given[at];
    if (!input::is_utf8(texts.back())) refuse(input::quote(texts.back()), " is not valid text");
  }
  return texts;
}

SEXP to_strings(const std::vector<std::string>& texts) {
  return cpp11::as_sexp(texts);
}

}  // namespace permdex::r
