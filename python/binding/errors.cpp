#include <array>
#include <exception>
#include <new>
#include <stdexcept>

#include "binding.hpp"

namespace permdex::python {
namespace {

PyObject* limit_error = nullptr;  // the module owns it

constexpr auto remedy_words = std::to_array<internal::wording>({
    {"approximate", "ask for an approximate draw, with random(approximate=True)"},
    {"search", "ask for the best that a search finds, with approximate=True"},
    {"first_rows", "take the first rows, by iterating"},
    {"nearest", "ask for the nearest, with nearest=True"},
    {"sit_out", "let those take turns to sit out, with rounds(m, sit_out=True)"},
    {"by_value", "use {}()"},
});

void raise_as(PyObject* type, const std::exception& error) {
  PyErr_SetString(type, internal::message_of(error).worded(remedy_words).c_str());
}

}  // namespace

nb::object checked(PyObject* result) {
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}

void raise_current_exception() noexcept {
  try {
    throw;
  } catch (nb::python_error& error) {
    error.restore();
  } catch (const std::out_of_range& error) {
    raise_as(PyExc_IndexError, error);
  } catch (const std::length_error& error) {
    raise_as(limit_error, error);
  } catch (const std::logic_error& error) {
    raise_as(PyExc_ValueError, error);
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const std::exception& error) {
    raise_as(PyExc_RuntimeError, error);
  }
}

void bind_errors(nb::module_& module) {
  const nb::tuple bases =
      nb::make_tuple(nb::handle(PyExc_OverflowError), nb::handle(PyExc_ValueError));
  const nb::object type = checked(PyErr_NewExceptionWithDoc(
      "permdex.LimitError", "A size is past a documented limit.", bases.ptr(), nullptr));
  module.attr("LimitError") = type;
  limit_error = type.ptr();
  // nanobind's own translation of the other exceptions is the same as ours.
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*payload*/) {
    try {
      std::rethrow_exception(thrown);
    } catch (const internal::message&) {
      raise_current_exception();
    }
  });
}

}  // namespace permdex::python
