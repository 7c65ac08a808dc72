#include "input/files/odd_rows.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "input/files/header_rows.hpp"
#include "input/text/messages.hpp"

namespace permdex::input {

void odd_rows::add(const spreadsheet::row& row) {
  static constexpr std::array<std::string_view, 14> totals{
      "total", "totals", "grand total", "subtotal", "sum",   "average", "mean",
      "summe", "gesamt", "totale",      "totaal",   "somme", "suma",    "\u5408\u8A08"};
  const bool is_total = table_.width > 1 && is_one_of(row.filled[0].text, totals);
  total_line_ = is_total ? row.line : 0;
  totals_ += is_total ? 1 : 0;
  if (is_total) total_label_ = row.filled[0].text;

  if (has_warned_ || table_.width < 2 || row.written.find('\n') == std::string_view::npos) return;
  std::uint64_t lines = 0;
  for (std::string_view rest = row.written; !rest.empty(); ++lines) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    if (std::cmp_not_equal(std::ranges::count(line, table_.delimiter) + 1, table_.width)) return;
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  }
  has_warned_ = true;
  tell("warning: a quote on line ", row.line, " of ", name_, " joins lines ", row.line, " to ",
       row.line + lines - 1, " into one row; if they are rows of their own, remove it");
}

void odd_rows::finish() const {
  // Where such a word comes often, it is a value like any other.
  if (total_line_ == 0 || totals_ > 2) return;
  tell("warning: line ", total_line_, " of ", name_, " starts with ", quote(total_label_),
       ", but is read like any other row; if it is a total, remove it");
}

}  // namespace permdex::input
