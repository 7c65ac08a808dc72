// One sheet of values and number formats. It is made in memory, so no temporary file ever holds the
// user's data, and each number is written with the digits that it came with.

#include <minizip/zip.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <new>

#include "input/text/csv.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/messages.hpp"
#include "input/text/numbers.hpp"
#include "input/workbooks/memory_file.hpp"
#include "input/workbooks/numbers.hpp"
#include "input/workbooks/workbook.hpp"

namespace permdex::input {
namespace {

constexpr std::string_view schemas = "http://schemas.openxmlformats.org/";

class zip_writer {
 public:
  zip_writer() {
    zlib_filefunc64_def calls = file_.calls();
    zip_.reset(zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &calls));
    check(zip_ ? ZIP_OK : ZIP_ERRNO);
  }

  /// Ends any earlier part.
  void start(const char* name, bool may_be_huge = false) {
    zip_fileinfo facts{};
    facts.tmz_date.tm_mday = 1;
    check(zipOpenNewFileInZip64(zip_.get(), name, &facts, nullptr, 0, nullptr, 0, nullptr,
                                Z_DEFLATED, Z_BEST_SPEED, may_be_huge ? 1 : 0));
    write(R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)");
  }
  void write(std::string_view text) {
    // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the size follows.
    check(zipWriteInFileInZip(zip_.get(), text.data(), static_cast<unsigned>(text.size())));
  }
  std::string finish() {
    check(zipClose(zip_.release(), nullptr));
    return std::move(file_.written);
  }

 private:
  static void check(int status) {
    if (status != ZIP_OK) throw std::bad_alloc();
  }

  memory_file file_;
  std::unique_ptr<void, int (*)(void*)> zip_{nullptr,
                                             [](void* zip) { return zipClose(zip, nullptr); }};
};

/// What XML cannot hold becomes _xHHHH_, and so does the start of text that looks like that.
void append_escaped(std::string_view text, std::string& xml) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  for (; !text.empty(); text.remove_prefix(1)) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const bool looks_escaped = text.starts_with("_x") && text.size() > 6 && text[6] == '_' &&
                               text.find_first_not_of("0123456789abcdefABCDEF", 2) == 6;
    if (looks_escaped || (byte < ' ' && byte != '\t' && byte != '\n')) {
      xml.append("_x00").append({hex[byte / 16], hex[byte % 16], '_'});
    } else if (text.starts_with("\uFFFE") || text.starts_with("\uFFFF")) {
      xml += text.starts_with("\uFFFE") ? "_xFFFE_" : "_xFFFF_";
      text.remove_prefix(2);
    } else if (byte == '<' || byte == '>' || byte == '&' || byte == '"') {
      xml += join("&#", unsigned{byte}, ";");
    } else {
      xml += text[0];
    }
  }
}

/// A spreadsheet keeps 15 digits of a whole number, and takes a tiny one for 0.
bool is_exact_number(std::string_view text) {
  if (is_decimal(text)) return text.size() <= (text[0] == '-' ? 16U : 15U);
  const std::optional<double> value = number_in(std::string(text));
  return value && (text.find_first_not_of("-0.") == std::string::npos || std::isnormal(*value));
}

struct typed_cell {
  std::size_t row = 0;
  std::size_t column = 0;
  bool is_hidden = false;
  csv_cell value;
  csv_cell format;
};

template <class Use>
void for_each_cell(std::string_view rest, Use use) {
  for (typed_cell cell; !rest.empty();) {
    cell.is_hidden = rest[0] == hidden_mark;
    rest.remove_prefix(cell.is_hidden ? 1 : 0);
    cell.value = take_cell(rest, " ,\n");
    cell.format = cell.value.end == ' ' ? take_cell(rest, ",\n") : csv_cell{};
    use(cell);
    const bool ends_row = cell.value.end == '\n' || cell.format.end == '\n';
    cell.row += ends_row ? 1 : 0;
    cell.column = ends_row ? 0 : cell.column + 1;
  }
}

class sheet_writer {
 public:
  /// The columns come before the cells, so those are gone through twice.
  explicit sheet_writer(std::string_view cells) : cells_(cells) {
    for_each_cell(cells, [&](const typed_cell& cell) { measure(cell); });
  }

  void write_sheet(zip_writer& zip) const {
    std::string xml = join("<worksheet xmlns=\"", schemas, "spreadsheetml/2006/main\">");
    for (std::size_t number = 0; const column& each : columns_) {
      if (++number == 1) xml += "<cols>";
      // A date or a number in too narrow a column shows as ###.
      xml += join("<col min=\"", number, "\" max=\"", number, R"(" customWidth="1" width=")",
                  std::clamp<std::size_t>(each.width + 2, 9, 50),
                  each.is_hidden ? R"(" hidden="1"/>)" : "\"/>");
    }
    xml += columns_.empty() ? "<sheetData>" : "</cols><sheetData>";
    std::string row;
    for_each_cell(cells_, [&](const typed_cell& cell) {
      if (cell.column == 0) {
        row = std::to_string(cell.row + 1);
        xml.append(cell.row == 0 ? "<row r=\"" : "</row><row r=\"").append(row) += "\">";
      }
      if (!cell.value.text.empty()) append_cell(cell, row, xml);
      constexpr std::size_t piece = 65'536;
      if (xml.size() < piece) return;
      zip.write(xml);
      xml.clear();
    });
    zip.write(join(xml, row.empty() ? "" : "</row>", "</sheetData></worksheet>"));
  }

  [[nodiscard]] std::string styles() const {
    std::string codes;
    std::vector<std::string> ids(styles_.size());
    for (const auto& [format, style] : styles_) {
      const auto& [is_code, text] = format;
      ids[style] = is_code ? join(first_own_format + style) : text;
      if (!is_code) continue;
      codes += join("<numFmt numFmtId=\"", ids[style], "\" formatCode=\"");
      append_escaped(text, codes);
      codes += "\"/>";
    }
    std::string xml = join(
        "<styleSheet xmlns=\"", schemas, "spreadsheetml/2006/main\">",
        codes.empty() ? "" : join("<numFmts>", codes, "</numFmts>"),
        R"(<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2">)"
        R"(<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/>)"
        R"(</fill></fills><borders count="1"><border/></borders><cellStyleXfs count="1">)"
        R"(<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count=")",
        ids.size(), "\">");
    for (const std::string& id : ids)
      xml += join("<xf numFmtId=\"", id.empty() ? "0" : id,
                  R"(" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)");
    return xml +
           R"(</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/>)"
           "</cellStyles></styleSheet>";
  }

 private:
  struct column {
    std::string letters;
    std::size_t width = 0;
    bool is_hidden = false;
  };

  void measure(const typed_cell& cell) {
    if (cell.column == input_limits::sheet_columns)
      refuse("a row has more than the ", input_limits::sheet_columns, " columns that a sheet takes",
             advice("write CSV"), remedies::beside());
    constexpr std::ptrdiff_t most_characters = 32'767;
    const auto starts_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80; };
    const std::ptrdiff_t characters = std::ranges::count_if(cell.value.text, starts_character);
    if (characters > most_characters)
      refuse("a cell is longer than the ", most_characters,
             " characters that a sheet takes: write CSV");
    if (cell.column == columns_.size()) {
      std::string& letters = columns_.emplace_back().letters;
      for (std::size_t left = cell.column + 1; left > 0; left = (left - 1) / 26)
        letters.insert(0, 1, static_cast<char>('A' + ((left - 1) % 26)));
    }
    column& own = columns_[cell.column];
    own.is_hidden |= cell.is_hidden;
    own.width = std::max(own.width, static_cast<std::size_t>(characters));
    const std::string code(cell.format.text);
    if (code.empty()) return;
    styles_.try_emplace({cell.format.quoted, code}, styles_.size());
    constexpr std::size_t usual_width = 14;
    own.width = std::max(
        {own.width, std::min(code.find(';'), code.size()), code == "General" ? 0 : usual_width});
  }

  void append_cell(const typed_cell& cell, const std::string& row, std::string& xml) const {
    const std::string_view text = cell.value.text;
    xml.append("<c r=\"").append(columns_[cell.column].letters).append(row);
    if (!cell.format.text.empty())
      xml += join("\" s=\"", styles_.at({cell.format.quoted, std::string(cell.format.text)}));
    const bool is_bare = !cell.value.quoted;
    if (is_bare && (text == "TRUE" || text == "FALSE")) {
      xml += text == "TRUE" ? R"(" t="b"><v>1</v></c>)" : R"(" t="b"><v>0</v></c>)";
    } else if (is_bare && (text[0] == '#' || is_exact_number(text))) {
      append_escaped(text, xml += text[0] == '#' ? R"(" t="e"><v>)" : "\"><v>");
      xml += "</v></c>";
    } else {
      append_escaped(text, xml += R"(" t="inlineStr"><is><t xml:space="preserve">)");
      xml += "</t></is></c>";
    }
  }

  std::string_view cells_;
  std::vector<column> columns_;
  /// By whether a format is a code, and its text.
  std::map<std::pair<bool, std::string>, std::size_t> styles_{{{false, ""}, 0}};
};

/// Each is the kind of a part, and its path.
std::string links_to(std::initializer_list<std::pair<const char*, const char*>> parts) {
  std::string xml = join("<Relationships xmlns=\"", schemas, "package/2006/relationships\">");
  for (int number = 0; const auto& [kind, path] : parts)
    xml += join("<Relationship Id=\"rId", ++number, "\" Type=\"", schemas,
                "officeDocument/2006/relationships/", kind, "\" Target=\"", path, "\"/>");
  return xml + "</Relationships>";
}

std::string content_types() {
  std::string xml = join("<Types xmlns=\"", schemas, "package/2006/content-types\">",
                         R"(<Default Extension="rels" ContentType=")"
                         R"(application/vnd.openxmlformats-package.relationships+xml"/>)"
                         R"(<Default Extension="xml" ContentType="application/xml"/>)");
  for (const auto& [path, kind] : {std::pair{"workbook", "sheet.main"},
                                   {"worksheets/sheet1", "worksheet"},
                                   {"styles", "styles"}})
    xml += join("<Override PartName=\"/xl/", path,
                R"(.xml" ContentType=")"
                "application/vnd.openxmlformats-officedocument.spreadsheetml.",
                kind, "+xml\"/>");
  return xml + "</Types>";
}

}  // namespace

std::string workbook_of(std::string_view typed_cells) {
  const sheet_writer sheet(typed_cells);
  zip_writer zip;
  const auto add = [&](const char* name, const std::string& xml) {
    zip.start(name);
    zip.write(xml);
  };
  add("[Content_Types].xml", content_types());
  add("_rels/.rels", links_to({{"officeDocument", "xl/workbook.xml"}}));
  add("xl/_rels/workbook.xml.rels",
      links_to({{"worksheet", "worksheets/sheet1.xml"}, {"styles", "styles.xml"}}));
  add("xl/workbook.xml",
      join("<workbook xmlns=\"", schemas, R"(spreadsheetml/2006/main" xmlns:r=")", schemas,
           R"(officeDocument/2006/relationships"><sheets>)"
           R"(<sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>)"));
  add("xl/styles.xml", sheet.styles());
  // A byte of the cells makes at most so many of XML, and a plain zip holds 4 GB of that.
  constexpr std::size_t most_growth = 25;
  zip.start("xl/worksheets/sheet1.xml", typed_cells.size() > UINT32_MAX / most_growth);
  sheet.write_sheet(zip);
  return zip.finish();
}

}  // namespace permdex::input
