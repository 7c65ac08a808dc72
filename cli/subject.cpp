#include "subject.hpp"

#include <algorithm>
#include <utility>

#include "earlier_rounds.hpp"
#include "group_flags.hpp"
#include "hints.hpp"
#include "input/items/name_index.hpp"
#include "input/rules/rule_file.hpp"
#include "input/rules/score_file.hpp"
#include "input/text/numbers.hpp"
#include "input/text/ranges.hpp"
#include "output/counting.hpp"
#include "sources/item_sources.hpp"
#include "terminal/messages.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

using sized_by = internal::family::sized_by;

const internal::family& chosen_family(const options& given) {
  const auto families = internal::all_families();
  const auto with_flags = [&](const std::string& flags) {
    return std::ranges::find(families, flags,
                             [](const auto* each) { return flags_of(each->name); });
  };
  const auto as_typed = [&](const std::string& flag) {
    if (flag == "--groups") return group_flag_of(given);
    return flag == "--product" && given.sources_by("--mask") > 0 ? "--mask" : flag;
  };
  const auto found = with_flags(listed(given.family_flags, " "));
  if (found != families.end()) return **found;
  for (const std::string& one : given.family_flags) {
    for (const std::string& other : given.family_flags) {
      if (one < other && with_flags(join(one, " ", other)) == families.end())
        refuse(as_typed(one), " excludes ", as_typed(other));
    }
  }
  refuse(listed(given.family_flags, " "), " do not all go together");
}

rule_reader reader_for(const options& given, const std::vector<space>& parts,
                       const std::vector<item_table>& lists, const group_names& names) {
  const sized_by sizes = internal::description_of(parts[0]).kind->sizes;
  rule_reader reader(lists, sizes == sized_by::counts, parts.back().width(),
                     charsets(given.charsets), sizes == sized_by::groups ? &names : nullptr);
  reader.is_one_width = parts.size() == 1;
  return reader;
}

std::vector<rule> read_rules(const options& given, rule_reader reader) {
  for (const std::string& text : given.rules) {
    message where = internal::say("the rule ", quote(text));
    where.blame(++reader.origin);
    in_context([&] { return where; }, [&] { reader.add(checked_utf8("it", text)); });
  }
  reader.origin = 0;
  for (const std::string& path : given.rule_files) {
    text_input input = open_other_input(path, given);
    const std::size_t earlier = reader.size();
    read_rule_file(std::move(input), path, reader);
    if (reader.size() == earlier) tell(about::warning, quote(path), " has no rules");
  }
  return reader.take();
}

bool has_range_of_k(const options& given) {
  return given.k && given.k->find("..") != std::string::npos;
}

/// The first and the last.
std::pair<integer, integer> range_of_k(const options& given, const internal::family& kind,
                                       std::size_t all) {
  if (!has_range_of_k(given)) {
    // This refuses 1-3, and says how to write it.
    if (given.k && !given.k->empty())
      in_context([] { return "-k"; }, [&] { typed_range{*given.k}; });
    const integer k = given.k ? number_option("-k", *given.k, 0, INT64_MAX) : all;
    const bool is_mask = given.sources_by("--mask") > 0;
    if (kind.sizes == sized_by::lists && (is_mask ? k > all : k != all)) {
      refuse(is_mask ? "--mask" : flags_of(kind.name), " has one place for each of its ", all,
             " lists: leave out -k ", k, ", or use --with-replacement");
    }
    return {k, k};
  }
  return in_context(
      [] { return "-k"; },
      [&] {
        const auto [first, last] = parse_whole_range(*given.k);
        if (!last && kind.reuses && kind.sizes != sized_by::lists)
          refuse(quote(*given.k), " never ends under --with-replacement: give it an end");
        const integer most = last.value_or(all);
        const integer least = first.value_or(std::min<integer>(1, most));
        if (least < 0) refuse(quote(*given.k), " starts below 0");
        if (least > most || (kind.sizes == sized_by::lists && most > all))
          refuse(quote(*given.k), " goes past the ", all, " that there are");
        check_limit("the number of parts in a chain", most - least + 1, limits::chain_parts);
        return std::pair{least, most};
      });
}

std::vector<space> plain_parts(const options& given, const internal::family& kind,
                               const std::vector<item_table>& lists, const group_names& names) {
  const order which = given.order ? parse_order(*given.order) : order::lexicographic;
  const std::size_t all = kind.sizes == sized_by::lists ? lists.size() : lists[0].size();
  if (!kind.has_orders && which != order::lexicographic) {
    refuse(flags_of(kind.name), " has only lexicographic order: leave out --order ",
           order_name(which));
  }
  if (kind.sizes == sized_by::groups)
    return {internal::make_space(
        internal::describe_groups(all, read_group_options(given, names, all)))};
  const auto [first, last] = range_of_k(given, kind, all);
  if (kind.round && (first != all || last != all))
    refuse(flags_of(kind.name), " needs all ", all, " items: leave out -k ", *given.k);
  const std::vector<std::uint32_t> sizes = sizes_of(kind, lists);
  std::vector<space> parts;
  for (integer k = first; k <= last; ++k) {
    const std::size_t used = kind.sizes == sized_by::lists ? k.to_uint64() : sizes.size();
    parts.push_back(
        internal::make_space(describe(kind, {sizes.data(), sizes.data() + used}, k, which)));
  }
  return parts;
}

std::vector<space> under_rules(std::vector<space> parts, std::vector<rule> rules,
                               const std::vector<item_table>& lists) {
  const internal::family& kind = *internal::description_of(parts[0]).kind;
  const internal::item_classes* classes = classes_for_rules(lists);
  // A product's first few places have only its first few lists.
  const bool lacks_lists = kind.sizes == sized_by::lists && parts.back().width() < lists.size();
  const auto try_rules = [&](std::size_t part, std::size_t first, std::size_t end) {
    static_cast<void>(internal::where_items(
        parts[part], std::vector(rules.data() + first, rules.data() + end), classes));
  };
  if (parts.size() > 1 && !lacks_lists)
    internal::chain_rows(parts).check_rules(rules.size(), try_rules);
  if (parts.size() > 1 || lacks_lists)
    std::ranges::transform(rules, rules.begin(), internal::for_part_of_chain);
  for (space& part : parts) part = internal::where_items(part, rules, classes);
  return parts;
}

std::vector<space> make_parts(const options& given, const internal::family& kind,
                              const std::vector<item_table>& lists, const group_names& names) {
  std::vector<space> parts = plain_parts(given, kind, lists, names);
  if (!given.has_rules() && !internal::description_of(parts[0]).is_ruled()) return parts;
  try {
    const std::vector<rule> rules = read_rules(given, reader_for(given, parts, lists, names));
    std::vector<space> kept = under_rules(parts, rules, lists);
    hint_at_rules(given, rules, internal::description_of(parts.back()));
    return kept;
  } catch (const std::invalid_argument& error) {
    // An item that a rule misses may be in the line that was taken for the header.
    if (!lists[0].columns.header_doubt) throw;
    refuse(internal::message_of(error).text, "; and ", *lists[0].columns.header_doubt);
  }
}

void check_has_places_in_list(const internal::family& kind, std::size_t width, std::size_t items) {
  if (kind.sizes == sized_by::groups || kind.sizes == sized_by::lists || width > items)
    refuse("--beside puts each place beside the list's item there, and these rows have ",
           kind.sizes == sized_by::groups ? "no places" : "places that no one list has",
           ": leave it out");
}

row_style make_style(const options& given, const std::vector<item_table>& lists) {
  const bool has_types = given.writes_workbook() && !given.reads_rows();
  const char* usual = (given.table || given.beside) && given.command != "explain" ? "csv" : "text";
  const std::string name = given.format.value_or(has_types ? "xlsx" : usual);
  if ((given.table || given.beside) && given.format == "text")
    refuse(given.table ? "--table" : "--beside",
           " writes a table: leave out --format text, or use jsonl");
  if (name == "csv" || name == "jsonl" || name == "xlsx") {
    if (given.separator)
      refuse("--sep is for text, and --format ", name, " has its own: leave one out");
    const cell_marks marks = given.no_guard ? cell_marks::none : cell_marks::guard;
    return {.kind = name == "jsonl" ? format::jsonl : format::csv,
            .separator = ",",
            .marks = has_types ? cell_marks::type : marks};
  }
  if (name != "text") refuse(quote(name), " is not a format: use text, csv, jsonl or xlsx");
  if (given.separator) return {.separator = std::string(checked_utf8("--sep", *given.separator))};
  if (!given.sources.empty() &&
      given.sources_by("--chars") + given.sources_by("--mask") == given.sources.size())
    return {.separator = ""};
  const auto has_space = [](std::string_view item) {
    return item.find(' ') != std::string_view::npos;
  };
  return {.separator = any_item(lists, has_space) ? "\t" : " "};
}

}  // namespace

subject::subject(const options& given)
    : kind_(&chosen_family(given)),
      lists_(load_lists(given, *kind_)),
      names_(read_group_names(given)),
      is_chain_(has_range_of_k(given)),
      is_beside_(given.beside),
      chain_(make_parts(given, *kind_, lists_, names_)),
      style_(make_style(given, lists_)) {
  if (given.command == "distribution") measured_ = with_statistic(given);
  if (given.command == "best") measured_ = with_goals(given);
  check_leavers(lists_);
  // A name in a rule settles it for all the lists of a table.
  lists_[0].columns.check_header();
  // Refuses a bad one, though nothing may have used it.
  static_cast<void>(charsets(given.charsets));
  if (is_beside_)
    check_has_places_in_list(*kind_, internal::drawn_width(widest()), lists_[0].size());
  hint_at_surprises(given, *kind_);
  if (kind_->sizes != sized_by::counts && !given.table) hint_at_equal_items(*kind_, lists_);
}

void subject::count_under_rules() const {
  if (internal::description_of(widest()).is_ruled() &&
      while_counting([&] { return chain_.count(); }) == 0)
    tell_of_no_rows();
}

void subject::tell_of_no_rows() const {
  if (!internal::description_of(widest()).is_ruled()) return;
  if (const message cause = internal::why_empty(parts()); !cause.empty()) return tell(cause);
  tell(about::no_rows, kind_->narrows != nullptr && internal::drawn_width(widest()) > 0
                           ? "no arrangement moves every item to a place that had a different one"
                           : "there are no arrangements, even with no rules");
}

std::vector<space> subject::with_statistic(const options& given) const {
  rule_reader reader = reader_for(given, parts(), lists_, names_);
  in_context([&] { return "the statistic " + quote(given.target); },
             [&] { reader.add_statistic(checked_utf8("it", given.target)); });
  return under_rules(parts(), reader.take(), lists_);
}

std::vector<space> subject::with_goals(const options& given) const {
  using is = internal::aim::is;
  if (given.goals.empty()) refuse("best needs a goal: give --least, --most, --wish or --wishes");
  rule_reader reader = reader_for(given, parts(), lists_, names_);
  reader.open_table = [&](const std::string& path) {
    return read_score_file(open_other_input(path, given), path, reader.items(), reader.groups());
  };
  reader.origin = static_cast<std::uint32_t>(given.rules.size());
  std::optional<std::uint32_t> rank_of_wishes;
  for (std::uint32_t ranks = 0; const goal_flag& each : given.goals) {
    const bool is_wish = each.flag.starts_with("--wish");
    if (is_wish && !rank_of_wishes) rank_of_wishes = ranks++;
    const is direction = each.flag == "--most" ? is::most : is::least;
    reader.goal =
        is_wish ? internal::aim{is::wish, *rank_of_wishes} : internal::aim{direction, ranks++};
    message where = internal::say(is_wish ? "the wish " : "the goal ", quote(each.value));
    where.blame(++reader.origin);
    if (each.flag == "--after") {
      reader.add_goal(repeated_meetings(given, *this, reader.origin));
    } else if (each.flag == "--wishes") {
      read_rule_file(open_other_input(each.value, given), each.value, reader);
    } else {
      in_context([&] { return where; },
                 [&] {
                   is_wish ? reader.add(checked_utf8("it", each.value))
                           : reader.add_statistic(checked_utf8("it", each.value));
                 });
    }
  }
  const std::vector<rule> goals = reader.take();
  hint_at_rules(given, goals, internal::description_of(widest()));
  return under_rules(parts(), goals, lists_);
}

std::uint32_t subject::symbols_at(std::size_t place) const {
  return lists_.size() == 1 ? widest().symbols()
                            : static_cast<std::uint32_t>(items_at(place).size());
}

std::uint32_t subject::position_of(std::size_t place, std::uint32_t entry) const {
  const item_table& items = items_at(place);
  const bool is_class = kind_->sizes == sized_by::counts && !items.is_numbers();
  return is_class ? items.classes().members(entry)[0] : entry;
}

std::string subject::text_of(std::size_t place, std::uint32_t entry) const {
  return items_at(place).text(position_of(place, entry));
}

std::string subject::cell_of(std::size_t place, std::uint32_t entry, bool for_terminal) const {
  if (const item_table& items = items_at(place); style_.marks == cell_marks::type)
    return items.is_numbers() ? text_of(place, entry) : items.typed[position_of(place, entry)];
  std::string cell = encoded_cell(text_of(place, entry), style_.kind, style_.marks);
  if (!for_terminal) return cell;
  return style_.kind == format::jsonl ? without_controls(cell, "\\u00") : without_controls(cell);
}

std::uint32_t subject::class_of(std::size_t place, std::uint32_t entry) const {
  const item_table& items = items_at(place);
  return kind_->sizes == sized_by::counts || items.is_numbers() ? entry : items.classes().of(entry);
}

std::uint64_t seed_option(const std::string& text) {
  return number_option("--seed", text, 0, UINT64_MAX).to_uint64();
}

}  // namespace permdex::cli
