#include <exception>
#include <new>
#include <stdexcept>

#include "binding.hpp"

namespace permdex::python {
namespace {

PyObject* limit_error = nullptr;  // the module owns it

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
    PyErr_SetString(PyExc_IndexError, error.what());
  } catch (const std::length_error& error) {
    PyErr_SetString(limit_error, error.what());
  } catch (const std::logic_error& error) {
    PyErr_SetString(PyExc_ValueError, error.what());
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const std::exception& error) {
    PyErr_SetString(PyExc_RuntimeError, error.what());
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
    } catch (const std::length_error&) {
      raise_current_exception();
    }
  });
}

}  // namespace permdex::python
