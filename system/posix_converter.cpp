#include <iconv.h>

#include <cerrno>

#include "system/program.hpp"

namespace permdex::system {

std::optional<converter> converter::open(const std::string& encoding) {
  iconv_t state = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(state) == -1) return std::nullopt;
  return converter({state, iconv_close});
}

bool converter::convert(std::string_view& bytes, std::string& text) {
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): iconv only reads it
  char* in = const_cast<char*>(bytes.data());
  std::size_t in_left = bytes.size();
  int error = E2BIG;
  while (error == E2BIG) {
    const std::size_t before = text.size();
    std::size_t out_left = (2 * in_left) + 16;
    text.resize(before + out_left);
    char* out = &text[before];
    const std::size_t result =
        iconv(static_cast<iconv_t>(state_.get()), &in, &in_left, &out, &out_left);
    error = result == SIZE_MAX ? errno : 0;
    text.resize(text.size() - out_left);
  }
  bytes.remove_prefix(bytes.size() - in_left);
  return error != EILSEQ;
}

void converter::finish(std::string& text) {
  std::array<char, 64> held{};
  char* out = held.data();
  std::size_t out_left = held.size();
  iconv(static_cast<iconv_t>(state_.get()), nullptr, nullptr, &out, &out_left);
  text.append(held.data(), out);
}

}  // namespace permdex::system
