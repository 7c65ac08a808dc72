#pragma once

#include <memory>

#include "binding.hpp"

namespace permdex::python {

/// From an object with `start`, `step`, `accept` and `lists`. The collector cannot see into a
/// space, so this refers to it weakly: whoever holds the space must hold that too.
std::shared_ptr<const internal::user_machine> machine_of(nb::handle functions);

}  // namespace permdex::python
