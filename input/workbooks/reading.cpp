#include <algorithm>
#include <charconv>
#include <ranges>
#include <set>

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
    // A module of macros is listed as a sheet, with no part.
    if (std::string_view(id.value()).empty()) continue;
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
  sheet_reader(const cell_reader& cells, const sheet_choice& choice)
      : cells_(cells), choice_(choice) {}

  worksheet read(pugi::xml_node root, bool asks_to_calculate) {
    for (const pugi::xml_node row : child_of(root, "sheetData")) read_row(row);
    // Programs that cannot calculate store 0 for each formula, and ask for the rest to be done.
    if (asks_to_calculate && !has_calculated_ && !first_formula_.empty())
      refuse(first_formula_,
             ": its formula is stored as 0, as all are, and has never been "
             "calculated: open the workbook in a spreadsheet, recalculate it and save it");
    for (const pugi::xml_node merge : child_of(root, "mergeCells"))
      fill_down(merge.attribute("ref").value());
    settle_hidden_rows();
    worksheet made{{}, {}, hidden_columns(child_of(root, "cols"))};
    if (!choice_.has_hidden_columns) drop_columns(std::exchange(made.hidden_columns, {}));
    add_lines(made);
    return made;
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
      if (!has_calculated_ && !child_of(node, "f").empty()) {
        has_calculated_ = std::string_view(child_of(node, "v").text().get()) != "0";
        if (first_formula_.empty()) first_formula_ = where();
      }
      rows_filled_ += filled.empty() ? 1 : 0;
      width_ = std::max(width_, column);
      check_limit("the number of cells in the sheet", rows_filled_ * width_,
                  input_limits::sheet_cells);
      filled.resize(column);
      filled.back() = std::move(made);
    }
    if (!filled.empty() && row.attribute("hidden").as_bool()) hidden_rows_.push_back(number);
  }

  /// A row that has nothing of its own is only the lower part of a tall one.
  void fill_down(std::string_view range) {
    const address first(range);
    const std::size_t last = std::min(address(range.substr(range.find(':') + 1)).row, rows_.size());
    if (first.row == 0 || first.row >= last || first.column == 0 ||
        rows_[first.row - 1].size() < first.column)
      return;
    check_limit("the number of merged cells", merged_ += last - first.row,
                input_limits::sheet_cells);
    const cell_reader::cell& top = rows_[first.row - 1][first.column - 1];
    for (auto& row : std::span{rows_}.subspan(first.row, last - first.row)) {
      if (row.empty()) continue;
      check_limit("the size of the merged cells in bytes", merged_bytes_ += top.typed.size(),
                  input_limits::file_bytes);
      row.resize(std::max(row.size(), first.column));
      row[first.column - 1] = top;
    }
  }

  void settle_hidden_rows() {
    if (hidden_rows_.empty() || choice_.rows == hidden_rows::keep) return;
    if (choice_.rows == hidden_rows::refuse)
      refuse_ambiguous(
          "row ", hidden_rows_[0],
          hidden_rows_.size() > 1 ? join(" and ", hidden_rows_.size() - 1, " more are") : " is",
          " hidden or filtered out", remedies::skip_hidden(), remedies::keep_hidden());
    for (const std::size_t number : hidden_rows_) rows_[number - 1].clear();
  }

  [[nodiscard]] std::vector<std::size_t> hidden_columns(pugi::xml_node columns) const {
    std::set<std::size_t> found;
    for (const pugi::xml_node each : columns) {
      if (!each.attribute("hidden").as_bool() && each.attribute("width").as_double(1) > 0) continue;
      const std::size_t last = std::min<std::size_t>(each.attribute("max").as_uint(), width_);
      for (std::size_t at = std::max(each.attribute("min").as_uint(), 1U); at <= last; ++at)
        found.insert(at - 1);
    }
    return {found.begin(), found.end()};
  }

  void drop_columns(const std::vector<std::size_t>& columns) {
    for (std::vector<cell_reader::cell>& row : rows_) {
      for (const std::size_t at : columns | std::views::reverse) {
        if (at < row.size()) row.erase(row.begin() + static_cast<std::ptrdiff_t>(at));
      }
    }
    width_ -= columns.size();
  }

  void add_lines(worksheet& made) {
    if (width_ == 0) return;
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
  }

  const cell_reader& cells_;
  const sheet_choice& choice_;
  std::string first_formula_;
  bool has_calculated_ = false;
  /// From 1.
  std::vector<std::size_t> hidden_rows_;
  std::size_t merged_ = 0;
  std::size_t merged_bytes_ = 0;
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
    return sheet_reader(cells, choice).read(file.read(sheet.path).root(), asks_to_calculate);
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
           some_quoted(visible | std::views::transform(&sheet_entry::name)), choice.other_sheet);
    return found;
  }
  return {};
}

}  // namespace permdex::input
