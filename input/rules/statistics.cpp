// The part of rule_reader that reads statistics, some of which name a table of scores.

#include "input/rules/statistics.hpp"

#include <algorithm>

#include "input/rules/rule_reader.hpp"
#include "input/text/messages.hpp"

namespace permdex::input {

std::string table_name_in(std::string_view statistic) {
  statistic = trimmed(statistic);
  const std::size_t space = std::min(statistic.find_first_of(" \t"), statistic.size());
  const rule_form* form = find_rule_form(statistic.substr(0, space));
  if (form == nullptr || form->kind->arguments != internal::rule_kind::takes::table) return "";
  // It is all the rest, so that a path needs no quotes.
  const std::string_view name = trimmed(statistic.substr(space));
  const bool has_quotes =
      name.size() > 1 && name.find_first_of("'\"") == 0 && name.back() == name[0];
  return std::string(has_quotes ? name.substr(1, name.size() - 2) : name);
}

void rule_reader::add_statistic(std::string_view text) {
  text = trimmed(text);
  const rule_form* form = find_rule_form(text.substr(0, text.find_first_of(" \t")));
  if (goal && form != nullptr && form->kind->arguments == internal::rule_kind::takes::table)
    return add_goal(table_named(*form, text));
  const std::vector<std::string> words = words_of(text, form);
  if (words.empty()) refuse("it is empty: give a rule without its range, such as swaps");
  const std::size_t earlier = rules_.size();
  add_words(words, text, "", false);
  if (rules_.size() == earlier) refuse("all that it names has been omitted");
  if (!goal) rules_.back() = internal::as_statistic(rules_.back());
}

rule rule_reader::table_named(const rule_form& form, std::string_view text) const {
  const std::string name = table_name_in(text);
  if (name.empty())
    refuse(form.name, " is written ", quote(form.usage), ", with the name of a table of scores");
  const bool is_named = groups_ != nullptr && groups_->size() > 0;
  if (form.name == "places" && groups_ != nullptr && !is_named)
    refuse("it has a score for each group, and these have no names", remedies::name_groups());
  const score_columns columns{form.name != "places", is_named ? groups_->size() : width_, groups_};
  return internal::make_rule({.kind = form.kind,
                              .table = read_scores(open_table(name), items_, columns),
                              .text = quote(text),
                              .origin = origin,
                              .by_list = items_.lists().size() > 1});
}

}  // namespace permdex::input
