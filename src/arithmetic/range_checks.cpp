#include "arithmetic/range_checks.hpp"

#include <cstddef>

#include <permdex/detail/number_list.hpp>

namespace permdex::detail {

std::string in_message<integer>::text(const integer& value) {
  constexpr std::size_t most_bits = 512;
  if (value.bit_width() <= most_bits) return value.to_string();
  const std::uint64_t digits = (value.bit_width() * 301'029'996 / 1'000'000'000) + 1;
  return join(value < 0 ? "(a negative" : "(a", " number of about ", digits, " digits)");
}

void fail_index(const integer& index, const integer& count) {
  if (count == 0) {
    fail<std::out_of_range>("index ", index, " is out of range: there are no arrangements");
  }
  fail<std::out_of_range>("index ", index, " is out of range: valid indexes are 0 to ", count - 1);
}

void check_limit(std::string_view what, const integer& value, std::uint64_t limit) {
  if (value > limit)
    fail<std::length_error>(what, " is ", figure("size", value), ", past the limit of ",
                            figure("limit", limit));
}

std::uint64_t checked_size(std::string_view what, const integer& value, std::uint64_t limit) {
  if (value < 0) fail<std::invalid_argument>(what, " is ", value, ", but must be 0 or more");
  check_limit(what, value, limit);
  return value.to_uint64();
}

std::uint32_t checked_number(numbers_are what, const integer& value) {
  const std::string_view name = what == numbers_are::sizes ? "a size or count" : "a symbol";
  return static_cast<std::uint32_t>(checked_size(name, value, limits::items));
}

}  // namespace permdex::detail
