#include "quick_ranker.hpp"

#include <charconv>

#include "input/text/unicode.hpp"

namespace permdex::cli {

quick_ranker::quick_ranker(const subject& source, const options& given)
    : rows_(source.widest()), first_(given.one_based ? 1 : 0) {
  const item_table& items = source.lists()[0];
  const std::string& separator = source.style().separator;
  if (source.lists().size() > 1 || source.is_chain() || source.has_groups() ||
      source.is_written_as_table() || given.with_index || source.style().kind == format::jsonl ||
      separator.size() > 1 || items.size() > 256 || rows_.width() == 0 || rows_.width() > 256 ||
      (!items.is_numbers() && items.classes().has_repeats()) || !rows_.count().fits_uint64())
    return;
  separator_ = separator.empty() ? '\0' : separator[0];
  slots_.resize(std::size_t{1} << slot_bits);
  for (std::uint32_t entry = 0; entry < items.size(); ++entry) {
    const std::string text = source.cell_of(0, entry, false);
    if (text.empty() || text.size() > (separator.empty() ? 1 : 8) || text != items.text(entry) ||
        trimmed(text) != text || text.find_first_of(separator + '\t') != std::string::npos)
      return;
    std::uint64_t packed = 0;
    for (const unsigned char letter : text) packed = (packed << 8U) | letter;
    slot_of(packed) = {packed, static_cast<std::uint8_t>(entry)};
  }
  row_.resize(rows_.width());
}

bool quick_ranker::write_rank(std::string_view line, sink& out) {
  const char* next = line.data();
  const char* end = next + line.size();
  for (std::uint8_t& entry : row_) {
    const char* start = next += &entry != row_.data() && separator_ != 0 && next != end ? 1 : 0;
    std::uint64_t packed = 0;
    while (next != end && *next != separator_ && (separator_ != 0 || next == start))
      packed = (packed << 8U) | static_cast<unsigned char>(*next++);
    const slot& found = slot_of(packed);
    if (found.text == 0 || next - start > 8) return false;
    entry = found.entry;
  }
  if (row_.empty() || next != end) return false;
  std::uint64_t index = 0;
  try {
    index = rows_.rank(row_).to_uint64();
  } catch (const std::invalid_argument&) {
    return false;
  }
  constexpr std::size_t most_digits = 20;
  char* text = out.reserve(most_digits + 1);
  text = std::to_chars(text, text + most_digits, index + first_).ptr;
  *text = '\n';
  out.commit(text + 1);
  return true;
}

}  // namespace permdex::cli
