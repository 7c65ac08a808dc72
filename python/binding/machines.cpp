// Machines whose states are Python objects.

#include "machines.hpp"

#include <array>
#include <optional>
#include <unordered_map>
#include <vector>

#include "item_source.hpp"
#include "stable_abi.hpp"
#include "threads.hpp"

namespace permdex::python {
namespace {

nb::object call(const nb::object& function, std::span<PyObject* const> arguments) {
  return checked(or_wait_for_exit([&] {
    return PyObject_Vectorcall(function.ptr(), arguments.data(), arguments.size(), nullptr);
  }));
}

/// For something that holds Python objects, and may be let go of with the GIL released.
template <class T>
std::shared_ptr<T> shared_under_gil(T* made) {
  return {made, [](const T* unused) {
            const gil_hold gil;
            delete unused;
          }};
}

/// What the user gave, for as long as one call needs it. The GIL must be held to use it.
class python_machine {
 public:
  explicit python_machine(const nb::weakref& held) {
    const nb::object functions = call(held, {});
    if (functions.is_none()) throw std::runtime_error("the sequence of this machine is gone");
    start_ = functions.attr("start");
    step_ = functions.attr("step");
    accept_ = functions.attr("accept");
    lists_ = nb::tuple(functions.attr("lists"));
  }

  [[nodiscard]] const nb::object& start() const { return start_; }

  /// None rejects the entry.
  [[nodiscard]] nb::object next(nb::handle state, std::size_t place, std::uint32_t symbol) const {
    const nb::int_ number(place);
    const nb::object item =
        checked(PySequence_GetItem(slots_of(lists_)[place % lists_.size()], symbol));
    return call(step_, std::array{state.ptr(), number.ptr(), item.ptr()});
  }
  [[nodiscard]] bool takes(nb::handle state) const {
    if (accept_.is_none()) return true;
    const nb::object answer = call(accept_, std::array{state.ptr()});
    const int truth = or_wait_for_exit([&] { return PyObject_IsTrue(answer.ptr()); });
    if (truth < 0) throw nb::python_error();
    return truth != 0;
  }

 private:
  nb::object start_;
  nb::object step_;
  nb::object accept_;
  nb::tuple lists_;
};

/// A step that says False mostly means None, but False is a state like any other. That is all it
/// can be taken for if the step starts from a bool or is judged at the end.
void warn_if_false(const nb::object& state, const nb::weakref& held) {
  if (state.ptr() != Py_False) return;
  const nb::object functions = call(held, {});
  if (!functions.is_none()) call(functions.attr("note_false"), {});
}

/// One count or search. States get numbers place by place, and each question is asked only once.
class numbered_machine {
 public:
  explicit numbered_machine(nb::weakref held) : held_(std::move(held)), layers_(1) {
    layers_[0].states.push_back(user_.start());
  }

  std::optional<std::uint64_t> step(std::uint64_t state, std::size_t place, std::uint32_t symbol) {
    if (layers_.size() > place + 1) {
      const auto& answers = layers_[place].answers;
      if (const auto known = answers.find(question(state, symbol)); known != answers.end())
        return known->second;
    }
    const gil_hold gil;
    if (layers_.size() == place + 1) layers_.emplace_back();
    const nb::object next = user_.next(layers_[place].states[state], place, symbol);
    warn_if_false(next, held_);
    const std::optional<std::uint64_t> answer = number_of(next, layers_[place + 1]);
    // Past this, remembering would cost more memory than the graph.
    constexpr std::size_t most_remembered = 1'000'000;
    if (remembered_ < most_remembered) {
      layers_[place].answers.emplace(question(state, symbol), answer);
      ++remembered_;
    }
    return answer;
  }

  bool accept(std::uint64_t state) {
    verdicts_.resize(layers_.back().states.size());
    if (!verdicts_[state]) {
      const gil_hold gil;
      verdicts_[state] = user_.takes(layers_.back().states[state]);
    }
    return *verdicts_[state];
  }

  void forget(std::size_t place) {
    const gil_hold gil;
    if (place + 1 >= layers_.size()) return;
    remembered_ -= layers_[place].answers.size();
    layers_[place] = {};
  }

 private:
  struct layer {
    std::vector<nb::object> states;
    nb::dict numbers;
    std::unordered_map<std::uint64_t, std::optional<std::uint64_t>> answers;
  };

  static std::uint64_t question(std::uint64_t state, std::uint32_t symbol) {
    return (state << 32U) | symbol;
  }

  static std::optional<std::uint64_t> number_of(const nb::object& state, layer& at) {
    constexpr std::size_t most_states = 1'000'000;
    if (state.is_none()) return std::nullopt;
    const nb::int_ fresh(at.states.size());
    PyObject* number =
        or_wait_for_exit([&] { return set_default(at.numbers.ptr(), state.ptr(), fresh.ptr()); });
    if (number == nullptr) throw nb::python_error();
    const std::size_t found = PyLong_AsSize_t(number);
    if (found == at.states.size()) at.states.push_back(state);
    if (at.states.size() > most_states) {
      internal::fail<std::length_error>("a machine has more states at one place than the limit of ",
                                        most_states,
                                        ": keep in a state only what later places depend on");
    }
    return found;
  }

  nb::weakref held_;
  python_machine user_{held_};
  std::vector<layer> layers_;
  std::size_t remembered_ = 0;
  std::vector<std::optional<bool>> verdicts_;
};

internal::user_machine::calls open_machine(const nb::weakref& held) {
  const gil_hold gil;
  const auto states = shared_under_gil(new numbered_machine(held));
  return {.start = 0,
          .step = [states](std::uint64_t state, std::size_t place,
                           std::uint32_t symbol) { return states->step(state, place, symbol); },
          .accept = [states](std::uint64_t state) { return states->accept(state); },
          .forget = [states](std::size_t place) { states->forget(place); }};
}

std::size_t count_breaches(const nb::weakref& held, internal::const_row_span row,
                           std::size_t enough) {
  const gil_hold gil;
  const python_machine user(held);
  nb::object state = user.start();
  std::size_t breaches = 0;
  for (std::size_t place = 0; place < row.size(); ++place) {
    nb::object next = user.next(state, place, row[place]);
    warn_if_false(next, held);
    if (!next.is_none()) {
      state = std::move(next);
    } else if (++breaches == enough) {
      return breaches;
    }
  }
  return breaches > 0 || user.takes(state) ? breaches : 1;
}

}  // namespace

std::shared_ptr<const internal::user_machine> machine_of(nb::handle functions) {
  const auto held = shared_under_gil(new nb::weakref(functions));
  return std::make_shared<const internal::user_machine>(
      internal::user_machine{[held] { return open_machine(*held); },
                             [held](internal::const_row_span row, std::size_t enough) {
                               return count_breaches(*held, row, enough);
                             }});
}

}  // namespace permdex::python
