#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "input/items/row_parser.hpp"
#include "input/items/table_rows.hpp"
#include "output/sink.hpp"
#include "subject.hpp"

// Rows as the program writes them, on their way back in.
namespace permdex::cli {

row_shape shape_of(const subject& source, const options& given);
/// The flags that say how a row is written, for messages.
std::string_view form_flags(const subject& source);
/// Refuses a cell that is not an item.
written_row find_items(const subject& source, const parsed_row& row);

/// `form` is the flags that say how a row is written, and `number` one that stood before it.
using row_user =
    std::function<void(const written_row& row, std::string_view form, const options::text& number)>;
/// The row that a command was given, or each that comes on standard input.
void for_each_given_row(const options& given, const subject& source, sink& out, const row_user& use,
                        const std::function<bool(std::string_view)>& quick_use = {});
/// Gives `use` the classes of each list, once a row has the right width, and names a repeated item
/// if that throws.
void with_classes(const subject& source, const std::vector<std::uint32_t>& classes,
                  std::string_view form, const std::function<void(internal::class_lists)>& use);

/// The classes in each group. Refuses groups that do not hold each item once. Labels must be the
/// groups' names if `by_name` is set and they have any.
std::vector<std::vector<std::uint32_t>> members_of(const subject& source, const written_row& row,
                                                   bool by_name);

}  // namespace permdex::cli
