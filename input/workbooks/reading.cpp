#include <algorithm>
#include <charconv>
#include <ranges>

#include "input/text/csv.hpp"
#include "input/text/input_limits.hpp"
#include "input/workbooks/cell_reader.hpp"
#include "input/workbooks/workbook.hpp"

namespace permdex::input {
namespace {

struct sheet_entry {
  std::string name;
  std::string path;  // empty for a chart
  bool is_hidden;
};

std::vector<sheet_entry> sheets_of(pugi::xml_node workbook,
                                   const std::vector<package::link>& links) {
  std::vector<sheet_entry> sheets;
  for (const pugi::xml_node each : child_of(workbook, "sheets")) {
    const pugi::xml_attribute id = each.find_attribute(
        [](pugi::xml_attribute attribute) { return local_name(attribute.name()) == "id"; });
    const auto link = std::ranges::find(links, std::string_view(id.value()), &package::link::id);
    const std::string_view state = each.attribute("state").as_string("visible");
    if (link == links.end()) refuse_damaged("one of its sheets is missing");
    sheets.push_back({each.attribute("name").value(), link->kind == "worksheet" ? link->path : "",
                      state != "visible"});
  }
  return sheets;
}

/// A name comes before a number, since a sheet may be called 2024.
const sheet_entry& named_sheet(const std::vector<sheet_entry>& sheets, const std::string& name) {
  for (const sheet_entry& each : sheets) {
    if (is_utf8(name) && caseless(trimmed(each.name)) == caseless(trimmed(name))) return each;
  }
  for (std::size_t at = 0; at < sheets.size(); ++at) {
    if (name == std::to_string(at + 1)) return sheets[at];
  }
  refuse("there is no sheet ", quote(name), ": its sheets are ",
         some_quoted(sheets | std::views::transform(&sheet_entry::name)));
}

/// Counted from 1, or 0 where a reference such as B12 does not say.
struct address {
  std::size_t column = 0;
  std::size_t row = 0;

  explicit address(std::string_view text) {
    for (; !text.empty() && text[0] >= 'A' && text[0] <= 'Z'; text.remove_prefix(1))
      column = (26 * column) + static_cast<std::size_t>(text[0] - 'A' + 1);
    std::from_chars(text.data(), text.data() + text.size(), row);
  }
};

class sheet_reader {
 public:
  sheet_reader(const cell_reader& cells, std::string name, bool asks_to_calculate)
      : cells_(cells), name_(std::move(name)), asks_to_calculate_(asks_to_calculate) {}

  worksheet read(pugi::xml_node root) {
    for (const pugi::xml_node row : child_of(root, "sheetData")) read_row(row);
    for (const pugi::xml_node merge : child_of(root, "mergeCells")) {
      const std::string_view range = merge.attribute("ref").value();
      if (address(range).row == address(range.substr(range.find(':') + 1)).row) continue;
      tell("warning: the cells ", quote(range), " of ", name_,
           " are merged, and only the first row has their value; if each row should, unmerge them "
           "and fill it in");
      break;
    }
    return as_lines();
  }

 private:
  void read_row(pugi::xml_node row) {
    const std::size_t number = row.attribute("r").as_ullong(rows_.size() + 1);
    if (number <= rows_.size() || number > input_limits::sheet_rows)
      refuse_damaged("row ", number, " is out of place");
    rows_.resize(number);
    std::vector<cell_reader::cell>& filled = rows_.back();
    for (std::size_t column = 0; const pugi::xml_node node : row) {
      if (local_name(node.name()) != "c") continue;
      const std::string_view reference = node.attribute("r").value();
      const std::size_t earlier = column;
      column = reference.empty() ? column + 1 : address(reference).column;
      if (column <= earlier || column > input_limits::sheet_columns)
        refuse_damaged("cell ", quote(reference), " is out of place");
      const auto where = [&] {
        return reference.empty() ? join("row ", number) : join("cell ", reference);
      };
      cell_reader::cell made = in_context(where, [&] { return cells_.read(node); });
      if (made.value.empty()) continue;
      if (made.value == "0" && asks_to_calculate_ && !child_of(node, "f").empty()) {
        asks_to_calculate_ = false;
        tell("warning: the formula in ", where(), " of ", name_,
             " is stored as 0, and may never have been calculated; if so, open the workbook in a "
             "spreadsheet, recalculate it and save it");
      }
      rows_filled_ += filled.empty() ? 1 : 0;
      width_ = std::max(width_, column);
      check_limit("the number of cells in the sheet", rows_filled_ * width_,
                  input_limits::sheet_cells);
      filled.resize(column);
      filled.back() = std::move(made);
    }
    if (!filled.empty() && row.attribute("hidden").as_bool() && !std::exchange(has_hidden_, true))
      tell("warning: ", name_, " has hidden rows, such as row ", number,
           ", and they are read like any other; to leave them out, delete them");
  }

  worksheet as_lines() {
    worksheet made;
    if (width_ == 0) return made;
    for (std::vector<cell_reader::cell>& row : rows_) {
      const std::size_t start = made.csv.size();
      std::vector<std::string>& typed = made.typed.emplace_back();
      typed.reserve(row.size());
      for (auto& [value, cell] : row) {
        if (!typed.empty()) made.csv += ',';
        made.csv += value.starts_with(' ') ? in_quotes(value) : as_csv_cell(value);
        typed.push_back(std::move(cell));
      }
      made.csv.append(row.empty() ? 0 : width_ - row.size(), ',');
      const auto breaks = std::ranges::count(std::string_view(made.csv).substr(start), '\n');
      made.typed.resize(made.typed.size() + static_cast<std::size_t>(breaks));
      made.csv += '\n';
      row = std::vector<cell_reader::cell>();
    }
    if (!is_utf8(made.csv) || made.csv.find('\0') != std::string::npos)
      refuse_damaged("a cell holds what is not text");
    return made;
  }

  const cell_reader& cells_;
  std::string name_;
  bool asks_to_calculate_;
  bool has_hidden_ = false;
  std::vector<std::vector<cell_reader::cell>> rows_;
  std::size_t rows_filled_ = 0;
  std::size_t width_ = 0;
};

}  // namespace

worksheet read_worksheet(std::string_view bytes, const std::string& name,
                         const sheet_choice& choice) {
  package file(bytes);
  const package::part workbook = file.read(file.workbook_path());
  if (local_name(workbook.root().name()) != "workbook")
    refuse("it is an Office document, but not a workbook: save its table as .xlsx or CSV");
  const std::vector<package::link> links = file.links_of(file.workbook_path());
  const std::vector<sheet_entry> sheets = sheets_of(workbook.root(), links);
  const cell_reader cells(file, workbook.root(), links);
  const bool asks_to_calculate =
      child_of(workbook.root(), "calcPr").attribute("fullCalcOnLoad").as_bool();
  const auto read = [&](const sheet_entry& sheet) {
    if (sheet.path.empty()) return worksheet{};
    return sheet_reader(cells, name, asks_to_calculate).read(file.read(sheet.path).root());
  };
  if (choice.name) return read(named_sheet(sheets, *choice.name));
  std::vector<sheet_entry> visible = sheets;
  std::erase_if(visible,
                [](const sheet_entry& each) { return each.is_hidden || each.path.empty(); });
  for (const sheet_entry& each : visible) {
    worksheet found = read(each);
    if (found.csv.empty()) continue;
    if (visible.size() > 1)
      tell("read the sheet ", quote(each.name), " of ", name, ", which has ",
           some_quoted(visible | std::views::transform(&sheet_entry::name)), "; for another, ",
           choice.advice);
    return found;
  }
  return {};
}

}  // namespace permdex::input
