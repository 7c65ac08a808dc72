// Rules by name, as a description stores them.

#include <nanobind/ndarray.h>
#include <nanobind/stl/string.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "machines.hpp"
#include "threads.hpp"

namespace permdex::python {
namespace {

struct shared_table {
  std::shared_ptr<const internal::score_table> scores;
};

/// From a numerator and a denominator, and then for a float its bits of precision.
decimal to_decimal(nb::handle parts) {
  return internal::decimal_access::as_float(
      {to_integer(parts[0]), to_integer(parts[1])},
      nb::len(parts) > 2 ? nb::cast<std::uint8_t>(parts[2]) : 0);
}

std::vector<decimal> to_decimals(nb::handle pairs) {
  std::vector<decimal> numbers;
  for (const nb::handle pair : pairs) numbers.push_back(to_decimal(pair));
  return numbers;
}

std::vector<std::int64_t> to_places(nb::handle given) {
  std::vector<std::int64_t> places;
  for (const nb::handle place : given) places.push_back(internal::checked_place(to_integer(place)));
  return places;
}

void add_details(internal::rule_data& data, nb::handle stored) {
  constexpr std::size_t first_detail = 4;
  const std::size_t size = nb::len(stored);
  if (size == first_detail) return;
  const nb::dict details;
  for (std::size_t at = first_detail; at < size; ++at)
    details[nb::object{stored[at][0]}] = stored[at][1];
  const auto end_of = [&](const char* name) {
    return details.contains(name) ? std::optional{to_decimal(details[name])} : std::nullopt;
  };
  data.is_about_all = details.contains("about_all");
  data.by_list = details.contains("by_list");
  data.names_copies = details.contains("names_copies");
  data.may_overhang = details.contains("may_overhang");
  if (details.contains("ends")) data.ends = to_row(details["ends"]);
  if (details.contains("size"))
    data.size = internal::checked_length(data.kind->name, to_integer(details["size"]));
  if (details.contains("places")) data.places = to_places(details["places"]);
  if (details.contains("within")) data.within = to_places(details["within"]);
  if (details.contains("has_range"))
    data.range = std::make_shared<const bounds>(
        bounds{end_of("at_least"), end_of("at_most"), end_of("exactly")});
  if (details.contains("weights"))
    data.weights = std::make_shared<const std::vector<decimal>>(to_decimals(details["weights"]));
  if (details.contains("table"))
    data.table = nb::cast<const shared_table&>(details["table"]).scores;
  if (!details.contains("keys")) return;
  internal::key_table keys{.of_symbol = to_row(details["keys"]), .by_list = data.by_list};
  if (details.contains("values")) keys.values = to_decimals(details["values"]);
  data.keys = std::make_shared<const internal::key_table>(std::move(keys));
}

/// Each is (name, place, numbers or a machine, text), and then any details, each a name and a
/// value.
std::vector<rule> to_rules(const nb::list& listed) {
  std::vector<rule> rules;
  for (const nb::handle each : listed) {
    internal::rule_data data{.kind = &internal::rule_kind_named(nb::cast<std::string>(each[0])),
                             .place = internal::checked_place(to_integer(each[1])),
                             .text = nb::cast<std::string>(each[3])};
    if (data.kind->arguments == internal::rule_kind::takes::functions) {
      data.user = machine_of(each[2]);
    } else {
      data.numbers = to_row(each[2]);
    }
    add_details(data, each);
    rules.push_back(internal::make_rule(std::move(data)));
    if (const nb::object last = each[nb::len(each) - 1];
        nb::len(each) > 4 && last[0].equal(nb::str("goal"))) {
      rules.back() = internal::as_goal(
          rules.back(), {static_cast<internal::aim::is>(nb::cast<int>(last[1][0])),
                         nb::cast<std::uint32_t>(last[1][1]), to_decimal(last[1][2])});
    }
  }
  return rules;
}

/// The space, and words for any rules that are probably mistakes.
nb::tuple where(const space& rows, const nb::list& listed, const internal::item_classes* classes,
                bool is_statistic) {
  std::vector<rule> rules = to_rules(listed);
  if (is_statistic) rules.back() = internal::as_statistic(rules.back());
  const space kept = released([&] { return internal::where_items(rows, rules, classes); });
  nb::list surprises;
  for (const auto& each : internal::surprises_in(rules, internal::description_of(rows)))
    surprises.append(each.text);
  return nb::make_tuple(kept, surprises);
}

}  // namespace

void bind_rules(nb::module_& module) {
  using internal::rule_kind;
  const auto names_of = [](auto has) {
    nb::set names;
    for (const rule_kind* kind : internal::all_rule_kinds()) {
      if (has(*kind)) names.add(std::string(kind->name));
    }
    return names;
  };
  module.attr("most_places") = limits::width;
  module.attr("rules_that_read_given_list") = names_of(std::mem_fn(&rule_kind::reads_given_list));
  module.attr("rules_that_compare_items") =
      names_of([](const rule_kind& kind) { return kind.view == rule_kind::sees::keys_or_items; });
  nb::enum_<rule_kind::stores>(module, "Stores")
      .value("SYMBOLS", rule_kind::stores::symbols)
      .value("ONE_SET", rule_kind::stores::one_set)
      .value("SET_FOR_EACH_ITEM", rule_kind::stores::set_for_each_item)
      .value("SET_FOR_EACH_ARGUMENT", rule_kind::stores::set_for_each_argument);
  module.def("storage", [](const std::string& name, std::size_t given, bool are_plain) {
    return internal::rule_kind_named(name).storage(given, are_plain);
  });
  const nb::class_<shared_table> table(module, "ScoreTable");
  module.def(
      "table_of_floats",
      [](const nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>& floats) {
        return released([&] {
          return shared_table{std::make_shared<const internal::score_table>(
              floats.shape(0), std::span{floats.data(), floats.size()})};
        });
      });
  module.def("table_of_ratios", [](std::size_t lines, nb::handle which, nb::handle ratios) {
    return shared_table{
        std::make_shared<const internal::score_table>(lines, to_row(which), to_decimals(ratios))};
  });
  module.def("where", where, nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
}

}  // namespace permdex::python
