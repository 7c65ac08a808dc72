#include "subject.hpp"

#include <algorithm>
#include <utility>

#include "hints.hpp"
#include "input/item_sources.hpp"
#include "input/numbers.hpp"
#include "input/rule_reader.hpp"
#include "output/counting.hpp"
#include "text/messages.hpp"

namespace permdex::cli {
namespace {

using sized_by = internal::family::sized_by;

const internal::family& chosen_family(const options& given) {
  const auto families = internal::all_families();
  const auto with_flags = [&](const std::string& flags) {
    return std::ranges::find(families, flags, &internal::family::flags);
  };
  const auto found = with_flags(listed(given.family_flags, " "));
  if (found != families.end()) return *found;
  for (const std::string& one : given.family_flags) {
    for (const std::string& other : given.family_flags) {
      if (one < other && with_flags(join(one, " ", other)) == families.end())
        refuse(one, " excludes ", other);
    }
  }
  refuse(listed(given.family_flags, " "), " do not all go together");
}

std::vector<std::uint32_t> sizes_of(const internal::family& kind,
                                    const std::vector<item_table>& lists) {
  if (kind.sizes == sized_by::counts) {
    return lists[0].is_numbers() ? std::vector<std::uint32_t>(lists[0].size(), 1)
                                 : lists[0].classes().counts();
  }
  std::vector<std::uint32_t> sizes(lists.size());
  std::ranges::transform(lists, sizes.begin(), &item_table::size);
  return sizes;
}

std::vector<rule> read_rules(const options& given, const internal::family& kind,
                             const std::vector<item_table>& lists, std::size_t width) {
  if (std::ranges::count(lists, lists[0]) != std::ssize(lists)) {
    refuse(
        "rules do not apply to a product of different lists, where an entry is only a position in "
        "its "
        "own list: narrow the lists instead, or write a machine in Python or C++");
  }
  rule_reader reader(lists[0], kind.sizes == sized_by::counts, width);
  for (const std::string& text : given.rules) {
    in_context([&] { return "--rule " + quote(text); },
               [&] { reader.add(checked_utf8("it", text)); });
  }
  for (const std::string& path : given.rule_files) {
    text_input input = open_input(path);
    // Items saved in a code page do not stop the rules being UTF-8.
    const bool is_only_text = given.sources_by("--file") == 0 && !given.streams();
    (is_only_text ? input.encoding : input.fallback) = given.encoding;
    if (reader.add_file(std::move(input), path) == 0)
      tell("warning: ", quote(path), " has no rules");
  }
  return reader.take();
}

space make_space(const options& given, const internal::family& kind,
                 const std::vector<item_table>& lists) {
  const order which = given.order ? parse_order(*given.order) : order::lexicographic;
  const std::size_t all = kind.sizes == sized_by::lists ? lists.size() : lists[0].size();
  const integer k = given.k ? number_option("-k", *given.k, 0, INT64_MAX) : all;
  if (!kind.has_orders && which != order::lexicographic) {
    refuse(kind.flags, " has only lexicographic order: leave out --order ", order_name(which));
  }
  if (kind.round && k != all) refuse(kind.flags, " needs all ", all, " items: leave out -k ", k);
  if (kind.sizes == sized_by::lists && k != all) {
    refuse(kind.flags, " has one place for each of its ", all, " lists: leave out -k ", k,
           ", or use --with-replacement");
  }
  const internal::description shape = describe(kind, sizes_of(kind, lists), k, which);
  const bool has_rules = !given.rules.empty() || !given.rule_files.empty();
  const space rows = internal::make_space(shape);
  if (!has_rules && !shape.is_ruled()) return rows;
  return internal::where_items(
      rows, has_rules ? read_rules(given, kind, lists, shape.width) : std::vector<rule>{},
      lists[0].is_numbers() ? nullptr : &lists[0].classes());
}

row_style make_style(const options& given, const std::vector<item_table>& lists) {
  const std::string name = given.format.value_or("text");
  if (name == "csv" || name == "jsonl") {
    if (given.separator)
      refuse("--sep is for text, and --format ", name, " has its own: leave one out");
    return {.kind = name == "csv" ? format::csv : format::jsonl, .separator = ","};
  }
  if (name != "text") refuse(quote(name), " is not a format: use text, csv or jsonl");
  if (given.separator) return {.separator = std::string(checked_utf8("--sep", *given.separator))};
  if (given.sources_by("--chars") == lists.size()) return {.separator = ""};
  const auto has_space = [](std::string_view item) {
    return item.find(' ') != std::string_view::npos;
  };
  return {.separator = any_item(lists, has_space) ? "\t" : " "};
}

}  // namespace

subject::subject(const options& given)
    : kind_(&chosen_family(given)),
      lists_(load_lists(given, *kind_)),
      rows_(make_space(given, *kind_, lists_)),
      style_(make_style(given, lists_)) {
  hint_at_surprises(given, *kind_);
  if (kind_->sizes != sized_by::counts) hint_at_equal_items(*kind_, lists_);
  if (!internal::description_of(rows_).is_ruled()) return;
  // A draw may need no count.
  const bool is_empty = while_counting(
      [&] { return given.command == "random" ? rows_.empty() : rows_.count() == 0; });
  if (is_empty) tell("no arrangement keeps all the rules");
}

std::uint32_t subject::symbols_at(std::size_t place) const {
  return lists_.size() == 1 ? rows_.symbols() : static_cast<std::uint32_t>(items_at(place).size());
}

std::string subject::text_of(std::size_t place, std::uint32_t entry) const {
  const item_table& items = items_at(place);
  const bool is_class = kind_->sizes == sized_by::counts && !items.is_numbers();
  return items.text(is_class ? items.classes().members(entry)[0] : entry);
}

std::uint32_t subject::class_of(std::size_t place, std::uint32_t entry) const {
  const item_table& items = items_at(place);
  return kind_->sizes == sized_by::counts || items.is_numbers() ? entry : items.classes().of(entry);
}

std::uint64_t seed_option(const std::string& text) {
  return number_option("--seed", text, 0, UINT64_MAX).to_uint64();
}

}  // namespace permdex::cli
