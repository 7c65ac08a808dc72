#include "input/rules/rule_reader.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "input/items/item_keys.hpp"
#include "input/items/name_index.hpp"
#include "input/rules/phrases.hpp"
#include "input/rules/place_names.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/messages.hpp"
#include "input/text/near_miss.hpp"
#include "input/text/numbers.hpp"
#include "input/text/ranges.hpp"
#include "input/text/words.hpp"

namespace permdex::input {
namespace {

using takes = internal::rule_kind::takes;

std::string rule_name_of(std::string_view word) {
  std::string name = caseless(word.substr(0, word.size() > 100 ? 0 : word.size()));
  std::ranges::replace(name, '_', '-');
  // A word processor turns a hyphen into a dash.
  for (const std::string_view dash : {"\u2010", "\u2011", "\u2013"}) {
    for (std::size_t at = 0; (at = name.find(dash)) != std::string::npos;)
      name.replace(at, dash.size(), 1, '-');
  }
  if (name.ends_with("neighbors")) name.insert(name.size() - 2, "u");
  return name;
}

std::vector<std::string> letters_of(std::string_view word) {
  std::vector<std::string> letters;
  for_each_grapheme(word, [&](std::string_view letter) { letters.emplace_back(letter); });
  return letters;
}

bool is_keyword(const std::string& word, std::string_view keyword) {
  return word.size() == keyword.size() && is_ascii(word) && caseless(word) == keyword;
}

/// Without the comma that may follow it. One in quotes is part of the word.
std::string_view without_comma(std::string_view word) {
  return word.substr(
      0, word.size() - (word.size() > 1 && split_bare(word, ',').back().empty() ? 1 : 0));
}

std::string plain_value(std::string_view word) {
  return plain(without_comma(word));
}

/// Puts the arguments into a rule as its kind takes them.
void store_items(const std::vector<named_items>& named, internal::rule_data& data,
                 bool has_one_list) {
  using stores = internal::rule_kind::stores;
  const stores how =
      data.kind->storage(named.size(), std::ranges::all_of(named, &named_items::is_plain) &&
                                           has_one_list && !data.keys);
  if (how == stores::symbols) {
    for (const named_items& each : named) data.numbers.push_back(each.members[0][0]);
    return;
  }
  data.names_copies = true;
  data.by_list = !has_one_list;
  // In text, a whole row may be written as one set.
  const bool is_flat =
      how == stores::set_for_each_item || (named.size() == 1 && data.kind->arguments == takes::row);
  for (const named_items& each : named) {
    for (const item_symbols& set : is_flat ? each.members : std::vector<item_symbols>{each.all()})
      data.add_set(set);
  }
}

const rule_form& form_of_rule(const std::string& name) {
  const rule_form* form = find_rule_form(name);
  if (form == nullptr) {
    const std::string advice = advice_on_rule_name(name);
    const auto names = all_rule_forms() | std::views::transform(&rule_form::name);
    refuse(quote(name), " is not a rule",
           advice.empty() ? ": use one of " + listed(names, ", ") : advice);
  }
  if (form->kind->arguments == takes::table)
    refuse(form->name, " is a statistic for a goal alone: ask for its least or its most");
  return *form;
}

}  // namespace

const rule_form* find_rule_form(std::string_view name) {
  const auto found = std::ranges::find(all_rule_forms(), rule_name_of(name), &rule_form::name);
  return found == all_rule_forms().end() ? nullptr : &*found;
}

std::string advice_on_rule_name(std::string_view name) {
  near_miss meant(rule_name_of(name));
  for (const rule_form& form : all_rule_forms()) meant.consider(form.name);
  return meant.advice();
}

void rule_reader::draft::refuse_form() const {
  refuse(form.name, " is written ", quote(form.usage), ", not with ", all.size() - 1,
         " words after it");
}

const std::string& rule_reader::draft::take_word() {
  if (rest.empty()) refuse_form();
  return std::exchange(rest, rest.subspan(1))[0];
}

// Where items start with #, so may a mistyped one.
bool rule_reader::starts_comment(std::string_view word, const rule_form* form) const {
  if (items_.is_item(word)) return false;
  if (word == "#" || form == nullptr || form->most == 0 || form->kind->arguments == takes::labels)
    return true;
  if (!has_hash_items_) has_hash_items_ = items_.has_item_that_starts_with('#');
  return !*has_hash_items_;
}

std::vector<std::string> rule_reader::words_of(std::string_view text, const rule_form* form) const {
  const bool takes_labels = form != nullptr && form->kind->arguments == takes::labels;
  return split_words(
      text, {.is_item = [&](std::string_view word) { return takes_labels || items_.is_item(word); },
             .starts_comment = [&](std::string_view word) { return starts_comment(word, form); }});
}

void rule_reader::add(std::string_view text, const std::string& where) {
  text = trimmed(text);
  if (text.starts_with('#')) return;
  if (goal && starts_as_number(text) && text.find(':') != std::string_view::npos) {
    goal->weight = parse_exact(trimmed(text.substr(0, text.find(':'))));
    text = trimmed(text.substr(text.find(':') + 1));
  }
  add_words(words_of(text, find_rule_form(text.substr(0, text.find_first_of(" \t")))), text, where);
  if (goal) goal->weight = 1;
}

void rule_reader::add_cells(std::span<const std::string> cells, const std::string& where) {
  const rule_form* form = find_rule_form(cells[0]);
  if (form == nullptr && find_rule_form(cells[0].substr(0, cells[0].find(' '))) != nullptr)
    return add(listed(cells, ", "), where);
  std::vector<std::string> words;
  for (const std::string& cell : cells) {
    const bool is_label =
        form != nullptr && form->kind->arguments == takes::labels && words.size() <= width_;
    if (cell.starts_with('#') && !is_label && !items_.is_item(cell) &&
        starts_comment(cell.substr(0, cell.find(' ')), form))
      break;
    const bool has_syntax = cell.find_first_of("{=?") != std::string::npos ||
                            cell.find("..") != std::string::npos || cell.starts_with("by ") ||
                            cell.starts_with("times ") || cell.starts_with("in ") || cell == "by" ||
                            cell == "times" || cell == "in";
    if (!has_syntax || items_.is_item(cell) || (is_label && !cell.starts_with("by")) ||
        cell.starts_with('@')) {
      words.push_back(literal(cell));
    } else {
      std::ranges::move(words_of(cell, form), std::back_inserter(words));
    }
  }
  add_words(words, "", where);
}

void rule_reader::add_words(word_span words, std::string_view typed, const std::string& where,
                            bool has_range) {
  if (words.empty()) return;
  check_limit("the number of rules", rules_.size() + 1, input_limits::items);
  const rule_form* form = &form_of_rule(plain_value(words[0]));
  constexpr std::size_t most_shown = 12;
  std::string shown(typed);
  // A comment is no part of it.
  if (typed.empty() || words.size() > most_shown || typed.find(" #") != std::string_view::npos) {
    shown = listed(words.first(std::min(words.size(), most_shown)) | std::views::transform(plain),
                   " ") +
            (words.size() > most_shown ? " ..." : "");
  }
  draft rule{*form,
             words,
             words.subspan(1),
             {.kind = form->kind, .text = quote(shown) + where, .origin = origin}};
  read_lead(rule, has_range);
  read_limit(rule);
  read_key(rule);
  read_limit(rule);
  const takes arguments = rule.data.kind->arguments;
  if (arguments == takes::range_and_weights) read_weights(rule);
  if ((form->most == 0 && !rule.rest.empty()) ||
      (form->least > 0 && rule.rest.empty() && !rule.key && rule.data.numbers.empty()))
    rule.refuse_form();

  const bool compares_items =
      rule.rest.empty() && (rule.data.kind->view == internal::rule_kind::sees::keys_or_items ||
                            (form->takes_keys && items_.lists().size() > 1));
  if (rule.key || compares_items)
    rule.data.keys = read_keys(items_, rule.key, rule.data.kind->adds_up, groups_ != nullptr);
  rule.data.is_about_all = rule.rest.empty() && rule.data.kind->has_one_set();
  if (arguments == takes::labels && !rule.rest.empty()) {
    read_labels(rule);
  } else if (arguments == takes::places_and_sets) {
    read_exclusions(rule);
  } else if (rule.form.name == "with-any") {
    read_columns_of_names(rule);
  } else if (!rule.rest.empty() && !read_lone_column(rule) && !read_items(rule)) {
    return;
  }
  for (const std::int64_t place : rule.places) {
    rule.data.place = place;
    rules_.push_back(internal::make_rule(rule.data));
    if (goal) rules_.back() = internal::as_goal(rules_.back(), *goal);
  }
}

void rule_reader::read_lead(draft& rule, bool has_range) const {
  const takes arguments = rule.form.kind->arguments;
  const std::string next = rule.rest.empty() ? "" : plain_value(rule.rest[0]);
  if (!has_range) {
    const bool is_range = next.find("..") != std::string::npos || is_decimal(next);
    if (!rule.form.kind->has_range())
      static_cast<void>(internal::as_statistic(internal::make_rule(rule.data)));
    if (is_range && (rule.form.most == 0 || !items_.find(rule.rest[0])))
      refuse("a statistic is a rule without its range: leave out ", quote(next));
    return;
  }
  if (rule.form.kind->has_place() && groups_ != nullptr) {
    read_group(rule);
  } else if (rule.form.kind->has_place()) {
    read_places(rule, rule.take_word());
  } else if (arguments == takes::flag && is_keyword(next, "different")) {
    rule.take_word();
    rule.data.size = 1;
  } else if (arguments == takes::size && (rule.rest.empty() || is_keyword(next, "by"))) {
    rule.data.size = 2;
  } else if (arguments == takes::size || arguments == takes::size_and_set) {
    rule.data.size =
        internal::checked_length(rule.form.name, parse_small_number(plain_value(rule.take_word())));
  } else if (rule.form.kind->has_range()) {
    rule.data.range = std::make_shared<const bounds>(parse_bounds(plain_value(rule.take_word())));
  }
}

void rule_reader::read_places(draft& rule, std::string_view word) const {
  const std::string text = plain(word);
  if (!text.starts_with('@') || !items_.is_item(text.substr(1))) word = without_comma(word);
  rule.data.within = range_of_places(word, width_, is_one_width);
  if (rule.data.within) return;
  rule.places = places_named(word, items_, lists_, width_);
  // One rule, so that a check or a conflict names it once.
  const bool is_several =
      rule.places.size() > 1 && rule.form.kind->arguments == takes::place_and_set;
  if (is_several || !rule.form.kind->has_place())
    rule.data.within = std::exchange(rule.places, {0});
}

void rule_reader::read_limit(draft& rule) const {
  const std::size_t size = rule.rest.size();
  if (rule.form.kind->arguments != takes::range_and_set || rule.data.within || size < 2 ||
      !is_keyword(rule.rest[size - 2], "in") ||
      plain(rule.rest.back()).find_first_of("@+-.0123456789") != 0)
    return;
  // Words that are items stay that.
  const std::string both = join(plain(rule.rest[size - 2]), " ", plain(rule.rest.back()));
  if ((items_.is_item(plain(rule.rest[size - 2])) && items_.find(rule.rest.back())) ||
      items_.is_item(listed(rule.rest | std::views::transform(plain), " ")) || items_.is_item(both))
    return;
  read_places(rule, rule.rest.back());
  rule.rest = rule.rest.first(size - 2);
}

// A name may be several words, and the longest is meant.
void rule_reader::read_group(draft& rule) const {
  const auto name_of = [&](std::size_t words) {
    return listed(rule.rest.first(words) | std::views::transform(plain_value), " ");
  };
  if (rule.rest.size() < 2) rule.refuse_form();
  constexpr std::size_t most_words = 12;
  std::size_t words = std::min(rule.rest.size() - 1, most_words);
  while (words > 1 && !groups_->find(name_of(words))) --words;
  rule.places = {groups_->require(name_of(words))};
  rule.rest = rule.rest.subspan(words);
}

void rule_reader::read_key(draft& rule) const {
  const auto found =
      std::ranges::find_if(rule.rest | std::views::reverse,
                           [](const std::string& word) { return is_keyword(word, "by"); });
  const auto at = static_cast<std::size_t>(found.base() - rule.rest.begin());
  if (at == 0) return;
  const word_span named = rule.rest.subspan(at);
  const bool takes_labels = rule.form.kind->arguments == takes::labels;
  const auto is_item = [&](const std::string& word) { return items_.find(word).has_value(); };
  // Words that are items, or a label for each place, stay that.
  if (rule.form.most > 0 && !takes_labels && items_.is_item(plain(*found)) &&
      std::ranges::all_of(named, is_item))
    return;
  if (takes_labels && (at > 1 || (rule.rest.size() == width_ && lists_[0].columns.shown.empty())))
    return;
  const std::string column = listed(named | std::views::transform(plain), " ");
  if (groups_ != nullptr && rule.form.name == "apart" && at == 1) {
    rule.data.kind = &internal::rule_kind_named("key_apart");
  } else if (!rule.form.takes_keys) {
    if (!lists_[0].columns.find(column)) return;
    if (rule.form.kind->arguments == takes::row)
      refuse(rule.form.name, " takes a column with no 'by': write ",
             quote(join(rule.form.name, " ", column)));
    refuse(rule.form.name, " cannot go by a column: ",
           rule.form.most == 0 ? "leave out " + quote("by " + column)
                               : "name sets of items, as in " + quote(column + "=VALUE"));
  }
  // It may be a word in an item's name.
  if (lists_[0].columns.width == 0 && at > 1 && !is_item(rule.rest[at - 2])) return;
  if (named.empty()) refuse("'by' needs a column after it");
  rule.rest = rule.rest.first(at - 1);
  if (takes_labels) rule.data.numbers = labels_across_copies(items_, column);
  if (!rule.data.numbers.empty()) return;
  rule.key = column;
  if (takes_labels) rule.data.kind = &internal::rule_kind_named("key_blocks");
}

void rule_reader::read_weights(draft& rule) const {
  if (rule.rest.empty() || !is_keyword(rule.rest[0], "times")) return;
  const word_span words = std::exchange(rule.rest, {}).subspan(1);
  const std::string name = listed(words | std::views::transform(plain), " ");
  const item_columns& table = lists_[0].columns;
  std::vector<decimal> weights;
  const bool is_numbers =
      starts_as_number(name) && (words.size() > 1 || width_ == 1 || !table.find(name));
  if (is_numbers) {
    for (const std::string& word : words) {
      // Commas alone may separate them, if that gives one for each place.
      const std::vector<std::string_view> parts = split_bare(word, ',');
      if (words.size() > 1 || parts.size() != width_) {
        weights.push_back(parse_exact(plain_value(word)));
        continue;
      }
      for (const std::string_view part : parts) weights.push_back(parse_exact(plain(part)));
    }
  } else {
    if (words.empty()) refuse("'times' needs a weight for each place, or a column");
    weights = input::read_weights(lists_[0], table.require(name));
    rule.data.may_overhang = true;
  }
  rule.data.weights = std::make_shared<const std::vector<decimal>>(std::move(weights));
}

void rule_reader::read_labels(draft& rule) const {
  std::vector<std::string> words;
  const auto has_comma = [](const std::string& word) {
    return word.size() > 1 && word.ends_with(',');
  };
  // Labels are any words, so commas separate them only if each has one.
  const bool is_listed = std::ranges::all_of(rule.rest.first(rule.rest.size() - 1), has_comma) &&
                         !has_comma(rule.rest.back());
  std::ranges::transform(rule.rest, std::back_inserter(words), is_listed ? plain_value : plain);
  if (words.size() == 1 && letters_of(words[0]).size() == width_) {
    words = letters_of(words[0]);
  } else if (words.size() == 1 && split_bare(rule.rest[0], ',').size() == width_) {
    words.clear();
    std::ranges::transform(split_bare(rule.rest[0], ','), std::back_inserter(words), plain);
  }
  item_table labels;
  for (const std::string& label : words) labels.add(label);
  rule.data.numbers.assign(labels.classes().of_each().begin(), labels.classes().of_each().end());
}

void rule_reader::check_in_own_list(const named_items& named, std::string_view word,
                                    std::int64_t place) const {
  const auto list =
      static_cast<std::size_t>(place < 0 ? place + static_cast<std::int64_t>(width_) : place);
  const auto is_there = [&](const item_symbols& item) {
    return std::ranges::any_of(
        item, [&](std::uint32_t symbol) { return items_.is_in_list(symbol, list); });
  };
  if (word.starts_with('?') || std::ranges::all_of(named.members, is_there)) return;
  refuse(quote(plain(word)), named.is_plain ? " is not" : " is not all", " in the list of place ",
         list + 1, lists_[list].name.empty() ? "" : ", " + quote(lists_[list].name));
}

void rule_reader::read_exclusions(draft& rule) const {
  const auto read = [&](std::string_view word, internal::rule_data& into) {
    const std::size_t equals = find_bare(word, '=');
    if (equals == std::string_view::npos)
      refuse(quote(plain(word)), " is not PLACE=ITEM, as in 1=A or 2={y,z}");
    const std::vector<std::int64_t> places =
        places_named(word.substr(0, equals), items_, lists_, width_);
    const std::string_view value = word.substr(equals + 1);
    // A list's name leads to its own values, and so to the nearest of those.
    const bool is_named = lists_.size() > 1 && !lists_[0].columns.shown.empty() &&
                          lists_[0].columns.find(plain(word.substr(0, equals))) &&
                          !is_decimal(plain(word.substr(0, equals)));
    if (is_named) static_cast<void>(lists_[0].columns.require(plain(word.substr(0, equals))));
    const named_items named = items_.require(is_named && !items_.find(value) ? word : value);
    for (const std::int64_t place : places) {
      check_in_own_list(named, value, place);
      into.places.push_back(place);
      into.add_set(named.all());
    }
  };
  const auto is_argument = [&](std::string_view word) {
    const std::size_t equals = find_bare(word, '=');
    if (equals == std::string_view::npos || !items_.find(word.substr(equals + 1))) return false;
    try {
      places_named(word.substr(0, equals), items_, lists_, width_);
      return true;
    } catch (const std::logic_error&) {
      return false;
    }
  };
  const auto refuse_argument = [&](std::string_view word) { read(word, rule.data); };
  for (const std::string& each : arguments_in(rule.rest, {is_argument, refuse_argument}))
    read(each, rule.data);
  rule.data.by_list = items_.lists().size() > 1;
}

// A lone word may spell out items that are letters, as in `avoid books`. Among longer items it is
// more likely one of those, mistyped, unless it is just a row's length.
std::vector<std::string> rule_reader::spelled_out(const draft& rule) const {
  if (rule.rest.size() != 1 || rule.form.most < 2 || items_.find(rule.rest[0])) return {};
  const std::string word = plain(rule.rest[0]);
  std::vector<std::string> letters = letters_of(word);
  const auto has_long_item = [](const item_table& list) {
    return list.is_numbers() || std::ranges::any_of(list.texts(), [](std::string_view item) {
             return letters_of(item).size() > 1;
           });
  };
  const bool is_row = rule.form.kind->arguments == takes::row && letters.size() >= width_ &&
                      !lists_[0].is_numbers();
  if (!std::ranges::all_of(letters,
                           [&](const std::string& each) { return items_.is_item(each); }) ||
      (!is_row && std::ranges::any_of(items_.lists(), has_long_item)))
    return {};
  if (is_decimal(word) && !is_row)
    tell(about::warning, "in ", rule.data, ", ", quote(word), " is read as the items ",
         some_quoted(letters));
  for (std::string& each : letters) each = literal(each);
  return letters;
}

bool rule_reader::read_lone_column(draft& rule) const {
  const std::string name = listed(rule.rest | std::views::transform(plain), " ");
  const std::optional<std::size_t> column = lists_[0].columns.find(name);
  const auto is_item = [&](const std::string& word) { return items_.find(word).has_value(); };
  if (!column || is_decimal(name) || items_.is_item(name) ||
      std::ranges::all_of(rule.rest, is_item) || !spelled_out(rule).empty())
    return false;
  if ((rule.form.takes_keys || (groups_ != nullptr && rule.form.name == "apart")) && !rule.key)
    refuse(quote(name), " is a column, where items must be: write ", quote("by " + name), " or ",
           quote(name + "=VALUE"));
  if (rule.form.kind->arguments != takes::row || lists_.size() > 1) return false;
  read_columns_of_names(rule);
  return true;
}

void rule_reader::read_columns_of_names(draft& rule) const {
  const item_columns& table = lists_[0].columns;
  const auto is_column = [&](std::string_view word) { return table.find(plain(word)).has_value(); };
  const auto refuse_column = [&](std::string_view word) { table.refuse_unknown(plain(word)); };
  std::vector<std::size_t> columns;
  for (const std::string& word : arguments_in(rule.rest, {is_column, refuse_column}))
    columns.push_back(table.require(plain(word)));
  rule.data.names_copies = true;
  for (const item_symbols& named : items_named_in(items_, columns)) rule.data.add_set(named);
}

bool rule_reader::read_items(draft& rule) const {
  std::vector<std::string> arguments = spelled_out(rule);
  if (arguments.empty()) {
    arguments = arguments_in(
        rule.rest,
        {.is_argument = [&](std::string_view word) { return items_.find(word).has_value(); },
         .refuse_argument = [&](std::string_view word) { static_cast<void>(items_.require(word)); },
         .exactly = rule.form.least == rule.form.most ? rule.form.most : 0});
  }
  if (arguments.size() < rule.form.least || arguments.size() > rule.form.most) rule.refuse_form();
  std::vector<named_items> named;
  for (const std::string& each : arguments) {
    named.push_back(items_.require(each));
    if (rule.form.kind->has_place() && !rule.data.within && !named.back().is_gone)
      check_in_own_list(named.back(), each, rule.places[0]);
  }
  for (std::size_t at = 1; at < arguments.size() && arguments.size() < 100; ++at) {
    const std::string both = join(plain(arguments[at - 1]), " ", plain(arguments[at]));
    if (arguments[at] == plain(arguments[at]) && std::ranges::equal(arguments, rule.rest) &&
        items_.is_item(both))
      refuse_ambiguous(quote(both),
                       " could be one item or two: put it in quotes, or a comma between them");
  }
  const bool has_lost = !rule.form.kind->has_pair() && rule.form.kind->arguments != takes::row &&
                        std::erase_if(named, std::mem_fn(&named_items::is_gone)) > 0;
  store_items(named, rule.data, items_.lists().size() == 1);
  return !has_lost || (!named.empty() && rule.form.name != "no-run");
}

}  // namespace permdex::input
