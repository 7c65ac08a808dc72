#include <permdex/version.hpp>

#include "binding.hpp"

NB_MODULE(_core, module) {
  using namespace permdex::python;
  // Programs may well end with sequences still alive, and that is no fault to report to their
  // users.
  nb::set_leak_warnings(false);
  module.attr("version") = nb::str(permdex::version.data(), permdex::version.size());
  bind_errors(module);
  bind_space(module);
  make_iterator_types();
  bind_rows(module);
  bind_arrays(module);
  bind_draws(module);
  bind_codes(module);
  bind_drop_ins(module);
  bind_rules(module);
  bind_shuffle(module);
}
