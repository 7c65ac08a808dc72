// Rules by name, and machines whose states are Python objects.

#include <nanobind/stl/string.h>

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include <permdex/limits.hpp>

#include "item_source.hpp"
#include "threads.hpp"

namespace permdex::python {
namespace {

nb::object call(const nb::object& function, std::span<PyObject* const> arguments) {
  return checked(or_wait_for_exit([&] {
    return PyObject_Vectorcall(function.ptr(), arguments.data(), arguments.size(), nullptr);
  }));
}

/// What the user gave. The GIL must be held to use it.
struct python_machine {
  nb::object start;
  nb::object step;
  nb::object accept;
  std::vector<item_source> lists;

  /// None rejects the entry.
  [[nodiscard]] nb::object next(nb::handle state, std::size_t place, std::uint32_t symbol) const {
    const nb::int_ number(place);
    const nb::object item = nb::steal(lists[place % lists.size()].get(symbol));
    return call(step, std::array{state.ptr(), number.ptr(), item.ptr()});
  }
  [[nodiscard]] bool takes(nb::handle state) const {
    if (accept.is_none()) return true;
    const int truth = PyObject_IsTrue(call(accept, std::array{state.ptr()}).ptr());
    if (truth < 0) throw nb::python_error();
    return truth != 0;
  }
  [[nodiscard]] bool keeps(internal::const_row_span row) const {
    const gil_hold gil;
    nb::object state = start;
    for (std::size_t place = 0; place < row.size(); ++place) {
      state = next(state, place, row[place]);
      if (state.is_none()) return false;
    }
    return takes(state);
  }
};

/// One count. States get numbers place by place, and each question is asked only once.
/// It keeps the GIL, since taking that for each call could mean waiting for another thread each
/// time.
class machine_count {
 public:
  explicit machine_count(std::shared_ptr<const python_machine> user)
      : user_(std::move(user)), next_states_{user_->start} {}

  std::optional<std::uint64_t> step(std::uint64_t state, std::size_t place, std::uint32_t symbol) {
    if (place_ != place) {
      place_ = place;
      states_ = std::exchange(next_states_, {});
      numbers_.clear();
      answers_.clear();
    }
    const std::uint64_t question = (state << 32U) | symbol;
    if (const auto known = answers_.find(question); known != answers_.end()) return known->second;
    const std::optional<std::uint64_t> answer =
        number_of(user_->next(states_[state], place, symbol));
    // Past this, remembering would cost more memory than the graph.
    constexpr std::size_t most_remembered = 1'000'000;
    if (answers_.size() < most_remembered) answers_.emplace(question, answer);
    return answer;
  }

  bool accept(std::uint64_t state) {
    verdicts_.resize(next_states_.size());
    if (!verdicts_[state]) verdicts_[state] = user_->takes(next_states_[state]);
    return *verdicts_[state];
  }

 private:
  std::optional<std::uint64_t> number_of(const nb::object& state) {
    if (state.is_none()) return std::nullopt;
    const nb::int_ fresh(next_states_.size());
    PyObject* number = or_wait_for_exit(
        [&] { return PyDict_SetDefault(numbers_.ptr(), state.ptr(), fresh.ptr()); });
    if (number == nullptr) throw nb::python_error();
    const std::size_t found = PyLong_AsSize_t(number);
    if (found == next_states_.size()) next_states_.push_back(state);
    if (next_states_.size() > most_states) {
      internal::fail<std::length_error>("a machine has more states at one place than the limit of ",
                                        most_states,
                                        ": keep in a state only what later places depend on");
    }
    return found;
  }

  static constexpr std::size_t most_states = 1'000'000;

  gil_hold gil_;
  std::shared_ptr<const python_machine> user_;
  std::optional<std::size_t> place_;
  std::vector<nb::object> states_;
  std::vector<nb::object> next_states_;
  nb::dict numbers_;
  std::unordered_map<std::uint64_t, std::optional<std::uint64_t>> answers_;
  std::vector<std::optional<bool>> verdicts_;
};

std::shared_ptr<const internal::user_machine> machine_of(nb::handle functions) {
  const auto destroy = [](const python_machine* unused) {
    const gil_hold gil;
    delete unused;
  };
  const std::shared_ptr<python_machine> user(
      new python_machine{
          functions.attr("start"), functions.attr("step"), functions.attr("accept"), {}},
      destroy);
  for (const nb::handle list : functions.attr("lists")) user->lists.emplace_back(nb::borrow(list));
  const auto open = [user] {
    const auto count = std::make_shared<machine_count>(user);
    return internal::user_machine::calls{
        .start = 0,
        .step = [count](std::uint64_t state, std::size_t place,
                        std::uint32_t symbol) { return count->step(state, place, symbol); },
        .accept = [count](std::uint64_t state) { return count->accept(state); }};
  };
  return std::make_shared<const internal::user_machine>(internal::user_machine{
      open, [user](internal::const_row_span row) { return user->keeps(row); }});
}

/// Each rule is (name, place, numbers or a machine, text).
space where(const space& rows, const nb::list& listed, const internal::item_classes* classes) {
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
    rules.push_back(internal::make_rule(std::move(data)));
  }
  return internal::where_items(rows, std::move(rules), classes);
}

}  // namespace

void bind_rules(nb::module_& module) {
  nb::list read_given_list;
  for (const internal::rule_kind* kind : internal::all_rule_kinds()) {
    if (kind->reads_given_list) read_given_list.append(std::string(kind->name));
  }
  module.attr("rules_that_read_given_list") = read_given_list;
  module.def("where", where, nb::arg(), nb::arg(), nb::arg().none());
}

}  // namespace permdex::python
