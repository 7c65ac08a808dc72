#include "output/results.hpp"

#include <nlohmann/json.hpp>

#include "input/items/table_file.hpp"
#include "input/text/input_limits.hpp"
#include "output/read_back.hpp"
#include "sources/item_sources.hpp"

namespace permdex::cli {

results::results(const subject& source, const options& given, bool are_several, sink& out)
    : source_(source), given_(given), out_(out), lines_{.has_sides = given.sides} {
  if (given.lines) return;
  warn_if_unreadable(source, given.with_index);
  if (source.is_written_as_table()) {
    table_.emplace(source, given, are_several && !given.output_each, out);
  } else if (source.has_groups()) {
    groups_.emplace(source, out);
  }
}

void results::write_one(internal::rows_in row, std::size_t width,
                        const std::optional<integer>& index) {
  if (given_.output_each) {
    out_.start_next_file();
    if (table_) table_->start_again();
  }
  if (!table_ && !groups_ && !given_.lines)
    return index ? writer_for(width).write_indexed(*index, row) : writer_for(width).write(row, 1);
  internal::row_buffer entries(width);
  row.load(entries);
  lines_.clear();
  if (given_.lines || source_.has_groups())
    lines_.add(source_.widest(), classes_of(source_.lists()[0]), entries);
  if (given_.lines) return write_lines(entries);
  const std::string number = index ? (*index + (given_.one_based ? 1 : 0)).to_string() : "";
  table_ ? table_->write(entries, lines_, number)
         : out_.write(groups_->line_of(lines_, number) + "\n");
}

void results::write_lines(internal::const_row_span row) {
  for (std::uint32_t& item : lines_.items) item = source_.line_of(item);
  nlohmann::json made{{"entries", row}, {"lines", lines_.items}};
  for (const std::uint32_t group : lines_.groups)
    made["groups"].push_back(source_.names().text(group));
  if (given_.command == "rounds") made["round"] = ++rounds_;
  if (lines_.has_sides) made["sides"] = lines_.sides;
  out_.write(made.dump() + "\n");
}

void results::replay() {
  if (given_.with_index) refuse("--replay gives no index: leave out --with-index");
  for (const auto& [part, row] : replayed_rows(source_, given_))
    write_one(row.data(), row.size(), std::nullopt);
  finish();
}

std::vector<std::pair<std::size_t, std::vector<std::uint32_t>>> replayed_rows(
    const subject& source, const options& given) {
  std::vector<std::pair<std::size_t, std::vector<std::uint32_t>>> rows;
  bounded_lines(open_other_input(*given.replay, given), input_limits::line_bytes)
      .for_each([&](std::string_view line) {
        auto& [part, row] = rows.emplace_back();
        try {
          nlohmann::json::parse(line).at("entries").get_to(row);
        } catch (const nlohmann::json::exception&) {
          refuse(quote(line), " is not a row as --lines gives it");
        }
        part =
            std::ranges::find(source.parts(), row.size(), &space::width) - source.parts().begin();
        const auto is_seat = [&](std::uint32_t each) {
          return each == sitting_out || each / (given.sides ? 2 : 1) < source.widest().symbols();
        };
        if (part == source.parts().size() ||
            !(given.sides || given.sit_out ? std::ranges::all_of(row, is_seat)
                                           : source.parts()[part].check(row).empty()))
          refuse(quote(line), " is no row of these items and rules");
      });
  return rows;
}

}  // namespace permdex::cli
