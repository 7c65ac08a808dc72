#include "input/workbooks/cell_reader.hpp"

#include <array>
#include <charconv>
#include <cstdint>
#include <map>

#include <utf8proc.h>

#include "input/text/csv.hpp"
#include "input/text/numbers.hpp"

namespace permdex::input {
namespace {

constexpr std::size_t escape_size = 7;

/// Of the _xHHHH_ that the text starts with, or -1.
int escaped_unit(std::string_view text) {
  std::uint16_t unit = 0;
  if (text.size() < escape_size || !text.starts_with("_x") || text[6] != '_' ||
      std::from_chars(&text[2], &text[6], unit, 16).ptr != &text[6])
    return -1;
  return unit;
}

/// A character that XML cannot hold is written as _xHHHH_, in UTF-16. A line break becomes LF.
std::string unescaped(std::string text) {
  const auto is_half = [](int unit, int first) { return unit >= first && unit < first + 0x400; };
  for (std::size_t at = 0; (at = text.find("_x", at)) != std::string::npos; ++at) {
    int code = escaped_unit(std::string_view(text).substr(at));
    if (code < 0) continue;
    const int next = escaped_unit(std::string_view(text).substr(at + escape_size));
    const bool is_pair = is_half(code, 0xD800) && is_half(next, 0xDC00);
    if (is_pair) code = 0x10000 + ((code - 0xD800) * 0x400) + (next - 0xDC00);
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto length =
        utf8proc_encode_char(utf8proc_codepoint_valid(code) ? code : 0xFFFD, bytes.data());
    text.replace(at, (is_pair ? 2 : 1) * escape_size,
                 std::string(bytes.begin(), bytes.begin() + length));
  }
  for (std::size_t at = 0; (at = text.find('\r', at)) != std::string::npos;)
    text.replace(at, text.compare(at, 2, "\r\n") == 0 ? 2 : 1, "\n");
  return text;
}

/// Its runs of text joined, without the guides to pronunciation that may follow them.
std::string rich_text(pugi::xml_node node) {
  std::string text;
  for (const pugi::xml_node each : node) {
    const std::string_view name = local_name(each.name());
    if (name == "t" || name == "r") text += (name == "t" ? each : child_of(each, "t")).text().get();
  }
  return unescaped(std::move(text));
}

}  // namespace

cell_reader::cell_reader(package& file, pugi::xml_node workbook,
                         const std::vector<package::link>& links)
    : counts_from_1904_(child_of(workbook, "workbookPr").attribute("date1904").as_bool()) {
  for (const package::link& each : links) {
    if (each.kind == "styles") read_styles(file.read(each.path).root());
    if (each.kind != "sharedStrings") continue;
    const package::part strings = file.read(each.path);
    for (const pugi::xml_node item : strings.root()) strings_.push_back(rich_text(item));
  }
  if (styles_.empty()) styles_.emplace_back();
}

void cell_reader::read_styles(pugi::xml_node root) {
  std::map<unsigned, std::string> codes;
  for (const pugi::xml_node each : child_of(root, "numFmts"))
    codes[each.attribute("numFmtId").as_uint()] = each.attribute("formatCode").value();
  for (const pugi::xml_node each : child_of(root, "cellXfs")) {
    if (local_name(each.name()) != "xf") continue;
    const unsigned id = each.attribute("numFmtId").as_uint();
    if (const auto code = codes.find(id); code != codes.end()) {
      styles_.push_back({meaning_of_format(code->second), " " + in_quotes(code->second),
                         least_digits_of(code->second)});
    } else {
      styles_.push_back(
          {meaning_of_built_in_format(id), id == 0 || id >= first_own_format ? "" : join(" ", id)});
    }
  }
}

cell_reader::cell cell_reader::number_cell(const std::string& stored, bool is_iso,
                                           const style& own) const {
  std::optional<double> value = is_iso ? days_of(stored) : number_in(stored);
  if (!value) refuse_damaged(quote(stored), " is not a ", is_iso ? "date" : "number");
  if (is_iso && own.meaning == shown_as::number) return {stored, in_quotes(stored)};
  if (counts_from_1904_ && !is_iso && is_on_calendar(*value, own.meaning)) *value += days_to_1904;
  // Some programs store more digits than a double holds.
  const bool is_whole = own.meaning == shown_as::number && is_decimal(stored);
  const std::string number = is_whole ? stored : value_text(*value, shown_as::number);
  // The point keeps a long one from being taken for an index, which would be written as text.
  const bool needs_point = number.size() > 15 && is_decimal(number) && !is_whole;
  std::string shown = is_whole ? stored : value_text(as_shown(*value, own.meaning), own.meaning);
  if (is_decimal(shown) && shown[0] != '-' && shown.size() < own.least_digits)
    shown.insert(0, own.least_digits - shown.size(), '0');
  return {std::move(shown), join(number, needs_point ? ".0" : "", own.suffix)};
}

cell_reader::cell cell_reader::read(pugi::xml_node node) const {
  const std::string_view type = node.attribute("t").value();
  const std::size_t style_number = node.attribute("s").as_uint();
  if (style_number >= styles_.size()) refuse_damaged("its style is missing");
  const style& own = styles_[style_number];
  const auto text_cell = [&](std::string text) {
    std::string typed = text.empty() ? "" : in_quotes(text) + own.suffix;
    return cell{std::move(text), std::move(typed)};
  };
  if (type == "inlineStr") return text_cell(rich_text(child_of(node, "is")));
  const pugi::xml_node value = child_of(node, "v");
  const std::string stored = value.text().get();
  if (stored.empty()) {
    if (child_of(node, "f").empty() || (type == "str" && !value.empty())) return {};
    refuse("its formula has no stored value: open the workbook in a spreadsheet, and save it");
  }
  if (type == "e" && stored[0] == '#' && stored.find_first_of(" ,\"\r\n") == std::string::npos)
    return {stored, stored};
  if (type == "str" || type == "e") return text_cell(unescaped(stored));
  if (type == "b") return value.text().as_bool() ? cell{"TRUE", "TRUE"} : cell{"FALSE", "FALSE"};
  if (type != "s") return number_cell(stored, type == "d", own);
  if (!is_decimal(stored) || value.text().as_ullong() >= strings_.size())
    refuse_damaged("its text is missing");
  return text_cell(strings_[value.text().as_ullong()]);
}

}  // namespace permdex::input
