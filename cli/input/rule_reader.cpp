#include "input/rule_reader.hpp"

#include <algorithm>
#include <optional>
#include <ranges>
#include <utility>

#include "input/input_limits.hpp"
#include "input/item_file.hpp"
#include "input/numbers.hpp"
#include "text/csv.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"
#include "usage/rule_forms.hpp"

namespace permdex::cli {
namespace {

using takes = internal::rule_kind::takes;

const rule_form& form_named(const std::string& word) {
  std::string name = caseless(word.substr(0, word.size() > 100 ? 0 : word.size()));
  std::ranges::replace(name, '_', '-');
  near_miss meant(name);
  for (const rule_form& form : all_rule_forms()) {
    if (form.name == name) return form;
    meant.consider(form.name);
  }
  refuse(quote(word), " is not a rule",
         meant.advice().empty()
             ? ": use one of " +
                   listed(all_rule_forms() | std::views::transform(&rule_form::name), ", ")
             : meant.advice());
}

std::vector<std::string> letters_of(std::string_view word) {
  std::vector<std::string> letters;
  for_each_grapheme(word, [&](std::string_view letter) { letters.emplace_back(letter); });
  return letters;
}

/// The cells of a row that are not empty. The delimiter is the one that follows the first cell.
std::vector<std::string> cells_of(std::string_view line, std::string ends) {
  std::vector<std::string> cells;
  while (!line.empty()) {
    const csv_cell cell = take_cell(line, ends);
    if (cell.end != 0) ends = cell.end;
    if (!trimmed(cell.text).empty()) cells.emplace_back(trimmed(cell.text));
  }
  return cells;
}

}  // namespace

void rule_reader::add(std::string_view text, const std::string& where) {
  text = trimmed(text);
  if (text.starts_with('#')) return;
  add_words(
      split_words(text, [&](std::string_view word) { return items_->class_of(word).has_value(); }),
      where);
}

std::size_t rule_reader::add_file(text_input input, std::string_view path) {
  std::string delimiters;
  if (has_extension(path, ".csv")) delimiters = csv_delimiters;
  if (has_extension(path, ".tsv")) delimiters = "\t";
  const std::size_t earlier = rules_.size();
  line_reader lines(std::move(input), input_limits::line_bytes);
  lines.for_each([&](std::string_view line) {
    const std::string where = join(" on line ", lines.line_number());
    if (delimiters.empty() || trimmed(line).starts_with('#')) return add(line, where);
    if (const auto declared = declared_delimiter(line)) {
      delimiters = *declared;
      return;
    }
    const std::vector<std::string> cells = cells_of(line, delimiters);
    if (cells.size() == 1) return add(cells[0], where);
    if (!cells.empty() && !cells[0].starts_with('#')) add_words(cells, where);
  });
  return rules_.size() - earlier;
}

void rule_reader::add_words(word_span words, const std::string& where) {
  if (words.empty()) return;
  check_limit("the number of rules", rules_.size() + 1, input_limits::items);
  const rule_form& form = form_named(words[0]);
  const auto refuse_form = [&] {
    refuse(form.name, " is written ", quote(form.usage), ", not with ", words.size() - 1,
           " words after it");
  };
  word_span rest = words.subspan(1);
  std::vector<std::int64_t> places{0};
  if (form.kind->has_place()) {
    if (rest.empty()) refuse_form();
    places = places_of(rest[0]);
    rest = rest.subspan(1);
  }
  if (form.most == 0 && !rest.empty()) refuse_form();

  constexpr std::size_t most_shown = 12;
  const std::string shown = listed(words.first(std::min(words.size(), most_shown)), " ") +
                            (words.size() > most_shown ? " ..." : "");
  internal::rule_data data{.kind = form.kind,
                           .numbers = form.kind->arguments == takes::labels
                                          ? labels_of(rest)
                                          : symbols_of(rest, form.most > 1),
                           .text = quote(shown) + where};
  if (data.numbers.size() < form.least || data.numbers.size() > form.most) refuse_form();
  for (const std::int64_t place : places) {
    data.place = place;
    rules_.push_back(internal::make_rule(data));
  }
}

std::vector<std::int64_t> rule_reader::places_of(const std::string& word) const {
  if (word.starts_with('@')) {
    const std::uint32_t which = class_of(word.substr(1));
    const auto positions =
        items_->is_numbers() ? std::span{&which, 1} : items_->classes().members(which);
    if (positions.size() > 1 && !by_class_) {
      refuse(quote(word),
             " is more than one place, and here equal items count separately: add --distinct");
    }
    if (positions.back() >= width_)
      refuse(quote(word), " is place ", positions.back() + 1, ", but a row has ", width_,
             " places");
    return {positions.begin(), positions.end()};
  }
  if (items_->class_of(word) && !is_decimal(word))
    refuse(quote(word), " is an item, where a place must be: give its number from 1, or ",
           quote("@" + word));
  // Past this a number is no place, and could be slow to work out.
  const integer typed = number_option("the place", word, -INT32_MAX, INT32_MAX);
  if (typed == 0 || std::max(typed, -typed) > width_) {
    refuse("there is no place ", typed, ": places go from 1 to ", width_,
           ", or from -1 for the last");
  }
  return {internal::checked_place(typed > 0 ? typed - 1 : typed)};
}

std::uint32_t rule_reader::class_of(std::string_view word) const {
  if (const auto found = items_->class_of(word)) return *found;
  if (items_->is_numbers())
    refuse(quote(word), " is not one of the items, which are the numbers below ", items_->size());
  near_miss meant(word);
  for (const std::string_view item : items_->texts()) meant.consider(item);
  refuse(quote(word), " is not one of the items", meant.advice());
}

std::vector<std::uint32_t> rule_reader::symbols_of(word_span words, bool may_spell) const {
  // A lone word may spell out items that are letters, as in `avoid books`.
  std::vector<std::string> letters;
  if (may_spell && words.size() == 1 && !items_->is_numbers() && !items_->class_of(words[0])) {
    letters = letters_of(words[0]);
    const auto is_item = [&](const std::string& letter) {
      return items_->class_of(letter).has_value();
    };
    if (!letters.empty() && std::ranges::all_of(letters, is_item)) words = letters;
  }
  std::vector<std::uint32_t> symbols;
  for (const std::string& word : words) {
    const std::uint32_t which = class_of(word);
    symbols.push_back(by_class_ || items_->is_numbers() ? which
                                                        : items_->classes().members(which)[0]);
  }
  return symbols;
}

std::vector<std::uint32_t> rule_reader::labels_of(word_span words) const {
  const std::vector<std::string> letters =
      words.size() == 1 ? letters_of(words[0]) : std::vector<std::string>{};
  item_table labels;
  for (const std::string& label : letters.size() == width_ && !letters.empty() ? letters : words)
    labels.add(label);
  return {labels.classes().of_each().begin(), labels.classes().of_each().end()};
}

}  // namespace permdex::cli
