#include <permdex/codes.hpp>

#include "binding.hpp"
#include "threads.hpp"

namespace permdex::python {

void bind_codes(nb::module_& module) {
  const auto row_to_row = [&](const char* name, auto* function) {
    module.def(name, [function](nb::handle entries) {
      const std::vector<std::uint32_t> row = to_row(entries);
      return to_list(released([&] { return function(row); }));
    });
  };
  row_to_row("lehmer_code", lehmer_code);
  row_to_row("from_lehmer_code", from_lehmer_code);
  row_to_row("greater_code", greater_code);
  row_to_row("from_greater_code", from_greater_code);
  row_to_row("lehmer_to_greater", lehmer_to_greater);
  row_to_row("greater_to_lehmer", greater_to_lehmer);
  row_to_row("inverse", inverse);
  module.def("from_codes", [](nb::handle lehmer, nb::handle greater) {
    return to_list(watched([&] { return from_codes(to_row(lehmer), to_row(greater)); }));
  });
  module.def("index_to_digits", [](nb::handle index, nb::handle n, nb::handle k) {
    return to_list(
        watched([&] { return index_to_digits(to_integer(index), to_integer(n), to_integer(k)); }));
  });
  module.def(
      "digits_to_index",
      [](nb::handle digits, nb::handle n) {
        const std::vector<std::uint32_t> row = to_row(digits);
        const integer items = n.is_none() ? row.size() : to_integer(n);
        return to_int(released([&] { return digits_to_index(row, items); }));
      },
      nb::arg(), nb::arg().none());
}

}  // namespace permdex::python
