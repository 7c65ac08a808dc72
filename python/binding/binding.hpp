#pragma once

#include <nanobind/nanobind.h>

#include <cstdint>
#include <vector>

#include <permdex/integer.hpp>

#include "internal/internal.hpp"

namespace permdex::python {

namespace nb = nanobind;

/// Anything with __index__. Big values cross as bytes: Python limits decimal text to 4,300 digits.
integer to_integer(nb::handle value);
nb::object to_int(const integer& value);

std::vector<std::uint32_t> to_row(nb::handle entries);
std::vector<std::vector<std::uint32_t>> to_rows(const nb::list& lists);
std::vector<space> to_spaces(const nb::list& spaces);
/// None is a list whose items all differ.
std::vector<const internal::item_classes*> to_class_lists(const nb::list& classes);
nb::list to_list(internal::const_row_span row);

/// A negative index counts from the end.
internal::row_buffer row_at(const space& rows, const integer& given);

/// Takes a new reference from the C API, which is null if an exception is set.
nb::object checked(PyObject* result);
/// Throws what a signal handler raises, such as KeyboardInterrupt.
void check_signals();
/// Sets the Python exception that stands for the one being handled.
void raise_current_exception() noexcept;

void make_iterator_types();
void bind_errors(nb::module_& module);
void bind_space(nb::module_& module);
void bind_rows(nb::module_& module);
void bind_arrays(nb::module_& module);
void bind_draws(nb::module_& module);
void bind_groups(nb::module_& module);
void bind_chain(nb::module_& module);
void bind_codes(nb::module_& module);
void bind_drop_ins(nb::module_& module);
void bind_questions(nb::module_& module);
void bind_rules(nb::module_& module);
void bind_shuffle(nb::module_& module);

}  // namespace permdex::python
