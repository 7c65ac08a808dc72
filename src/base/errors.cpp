#include "base/errors.hpp"

#include <cstddef>

namespace permdex::detail {

std::string describe(const integer& value) {
  constexpr std::size_t most_bits = 512;
  if (value.bit_width() <= most_bits) return value.to_string();
  const std::uint64_t digits = (value.bit_width() * 301'029'996 / 1'000'000'000) + 1;
  return std::string(value < 0 ? "(a negative" : "(a") + " number of about " +
         std::to_string(digits) + " digits)";
}

std::string quote(std::string_view text) {
  constexpr std::size_t most_bytes = 200;
  constexpr std::string_view hex = "0123456789abcdef";
  std::size_t shown = std::min(text.size(), most_bytes);
  const auto continues_character = [&](std::size_t at) {
    return at < text.size() && (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80;
  };
  while (shown > 0 && continues_character(shown)) --shown;

  std::string quoted = "'";
  for (const char letter : text.substr(0, shown)) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte < 0x20 || byte == 0x7F) {
      quoted += {'\\', 'x', hex[byte / 16], hex[byte % 16]};
    } else {
      quoted += letter;
    }
  }
  return quoted + (shown < text.size() ? "...'" : "'");
}

void fail_index(const integer& index, const integer& count) {
  if (count == 0) {
    fail<std::out_of_range>("index ", index, " is out of range: there are no arrangements");
  }
  fail<std::out_of_range>("index ", index, " is out of range: valid indexes are 0 to ", count - 1);
}

void check_limit(std::string_view what, const integer& value, std::uint64_t limit) {
  if (value > limit) fail<std::length_error>(what, " is ", value, ", past the limit of ", limit);
}

std::uint64_t checked_size(std::string_view what, const integer& value, std::uint64_t limit) {
  if (value < 0) fail<std::invalid_argument>(what, " is ", value, ", but must be 0 or more");
  check_limit(what, value, limit);
  return value.to_uint64();
}

}  // namespace permdex::detail
