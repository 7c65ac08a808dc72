// A file is refused, or gives clean items that do not depend on how its bytes arrive.

#include <algorithm>
#include <string>
#include <vector>

#include "fuzz.hpp"
#include "input/items/item_file.hpp"
#include "input/text/unicode.hpp"

namespace {

using namespace permdex::input;

/// A guess at the encoding rests on the first read, so only the later ones vary.
std::vector<std::string> items_in(std::string_view bytes, std::size_t later_reads,
                                  std::string_view path, const std::optional<std::string>& column) {
  std::size_t most = 16;
  const auto source = [&](std::span<char> buffer) {
    const std::size_t size = bytes.copy(buffer.data(), std::min(buffer.size(), most));
    bytes.remove_prefix(size);
    most = later_reads;
    return size;
  };
  item_table items = read_items({.name = "input", .bytes = source, .encoding = {}}, path, column);
  items.sort();
  for (const std::string_view item : items.texts()) {
    require(!item.empty() && is_utf8(item) && trimmed(item) == item);
    require(item.find_first_of(std::string_view("\r\0", 2)) == std::string_view::npos);
    require(path.ends_with(".csv") || item.find('\n') == std::string_view::npos);
    require(items.class_of(composed(item)).has_value());
  }
  return {items.texts().begin(), items.texts().end()};
}

}  // namespace

void try_input(std::string_view input) {
  using column = std::optional<std::string>;
  for (const auto& way :
       {std::pair{"a.txt", column{}}, {"a.csv", {}}, {"a.csv", "2"}, {"a.csv", "a"}}) {
    require(unless_refused([&] { return items_in(input, 1, way.first, way.second); }) ==
            unless_refused([&] { return items_in(input, SIZE_MAX, way.first, way.second); }));
  }
}
