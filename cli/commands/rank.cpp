#include "commands/commands.hpp"
#include "quick_ranker.hpp"
#include "terminal/streams.hpp"
#include "written_rows.hpp"

namespace permdex::cli {
namespace {

bool shows_classes(const subject& source, const integer& index,
                   const std::vector<std::uint32_t>& classes) {
  if (index < 0 || index >= source.chain().count()) return false;
  const auto [part, own] = source.locate(index);
  std::vector<std::uint32_t> row = source.parts()[part].unrank(own);
  for (std::size_t place = 0; place < row.size(); ++place)
    row[place] = source.class_of(place, row[place]);
  return row == classes;
}

integer rank_written(const subject& source, const written_row& row, std::string_view form) {
  if (source.has_groups())
    return internal::rank_groups(source.widest(), classes_of(source.lists()[0]),
                                 members_of(source, row, true));
  integer index;
  with_classes(source, row.classes, form, [&](internal::class_lists lists) {
    const auto rank_in = [&](std::size_t part) {
      return internal::rank_classes(source.parts()[part], lists, row.classes);
    };
    index = source.is_chain() ? source.chain().rank(row.classes.size(), rank_in) : rank_in(0);
  });
  return index;
}

}  // namespace

void run_rank(const options& given, const subject& source, sink& out) {
  source.count_under_rules();
  const int first = given.one_based ? 1 : 0;
  std::optional<quick_ranker> quick;
  const auto quick_use = [&](std::string_view line) {
    return (quick ? *quick : quick.emplace(source, given)).write_rank(line, out);
  };
  for_each_given_row(
      given, source, out,
      [&](const written_row& row, std::string_view form, const options::text& number) {
        const integer index = rank_written(source, row, form);
        // A number that nothing announced as an index might be one item too many, unless it fits
        // the row.
        if (number && !given.with_index && integer(*number) - first != index &&
            !shows_classes(source, integer(*number) - first, row.classes)) {
          refuse("the row must have ", source.widest().width(), " items, and ", quote(*number),
                 " before them is not its index: --with-index passes over it");
        }
        out.write((index + first).to_string() + "\n");
      },
      quick_use);
}

}  // namespace permdex::cli
