#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <permdex/rule.hpp>

#include "numbering/description.hpp"

namespace permdex::detail {

class group_finder;
class workshop;
struct rule_kind;

/// A rule that the user wrote.
struct user_machine {
  /// What one count calls. A state need mean the same only within one place.
  struct calls {
    std::uint64_t start;
    rule::step_function step;
    rule::accept_function accept;
  };

  std::function<calls()> open;
  std::function<bool(const_row_span)> keeps;
};

struct rule_data {
  const rule_kind* kind = nullptr;
  /// From the end if negative.
  std::int64_t place = 0;
  /// Symbols, or for blocks the number of each place's label. A set is sorted.
  std::vector<std::uint32_t> numbers{};
  /// The list as given, if it is not the space's.
  std::shared_ptr<const item_classes> given{};
  std::shared_ptr<const user_machine> user{};
  /// As the user wrote it, if that was not in C++.
  std::string text{};
};

/// The list as given: a symbol at each position.
class given_list {
 public:
  /// Null stands for 0, 1, 2 and so on.
  explicit given_list(const item_classes* symbols) : symbols_(symbols) {}

  std::uint32_t operator[](std::size_t position) const {
    const auto at = static_cast<std::uint32_t>(position);
    return symbols_ == nullptr ? at : symbols_->of(at);
  }
  /// The result may refer to the argument.
  [[nodiscard]] const_row_span positions_of(const std::uint32_t& symbol) const {
    if (symbols_ == nullptr) return {&symbol, 1};
    return symbol < symbols_->size() ? symbols_->members(symbol) : const_row_span{};
  }

 private:
  const item_classes* symbols_;
};

/// What a rule needs to know of its space.
struct setting {
  std::size_t width;
  std::uint32_t symbols;
  bool round;
  std::shared_ptr<const item_classes> given;

  [[nodiscard]] std::size_t place_of(const rule_data& rule) const {
    return static_cast<std::size_t>(rule.place < 0 ? rule.place + static_cast<std::int64_t>(width)
                                                   : rule.place);
  }
  [[nodiscard]] given_list list_for(const rule_data& rule) const {
    return given_list(rule.given ? rule.given.get() : given.get());
  }
};

using rule_span = std::span<const rule_data* const>;

/// A kind of rule: its definition, and how it becomes a machine. The last two jobs get all of a
/// space's rules of this kind at once, so that hundreds of them can be one machine.
struct rule_kind {
  enum class takes : std::uint8_t {
    nothing,
    place_and_item,
    place_and_set,
    set,
    sequence,
    pair,
    row,     // an item for each place, or more
    labels,  // one for each place
    functions,
  };

  /// Of its function in C++ and Python. Pickles hold it, so it never changes.
  std::string_view name;
  takes arguments;
  /// For a row of the family.
  bool (*keeps)(const rule_data& rule, const setting& space, const_row_span row);
  /// Splits the symbols that the rules treat differently.
  void (*tell_apart)(rule_span rules, const setting& space, group_finder& groups);
  void (*build)(rule_span rules, workshop& parts);

  bool needs_all_items = false;
  /// That all differ and are used at most once.
  bool needs_different_items = false;
  /// Whether it is about every item, whichever it lists.
  bool names_all_items = false;
  bool reads_given_list = false;

  [[nodiscard]] bool has_place() const {
    return arguments == takes::place_and_item || arguments == takes::place_and_set;
  }
};

// Each is defined in the file of its name, or with its relatives.
extern const rule_kind pin_rule, allow_rule, forbid_rule, avoid_rule, displace_rule, blocks_rule,
    before_rule, together_rule, run_rule, apart_rule, no_equal_neighbours_rule, include_rule,
    even_rule, odd_rule, no_mirrors_rule, machine_rule;

/// In the sequence that their machines run.
std::span<const rule_kind* const> all_rule_kinds();
/// Throws std::invalid_argument if there is none.
const rule_kind& rule_kind_named(std::string_view name);

std::int64_t checked_place(const integer& place);
/// Sorts a set.
rule make_rule(rule_data data);
const rule_data& data_of(const rule& made);
/// For messages.
std::string text_of(const rule_data& rule);

// For rule_kind::tell_apart.
void split_each_set(rule_span rules, const setting& space, group_finder& groups);
void isolate_each_symbol(rule_span rules, const setting& space, group_finder& groups);
void tell_none_apart(rule_span rules, const setting& space, group_finder& groups);

}  // namespace permdex::detail
