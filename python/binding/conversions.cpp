#include <permdex/limits.hpp>

#include "binding.hpp"
#include "threads.hpp"

namespace permdex::python {

integer to_integer(nb::handle value) {
  const nb::object number = checked(or_wait_for_exit([&] { return PyNumber_Index(value.ptr()); }));
  int overflow = 0;
  const long long small = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
  if (overflow == 0) return small;
  const nb::object magnitude = checked(PyNumber_Absolute(number.ptr()));
  const auto size = (nb::cast<std::size_t>(magnitude.attr("bit_length")()) + 7) / 8;
  const auto bytes = nb::borrow<nb::bytes>(magnitude.attr("to_bytes")(size, "little"));
  const integer result =
      integer::from_bytes({static_cast<const std::uint8_t*>(bytes.data()), size});
  return overflow < 0 ? -result : result;
}

nb::object to_int(const integer& value) {
  if (value.fits_uint64()) return checked(PyLong_FromUnsignedLongLong(value.to_uint64()));
  const std::vector<std::uint8_t> bytes = value.to_bytes((value.bit_width() + 7) / 8);
  const nb::handle int_type(reinterpret_cast<PyObject*>(&PyLong_Type));
  return int_type.attr("from_bytes")(nb::bytes(bytes.data(), bytes.size()), "little");
}

std::vector<std::uint32_t> to_row(nb::handle entries) {
  std::vector<std::uint32_t> row;
  for_each_item(entries, [&](const nb::object& entry) {
    internal::check_limit("the number of entries", row.size() + 1, limits::width);
    row.push_back(static_cast<std::uint32_t>(
        internal::checked_size("an entry", to_integer(entry), UINT32_MAX)));
    return true;
  });
  return row;
}

nb::list to_list(internal::const_row_span row) {
  nb::list entries;
  for (const std::uint32_t entry : row) entries.append(entry);
  return entries;
}

}  // namespace permdex::python
