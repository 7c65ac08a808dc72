// Windows has no iconv. Its code pages serve, a character at a time, so that the first that is not
// valid can be named.

#include <algorithm>
#include <cctype>
#include <charconv>
#include <map>
#include <optional>

#include "system/program.hpp"
#include "system/windows_text.hpp"

namespace permdex::system {
namespace {

class by_code_page final : public converter {
 public:
  by_code_page(UINT page, std::size_t longest) : page_(page), longest_(longest) {}

  bool convert(std::string_view& bytes, std::string& text) override {
    while (!bytes.empty()) {
      if (static_cast<unsigned char>(bytes[0]) < 0x80) {
        text += bytes[0];
        bytes.remove_prefix(1);
        continue;
      }
      const std::size_t most = longest_at(bytes[0]);
      std::size_t size = 1;
      while (size <= std::min(most, bytes.size()) && !append(bytes.substr(0, size), text)) ++size;
      if (size > std::min(most, bytes.size())) return size <= most;
      bytes.remove_prefix(size);
    }
    return true;
  }

 private:
  [[nodiscard]] std::size_t longest_at(char first) const {
    const auto byte = static_cast<unsigned char>(first);
    if (page_ != CP_UTF8) return longest_;
    if (byte < 0xC2 || byte > 0xF4) return 1;
    return byte < 0xE0 ? 2 : 3 + (byte >= 0xF0 ? 1 : 0);
  }

  bool append(std::string_view character, std::string& text) const {
    std::array<wchar_t, 4> wide{};
    const int size = MultiByteToWideChar(page_, MB_ERR_INVALID_CHARS, character.data(),
                                         static_cast<int>(character.size()), wide.data(), 4);
    // A byte that a Windows page leaves undefined comes back as a control character.
    const bool is_undefined = page_ >= 1'250 && page_ <= 1'258 && wide[0] >= 0x80 && wide[0] < 0xA0;
    if (size > 0 && !is_undefined) text += to_utf8({wide.data(), static_cast<std::size_t>(size)});
    return size > 0 && !is_undefined;
  }

  UINT page_;
  std::size_t longest_;
};

/// UTF-16 and UTF-32. With no byte order, a mark sets it, and is then dropped.
class by_units final : public converter {
 public:
  by_units(std::size_t unit_bytes, std::optional<bool> is_big)
      : unit_bytes_(unit_bytes), is_big_(is_big) {}

  bool convert(std::string_view& bytes, std::string& text) override {
    if (!is_big_ && bytes.size() >= unit_bytes_) {
      is_big_ = true;
      is_big_ = unit_at(bytes) == mark;
      if (unit_at(bytes) == mark) bytes.remove_prefix(unit_bytes_);
    }
    std::wstring wide;
    const bool is_valid = take_units(bytes, wide);
    text += to_utf8(wide);
    return is_valid;
  }

 private:
  static constexpr char32_t mark = 0xFEFF;

  bool take_units(std::string_view& bytes, std::wstring& wide) const {
    for (; bytes.size() >= unit_bytes_; bytes.remove_prefix(unit_bytes_)) {
      const char32_t unit = unit_at(bytes);
      if (unit_bytes_ == 2 && IS_HIGH_SURROGATE(unit)) {
        if (bytes.size() < 4) return true;
        const bool is_pair = IS_LOW_SURROGATE(unit_at(bytes.substr(2)));
        if (!is_pair) return false;
        bytes.remove_prefix(2);
        wide += {static_cast<wchar_t>(unit), static_cast<wchar_t>(unit_at(bytes))};
      } else if (IS_HIGH_SURROGATE(unit) || IS_LOW_SURROGATE(unit) || unit > 0x10FFFF) {
        return false;
      } else if (unit > 0xFFFF) {
        wide += {static_cast<wchar_t>(0xD7C0 + (unit >> 10U)),
                 static_cast<wchar_t>(0xDC00 + (unit % 1'024))};
      } else {
        wide += static_cast<wchar_t>(unit);
      }
    }
    return true;
  }

  [[nodiscard]] char32_t unit_at(std::string_view bytes) const {
    char32_t unit = 0;
    for (std::size_t at = 0; at < unit_bytes_; ++at)
      unit = (unit << 8U) |
             static_cast<unsigned char>(bytes[is_big_ == true ? at : unit_bytes_ - 1 - at]);
    return unit;
  }

  std::size_t unit_bytes_;
  std::optional<bool> is_big_;
};

/// Of a name in lower case, with only its letters and digits; 0 for none.
UINT code_page_of(std::string_view name) {
  const std::map<std::string_view, UINT> named{{"utf8", CP_UTF8},
                                               {"ascii", 20'127},
                                               {"usascii", 20'127},
                                               {"latin1", 28'591},
                                               {"latin2", 28'592},
                                               {"latin9", 28'605},
                                               {"koi8r", 20'866},
                                               {"koi8u", 21'866},
                                               {"macintosh", 10'000},
                                               {"macgreek", 10'006},
                                               {"maccyrillic", 10'007},
                                               {"maccentraleurope", 10'029},
                                               {"macis", 10'079},
                                               {"shiftjis", 932},
                                               {"sjis", 932},
                                               {"eucjp", 20'932},
                                               {"gbk", 936},
                                               {"gb2312", 936},
                                               {"gb18030", 54'936},
                                               {"big5", 950},
                                               {"euckr", 949},
                                               {"johab", 1'361},
                                               {"tis620", 874}};
  if (const auto found = named.find(name); found != named.end()) return found->second;
  for (const auto& [prefix, first] : {std::pair<std::string_view, UINT>{"windows", 0},
                                      {"cp", 0},
                                      {"ibm", 0},
                                      {"iso8859", 28'590}}) {
    UINT number = 0;
    const char* end = name.data() + name.size();
    if (name.starts_with(prefix) &&
        std::from_chars(name.data() + prefix.size(), end, number).ptr == end && number > 0)
      return first + number;
  }
  return 0;
}

/// Those that shift between sets, or that do not start with ASCII, cannot be read as above.
bool keeps_ascii(UINT page) {
  std::array<wchar_t, 4> wide{};
  return page > CP_THREAD_ACP &&
         MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, "A+~", 3, wide.data(), 3) == 3 &&
         std::wstring_view(wide.data()) == L"A+~";
}

}  // namespace

std::unique_ptr<converter> converter::open(const std::string& encoding) {
  std::string name;
  for (const unsigned char letter : encoding) {
    if (std::isalnum(letter) != 0) name += static_cast<char>(std::tolower(letter));
  }
  for (const auto& [unicode, unit_bytes] :
       {std::pair<std::string, std::size_t>{"utf16", 2}, {"utf32", 4}}) {
    if (name == unicode) return std::make_unique<by_units>(unit_bytes, std::nullopt);
    if (name == unicode + "le" || name == unicode + "be")
      return std::make_unique<by_units>(unit_bytes, name.ends_with("be"));
  }
  const UINT page = code_page_of(name);
  CPINFO facts{};
  if (!keeps_ascii(page) || GetCPInfo(page, &facts) == 0) return nullptr;
  return std::make_unique<by_code_page>(page, facts.MaxCharSize);
}

std::string_view converter::other_names() {
  return "the number of a code page, such as cp850";
}

}  // namespace permdex::system
