#include "calls.h"
#include "input/text/csv.hpp"

namespace permdex::r {
namespace {

using input::item_table;
using input::refuse;
using sized_by = internal::family::sized_by;

SEXP hold(held_space made) {
  return cpp11::external_pointer<held_space>(new held_space(std::move(made)));
}

void add_table(const cpp11::list& columns, item_table& items) {
  input::item_columns& table = items.columns;
  table.source = "the data frame";
  table.matching = input::key_match::own;
  table.header.cells = texts_of(columns.names());
  std::vector<std::vector<std::string>> by_column;
  for (SEXP column : columns) {
    by_column.push_back(texts_of(column));
    table.shown.push_back(table.width++);
  }
  items.reserve(by_column[0].size());
  std::vector<std::string_view> cells(table.width);
  for (std::size_t line = 0; line < by_column[0].size(); ++line) {
    for (std::size_t at = 0; at < cells.size(); ++at) cells[at] = by_column[at][line];
    table.records.push_back(
        {line + 1, {table.keep(input::listed(cells, std::string(1, '\0'))), '\0'}});
    items.add(input::row_as_item(cells));
  }
}

/// From text, from a data frame's columns as text, or from the first of some integers and how many.
item_table table_of(SEXP list) {
  if (TYPEOF(list) == INTSXP)
    return item_table(static_cast<std::uint32_t>(INTEGER_ELT(list, 1)), INTEGER_ELT(list, 0));
  item_table items;
  if (TYPEOF(list) == VECSXP) {
    add_table(list, items);
  } else {
    for (const std::string& text : texts_of(list)) items.add(text);
  }
  return items;
}

number_or_range ends_of(SEXP given, const char* what) {
  if (Rf_isNull(given) == TRUE) return {};
  const whole_numbers numbers(given, what);
  if (numbers.size() == 1) return numbers[0];
  for (std::size_t at = 0; at == 0 || at < numbers.size(); ++at) {
    if (numbers.size() == 0 || numbers[at] != numbers[0] + at)
      refuse(what, " must be one number, or a range such as 3:5; a list of sizes goes to `sizes`");
  }
  return {numbers[0], numbers[numbers.size() - 1]};
}

internal::description describe_groups(const cpp11::list& settings, item_lists& items) {
  group_options options{.k = ends_of(settings["k"], "k"),
                        .size = ends_of(settings["size"], "size")};
  if (Rf_isNull(settings["sizes"]) == FALSE) {
    const whole_numbers sizes(settings["sizes"], "a size");
    for (std::size_t at = 0; at < sizes.size(); ++at) options.sizes.push_back(sizes[at]);
  }
  if (Rf_isNull(settings["names"]) == FALSE) {
    items.names = input::group_names(
        input::listed(texts_of(settings["names"]) | std::views::transform(input::in_quotes), ","));
    options.names = items.names.size();
  }
  return internal::describe_groups(items.lists[0].size(), options);
}

}  // namespace

SEXP make_space(SEXP family, SEXP lists, SEXP settings) {
  const internal::family& kind = internal::family_named(cpp11::as_cpp<std::string>(family));
  const cpp11::list given(lists);
  const cpp11::list asked(settings);
  const auto items = std::make_shared<item_lists>();
  for (SEXP list : given) items->lists.push_back(table_of(list));
  if (Rf_isNull(given.names()) == FALSE) {
    for (std::size_t at = 0; const std::string& name : texts_of(given.names()))
      items->lists[at++].name = name;
  }
  if (kind.sizes == sized_by::groups)
    return hold({items, internal::make_space(describe_groups(asked, *items))});
  const auto k =
      Rf_isNull(asked["k"]) == TRUE ? std::nullopt : std::optional{one_number(asked["k"], "k")};
  const order which = Rf_isNull(asked["order"]) == TRUE
                          ? order::lexicographic
                          : parse_order(cpp11::as_cpp<std::string>(asked["order"]));
  return hold(
      {items, internal::make_space(describe(kind, input::sizes_of(kind, items->lists), k, which))});
}

input::rule_reader reader_for(const held_space& from) {
  const std::vector<item_table>& lists = from.items->lists;
  const sized_by sizes = from.kind().sizes;
  return {lists,
          sizes == sized_by::counts,
          from.rows.width(),
          {},
          sizes == sized_by::groups ? &from.items->names : nullptr};
}

held_space with_rules(const held_space& from, SEXP texts, bool is_statistic) {
  const std::vector<item_table>& lists = from.items->lists;
  input::rule_reader reader = reader_for(from);
  held_space made = from;
  for (const std::string& text : texts_of(texts)) {
    input::in_context(
        [&] { return (is_statistic ? "the statistic " : "the rule ") + input::quote(text); },
        [&] { is_statistic ? reader.add_statistic(text) : reader.add(text); });
    made.typed.resize(from.typed.size() + reader.size(), text);
  }
  const std::vector<rule> rules = reader.take();
  made.rows = internal::where_items(from.rows, rules, input::classes_for_rules(lists));
  if (is_statistic) return made;
  for (const input::message& each :
       internal::surprises_in(rules, internal::description_of(made.rows)))
    input::tell(each);
  return made;
}

SEXP where(SEXP pointer, SEXP rules) {
  return hold(with_rules(held(pointer), rules, false));
}

SEXP narrow(SEXP pointer, SEXP step, SEXP arguments) {
  held_space made = held(pointer);
  const auto name = cpp11::as_cpp<std::string>(step);
  const cpp11::list given(arguments);
  const auto number = [&](const char* which) { return one_number(given[which], which); };
  if (name == "shard") {
    if (number("i") < 1 || number("i") > number("m"))
      refuse("there is no shard ", number("i"), " of ", number("m"), ": they count from 1");
    made.rows = made.rows.shard(number("i") - 1, number("m"));
  } else if (name == "shuffled") {
    made.rows = made.rows.shuffled(seed_of(given["seed"]));
  } else if (name == "rev") {
    made.rows = made.rows.reversed();
  } else {
    const integer count = made.rows.count();
    const integer last = Rf_isNull(given["to"]) == TRUE ? count : number("to");
    if (number("from") < 1 || last > count || last + 1 < number("from"))
      refuse("rows ", number("from"), " to ", last, " are not among rows 1 to ", count);
    made.rows = made.rows.slice(number("from") - 1, last).stride(number("by"));
  }
  return hold(std::move(made));
}

SEXP count(SEXP pointer, SEXP only_if_quick) {
  const space& rows = held(pointer).rows;
  if (cpp11::as_cpp<bool>(only_if_quick) && !internal::counts_quickly(rows)) return R_NilValue;
  return to_strings({rows.count().to_string()});
}

SEXP item_of_entry(SEXP pointer) {
  const held_space& of = held(pointer);
  const internal::item_classes* classes =
      of.kind().sizes == sized_by::counts ? classes_of(of.items->lists[0]) : nullptr;
  if (classes == nullptr) return R_NilValue;
  std::vector<int> firsts(classes->size());
  for (std::uint32_t which = 0; which < firsts.size(); ++which)
    firsts[which] = static_cast<int>(classes->members(which)[0]) + 1;
  return cpp11::as_sexp(firsts);
}

}  // namespace permdex::r
