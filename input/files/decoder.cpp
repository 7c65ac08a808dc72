#include "input/files/decoder.hpp"

#include <utility>

#include "input/text/messages.hpp"

namespace permdex::input {
namespace {

system::converter open_converter(const std::string& name) {
  auto converter = system::converter::open(name == "latin-1" ? "ISO-8859-1" : name);
  if (!converter)
    refuse(quote(name), " is not a known encoding: try utf-8, utf-16, windows-1252 or ",
           system::other_encodings());
  return *std::move(converter);
}

}  // namespace

decoder::decoder(std::string encoding)
    : encoding_(std::move(encoding)), converter_(open_converter(encoding_)) {}

bool decoder::decode(std::string_view bytes, std::string& text) {
  std::string_view left = unfinished_ += bytes;
  const bool is_valid = converter_.convert(left, text);
  unfinished_.erase(0, unfinished_.size() - left.size());
  return is_valid;
}

std::optional<std::string> marked_encoding(std::string_view start) {
  using namespace std::string_view_literals;
  for (const auto& [mark, name] : {std::pair{"\xEF\xBB\xBF"sv, "UTF-8"},
                                   {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                   {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                   {"\xFF\xFE"sv, "UTF-16LE"},
                                   {"\xFE\xFF"sv, "UTF-16BE"}}) {
    if (start.starts_with(mark)) return name;
  }
  return std::nullopt;
}

}  // namespace permdex::input
