// A rules file is refused, or gives a space whose rows are those that its own rank accepts.

#include <algorithm>
#include <string>

#include <permdex/permdex.hpp>

#include "fuzz.hpp"
#include "input/rules/rule_file.hpp"

namespace {

using namespace permdex;

space with_rules(const space& rows, const std::string& letters, std::string_view text,
                 std::string_view path) {
  input::item_table items;
  for (const char letter : letters) items.add({&letter, 1});
  const input::group_names names("x,y z");
  input::rule_reader reader({&items, 1}, items.classes().has_repeats(), rows.width(), {},
                            internal::description_of(rows).groups ? &names : nullptr);
  const auto source = [&](std::span<char> buffer) {
    const std::size_t size = text.copy(buffer.data(), buffer.size());
    text.remove_prefix(size);
    return size;
  };
  read_rule_file({.name = "rules", .bytes = source, .encoding = {}}, path, reader);
  return internal::where_items(rows, reader.take(), &items.classes());
}

}  // namespace

void try_input(std::string_view input) {
  for (const auto& each : {std::tuple{space::permutations(4), "ab#'", "rules.txt"},
                           {space::circular(4), "abcd", "rules.txt"},
                           {space::groups(4, {.names = 2}), "12cd", "rules.txt"},
                           {space::distinct({2, 1, 1}, 3), "abac", "rules.csv"}}) {
    const space& all = std::get<0>(each);
    const auto rows = unless_refused(
        [&] { return with_rules(all, std::get<1>(each), input, std::get<2>(each)); });
    if (!rows) continue;
    integer index;
    for_each(*rows, [&](std::span<const std::uint32_t> row) {
      require(rows->rank(row) == index++ && all.rank(row) < all.count());
    });
    require(index == rows->count());
  }
}
