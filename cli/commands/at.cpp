#include <charconv>

#include "commands/commands.hpp"
#include "input/items/row_parser.hpp"
#include "input/text/csv.hpp"
#include "input/text/numbers.hpp"
#include "input/text/unicode.hpp"
#include "output/results.hpp"
#include "sources/records.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {

namespace {

/// The quick twin of answering one index at a time, for plain numbers that are in range.
class index_batch {
 public:
  index_batch(const options& given, const subject& source, results& writer)
      : rows_(source.widest()), writer_(writer), first_(given.one_based ? 1 : 0) {
    if (!source.is_chain() && !given.output_each && rows_.symbols() <= 256 &&
        rows_.width() <= 256 && internal::is_counted(rows_) && rows_.count().fits_uint64())
      count_ = rows_.count().to_uint64();
  }

  /// Returns false, having written those before it, for any other line.
  bool add(std::string_view line) {
    std::uint64_t index = 0;
    const auto [end, error] = std::from_chars(line.data(), line.data() + line.size(), index);
    const bool is_plain =
        error == std::errc{} && end == line.data() + line.size() && index - first_ < count_;
    if (is_plain) indexes_.push_back(index - first_);
    if (!is_plain || indexes_.size() == most) write();
    return is_plain;
  }

  void write() {
    if (indexes_.empty()) return;
    block_.resize((most * rows_.width()) + internal::spell_padding);
    rows_.unrank_many(indexes_, std::span{block_}.first(indexes_.size() * rows_.width()));
    writer_.write(0, block_.data(), indexes_.size(),
                  [&](std::size_t row) { return integer(indexes_[row]); });
    indexes_.clear();
  }

 private:
  static constexpr std::size_t most = 1'024;

  const space& rows_;
  results& writer_;
  std::uint64_t first_;
  std::uint64_t count_ = 0;
  std::vector<std::uint64_t> indexes_;
  std::vector<std::uint8_t> block_;
};

}  // namespace

void run_at(const options& given, const subject& source, sink& out) {
  results writer(source, given, given.streams(), out);
  // The first row can be searched for.
  if (given.target != (given.one_based ? "1" : "0")) source.count_under_rules();
  const auto answer = [&](std::string_view text) {
    const integer index =
        source.visit([&](const auto& rows) { return parse_index(text, rows, given.one_based); });
    const auto [part, own] = source.locate(index);
    writer.write(part, source.parts()[part].unrank(own).data(), 1,
                 [&](std::size_t /*row*/) -> const integer& { return index; });
  };
  if (!given.streams()) {
    answer(given.target);
    return;
  }
  const format kind = source.is_table() && !given.format ? format::text : source.style().kind;
  const auto is_blank = [&](std::string_view line) {
    return kind == format::csv ? is_empty_row(line) : trimmed(line).empty();
  };
  index_batch batch(given, source, writer);
  const auto write_all = [&] {
    batch.write();
    out.flush();
  };
  try {
    for_each_record(
        given, kind, write_all, is_blank,
        [&](const record& next) {
          // A quoted number is one cell in any format.
          const bool has_cells = kind == format::csv || trimmed(next.text).starts_with('"');
          const std::string cell =
              has_cells ? parse_lone_cell(next.text, next.declared_delimiter) : "";
          const std::string_view text = has_cells ? cell : next.text;
          if (text.empty()) return;
          if (looks_rounded(text)) {
            refuse_ambiguous("a spreadsheet writes ", quote(text),
                             " for a number that it has rounded: ",
                             "keep long indexes in cells formatted as text, or if it is exact, "
                             "write its E as e");
          }
          answer(text);
        },
        [&](std::string_view line) { return batch.add(line); });
  } catch (const std::logic_error&) {
    // A line that cannot be read costs none of the answers before it.
    batch.write();
    throw;
  }
  batch.write();
  writer.finish();
}

}  // namespace permdex::cli
