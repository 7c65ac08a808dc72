#include "group_flags.hpp"

#include "input/items/row_parser.hpp"
#include "input/text/numbers.hpp"
#include "input/text/ranges.hpp"
#include "input/text/words.hpp"
#include "sources/item_sources.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

number_or_range read_number_or_range(const char* flag, const options::text& typed,
                                     const char* for_a_list) {
  if (!typed) return {};
  try {
    const auto [first, last] = parse_whole_range(*typed);
    if (!typed_range(*typed).has_dots) return *first;
    return {first.value_or(1), last};
  } catch (const std::invalid_argument& error) {
    if (typed->find(',') == std::string::npos) refuse(flag, ": ", error.what());
    refuse(flag, " ", quote(*typed), " is a list: use ", for_a_list);
  }
}

}  // namespace

std::string group_flag_of(const options& given) {
  if (given.groups || given.group_size) return given.groups ? "--groups" : "--group-size";
  return given.group_sizes ? "--group-sizes" : "--group-names";
}

group_names read_group_names(const options& given) {
  if (!given.group_names) return {};
  return in_context([] { return "the names of the groups"; },
                    [&] { return group_names(checked_utf8("it", *given.group_names)); });
}

group_options read_group_options(const options& given, const group_names& names,
                                 std::size_t items) {
  if (given.k) refuse(group_flag_of(given), " splits all the items: leave out -k ", *given.k);
  group_options read{
      .k = read_number_or_range("--groups", given.groups, "--group-names or --group-sizes"),
      .size = read_number_or_range("--group-size", given.group_size, "--group-sizes")};
  if (given.group_names) read.names = names.size();
  if (given.sit_out && names.find(out_label))
    refuse("a group is called ", quote(out_label),
           ", as those who sit out are: give it another name");
  if (given.sit_out && !read.k.least && !read.names && !read.size.is_range &&
      read.size.most.value_or(0) > 0 && *read.size.most <= items)
    read.k = items / *read.size.most;
  if (!given.group_sizes) return read;
  for (const std::string_view size : split_bare(*given.group_sizes, ','))
    read.sizes.push_back(number_option("--group-sizes", size, 1, limits::width));
  return read;
}

}  // namespace permdex::cli
