#include "input/files/decoder.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <map>
#include <utility>

#include "input/text/messages.hpp"

namespace permdex::input {

using namespace std::string_view_literals;

namespace {

/// In lower case, with `gap` for each space, hyphen and underscore.
std::string respelled(const std::string& name, std::string_view gap) {
  std::string spelled;
  for (const char letter : name) {
    if (letter == '_' || letter == '-' || letter == ' ') {
      spelled += gap;
    } else {
      spelled += static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    }
  }
  return spelled;
}

/// iconv gives signs for a backslash and a tilde in these. Python and Windows do not, and no other
/// bytes give those signs.
std::vector<decoder::correction> ascii_to_restore(const std::string& name) {
  const std::string bare = respelled(name, "");
  if (bare == "shiftjis" || bare == "sjis" || bare == "csshiftjis")
    return {{"\u00A5", "\\"}, {"\u203E", "~"}};
  if (bare == "johab" || bare == "cp1361") return {{"\u20A9", "\\"}};
  return {};
}

/// Takes the names that Python, Windows and editors use as well as iconv's.
system::converter open_converter(const std::string& name) {
  // glibc's name, or Windows', or each in turn.
  const std::map<std::string_view, std::vector<std::string>> aliases{
      {"utf8sig", {"UTF-8"}},
      {"utf8bom", {"UTF-8"}},
      {"utf8withbom", {"UTF-8"}},
      {"cp65001", {"UTF-8"}},
      {"usascii", {"ASCII"}},
      {"latin", {"ISO-8859-1"}},
      {"latin2", {"ISO-8859-2"}},
      {"latin9", {"ISO-8859-15"}},
      {"koi8r", {"KOI8-R"}},
      {"koi8u", {"KOI8-U"}},
      {"macroman", {"MACINTOSH"}},
      {"macgreek", {"CP10006"}},
      {"maccyrillic", {"CP10007"}},
      {"maclatin2", {"MAC-CENTRALEUROPE", "CP10029"}},
      {"maccentraleurope", {"CP10029"}},
      {"maciceland", {"MAC-IS", "CP10079"}},
      {"macis", {"CP10079"}},
      {"shiftjis", {"SHIFT_JIS"}},
      {"eucjp", {"CP20932"}},
      {"euckr", {"EUC-KR"}},
      {"tis620", {"CP874"}},
      {"eucjis2004", {"EUC-JISX0213"}},
      {"eucjisx0213", {"EUC-JISX0213"}},
      {"shiftjis2004", {"SHIFT_JISX0213"}},
      {"iso2022jp1", {"ISO-2022-JP-2"}},
      {"iso2022jp3", {"ISO-2022-JP-3"}},
      {"iso2022jp2004", {"ISO-2022-JP-3"}},
      {"kz1048", {"RK1048"}},
      {"ptcp154", {"PT154"}}};
  const std::string bare = respelled(name, "");
  std::vector names{name, respelled(name, "-"), bare};
  if (const auto alias = aliases.find(bare); alias != aliases.end())
    names.insert(names.end(), alias->second.begin(), alias->second.end());
  for (const auto& [start, spelled] :
       {std::pair{"windows"sv, "CP"}, {"ibm"sv, "CP"}, {"iso8859"sv, "ISO-8859-"}}) {
    if (bare.starts_with(start)) names.push_back(spelled + bare.substr(start.size()));
  }
  for (const std::string& each : names) {
    if (auto converter = system::converter::open(each)) return *std::move(converter);
  }
  refuse(quote(name), " is not a known encoding: try utf-8, utf-16, windows-1252 or ",
         system::other_encodings());
}

}  // namespace

decoder::decoder(std::string encoding)
    : encoding_(std::move(encoding)),
      converter_(open_converter(encoding_)),
      restored_(ascii_to_restore(encoding_)) {}

bool decoder::decode(std::string_view bytes, std::string& text) {
  const std::size_t start = text.size();
  std::string_view left = unfinished_ += bytes;
  const bool is_valid = converter_.convert(left, text);
  unfinished_.erase(0, unfinished_.size() - left.size());
  if (!restored_.empty())
    text.replace(start, text.size() - start, restore(std::string_view(text).substr(start)));
  return is_valid;
}

std::string decoder::restore(std::string_view text) const {
  std::string mended;
  while (!text.empty()) {
    const auto found = std::ranges::find_if(
        restored_, [&](const correction& each) { return text.starts_with(each.first); });
    mended += found == restored_.end() ? text.substr(0, 1) : found->second;
    text.remove_prefix(found == restored_.end() ? 1 : found->first.size());
  }
  return mended;
}

std::optional<wide_encoding> detect_wide_encoding(std::string_view start) {
  for (const auto& [mark, name] : {std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                   {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                   {"\xFF\xFE"sv, "UTF-16LE"},
                                   {"\xFE\xFF"sv, "UTF-16BE"}}) {
    if (start.starts_with(mark)) return wide_encoding{.name = name, .guessed = false};
  }
  // Text in UTF-16 has no zero character and no line break that lacks its zero byte. Line breaks
  // count for more, because in many scripts they have the only zero bytes that are on the high
  // side.
  std::array<std::size_t, 2> votes{};  // for the high byte coming first, and second
  for (std::size_t at = 0; at + 1 < start.size(); at += 2) {
    if (start[at] == 0 && start[at + 1] == 0) return std::nullopt;
    for (std::size_t high = 0; high < 2; ++high) {
      const char low = start[at + 1 - high];
      if (start[at + high] == 0) votes[high] += low == '\n' || low == '\r' ? 100 : 1;
    }
  }
  const bool little = votes[1] > votes[0];
  const bool breaks_fit =
      votes[little ? 1 : 0] >= 100 || start.find('\n') == std::string_view::npos;
  if (votes[0] == votes[1] || !breaks_fit) return std::nullopt;
  return wide_encoding{.name = little ? "UTF-16LE" : "UTF-16BE", .guessed = true};
}

}  // namespace permdex::input
