#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <permdex/rule.hpp>

#include "base/errors.hpp"
#include "numbering/description.hpp"
#include "rules/faults.hpp"
#include "rules/meter.hpp"
#include "rules/rule_data.hpp"
#include "rules/setting.hpp"

namespace permdex::detail {

class class_finder;
class automaton_builder;

/// A kind of rule: its definition, and how it becomes a machine or a meter. The jobs that take a
/// span get all of a space's rules of this kind at once, so that hundreds of them can be one.
struct rule_kind {
  enum class takes : std::uint8_t {
    nothing,
    place_and_item,
    place_and_set,
    set,
    items,     // each of which may be several symbols
    sequence,  // of sets
    pair,      // of sets
    row,       // an item for each place, or more
    labels,    // one for each place
    flag,
    size,
    size_and_set,
    range,
    range_and_pair,
    range_and_set,
    range_and_weights,
    places_and_sets,
    functions,
    table,
  };
  enum class sees : std::uint8_t {
    symbols,
    /// Keys, if it is given them.
    keys,
    /// The same, and otherwise an interface gives it the items as keys.
    keys_or_items,
  };

  /// How an interface turns the items that its arguments name into the rule's numbers.
  enum class stores : std::uint8_t {
    /// One for each argument. The library refuses these where equal items count separately.
    symbols,
    /// Every copy of each, with no breaks between them.
    one_set,
    set_for_each_item,
    set_for_each_argument,
  };

  /// Of its function in C++ and Python. Pickles hold it, so it never changes.
  std::string_view name;
  takes arguments;
  /// For a row of the family. Null for a rule that only groups have.
  bool (*keeps)(const rule_data& rule, const setting& space, const_row_span row) = nullptr;
  /// Whether the row breaks it, and where. Without one, a check knows only what keeps() says.
  bool (*find_faults)(const rule_data& rule, const setting& space, const indexed_row& row,
                      faults& found) = nullptr;
  /// Splits the symbols that the rules treat differently.
  void (*tell_apart)(rule_span rules, const setting& space, class_finder& classes) = nullptr;
  void (*build)(rule_span rules, automaton_builder& parts) = nullptr;
  /// Without one, an approximate draw knows only whether each rule is kept.
  std::unique_ptr<meter> (*measure)(rule_span rules, const setting& space) = nullptr;
  /// Finishes resolving a rule: it may work out its numbers, or become a plainer kind.
  void (*settle)(rule_data& rule, const setting& space) = nullptr;
  /// Why no row can keep a rule, if a count of its keys shows that, and otherwise nothing.
  std::string (*disprove)(const rule_data& rule, const setting& space) = nullptr;
  /// Whether fewer than one in a thousand orders of all of many different items keep it.
  bool (*is_rare)(const rule_data& rule, const setting& space) = nullptr;

  /// Of a statistic, as a whole number. Null if a row may have none.
  std::uint64_t (*value)(const rule_data& rule, const setting& space, const_row_span row) = nullptr;

  sees view = sees::symbols;
  bool needs_all_items = false;
  /// That all differ and are used at most once.
  bool needs_different_items = false;
  /// Whether it is about every item, whichever it lists.
  bool names_all_items = false;
  bool reads_given_list = false;
  /// Whether it only says what each place may hold, and so builds no machine.
  bool is_about_places = false;
  /// Whether it may name an item that has equals which count separately, meaning them all.
  bool takes_equal_items = false;
  /// Whether its keys are numbers, and its range may have fractions.
  bool adds_up = false;

  /// What a search that changes a row should know.
  struct search_traits {
    /// What mends a breach, besides a swap: entries that shift along, or a stretch turned round.
    enum class moves : std::uint8_t { swaps, shifts, turns };

    moves mended_by = moves::swaps;
    /// Whether the few items that it names must find their places, however long the row.
    bool gathers_items = false;
    /// Up to this size, it just asks for a gap of its size after each item of a key.
    std::uint64_t widest_gap = 0;
    /// Above 0 if a random row is far from keeping it. A draw starts from the rows of the highest.
    std::uint8_t lead = 0;
    /// Whether its meter looks at each two of the items that it names.
    bool meters_pairs = false;
    /// Whether it runs the user's code.
    bool is_slow = false;
  };
  search_traits search{};

  [[nodiscard]] bool has_place() const {
    return arguments == takes::place_and_item || arguments == takes::place_and_set;
  }
  [[nodiscard]] bool has_range() const {
    return arguments == takes::range || arguments == takes::range_and_pair ||
           arguments == takes::range_and_set || arguments == takes::range_and_weights;
  }
  [[nodiscard]] bool has_pair() const {
    return arguments == takes::pair || arguments == takes::range_and_pair;
  }
  /// Whether its symbols are one set, and not several.
  [[nodiscard]] bool has_one_set() const {
    return has_place() || arguments == takes::set || arguments == takes::size_and_set ||
           arguments == takes::range_and_set;
  }
  /// `are_plain` if each argument is one item of the only list, and the rule has no keys.
  [[nodiscard]] stores storage(std::size_t given, bool are_plain) const;
};

using moves = rule_kind::search_traits::moves;

// Each is defined in the file of its name, or with its relatives.
extern const rule_kind pin_rule, allow_rule, forbid_rule, avoid_rule, displace_rule, blocks_rule,
    key_blocks_rule, exclude_rule, before_rule, together_rule, run_rule, no_run_rule, apart_rule,
    no_equal_neighbours_rule, max_run_rule, min_gap_rule, include_rule, count_rule, sum_rule,
    even_rule, odd_rule, no_mirrors_rule, machine_rule, spread_rule, key_apart_rule, group_rule,
    cycles_rule, cycle_lengths_rule, swaps_rule, inversions_rule, changes_rule, switches_rule,
    transitions_rule, balanced_transitions_rule, same_transitions_rule, with_any_rule,
    imbalance_rule, places_rule, neighbours_rule, order_rule, mates_rule;

/// In the sequence that their machines run.
std::span<const rule_kind* const> all_rule_kinds();
/// Throws std::invalid_argument if there is none.
const rule_kind& rule_kind_named(std::string_view name);

std::int64_t checked_place(const integer& place);
/// The length of a run or gap; one that no row could reach is cut short.
std::uint64_t checked_length(std::string_view rule_name, const integer& size);
/// Sorts each set, and checks what can be checked without a space.
rule make_rule(rule_data data);
/// A statistic or a wish, as a part of a goal.
rule as_goal(const rule& written, aim purpose);
const rule_data& data_of(const rule& made);
/// For messages.
std::string text_of(const rule_data& rule);
template <>
struct in_message<rule_data> {
  static std::string text(const rule_data& rule) { return text_of(rule); }
};

// For rule_kind::tell_apart.
void split_each_set(rule_span rules, const setting& space, class_finder& classes);
void split_each_key(rule_span rules, const setting& space, class_finder& classes);
void isolate_each_symbol(rule_span rules, const setting& space, class_finder& classes);

/// For rule_kind::measure.
template <class Meter>
std::unique_ptr<meter> make_meter(rule_span rules, const setting& space) {
  return std::make_unique<Meter>(rules, space);
}

/// For rule_kind::disprove, where no key can hold more than `most` places, and only `keys_at_most`
/// keys that many. Says so if that leaves too few entries for a row.
std::string lacks_room(const rule_data& rule, const setting& space, std::uint64_t most,
                       std::uint64_t keys_at_most = UINT64_MAX);

/// For rule_kind::settle: makes a rule one that every row keeps, or that none does.
void settle_as(rule_data& rule, bool is_kept);
/// For a rule whose range is of a whole number that no row has outside these. Sets `least` and
/// `most`, and returns whether the rule is still of its kind.
bool settle_range(rule_data& rule, std::uint64_t lowest, std::uint64_t highest);

}  // namespace permdex::detail
