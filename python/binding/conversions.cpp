#include <permdex/limits.hpp>

#include "binding.hpp"
#include "threads.hpp"

namespace permdex::python {

namespace {

// Little-endian and unsigned. Before 3.13 the C API has these only under private names, and its
// stable ABI not at all.
#ifdef Py_LIMITED_API
integer from_magnitude(PyObject* number) {
  const nb::handle value(number);
  const auto size = (nb::cast<std::size_t>(value.attr("bit_length")()) + 7) / 8;
  const nb::bytes bytes(value.attr("to_bytes")(size, "little"));
  return integer::from_bytes({static_cast<const std::uint8_t*>(bytes.data()), size});
}

PyObject* int_from(const std::vector<std::uint8_t>& bytes) {
  const nb::handle type(reinterpret_cast<PyObject*>(&PyLong_Type));
  return type.attr("from_bytes")(nb::bytes(bytes.data(), bytes.size()), "little").release().ptr();
}
#elif PY_VERSION_HEX >= 0x030D0000
constexpr int byte_form = Py_ASNATIVEBYTES_LITTLE_ENDIAN | Py_ASNATIVEBYTES_UNSIGNED_BUFFER;

integer from_magnitude(PyObject* number) {
  internal::small_buffer<std::uint8_t, 256> bytes(
      static_cast<std::size_t>(PyLong_AsNativeBytes(number, nullptr, 0, byte_form)));
  if (PyLong_AsNativeBytes(number, bytes.data(), std::ssize(bytes), byte_form) < 0)
    throw nb::python_error();
  return integer::from_bytes(bytes);
}

PyObject* int_from(const std::vector<std::uint8_t>& bytes) {
  return PyLong_FromUnsignedNativeBytes(bytes.data(), bytes.size(), byte_form);
}
#else
integer from_magnitude(PyObject* number) {
  internal::small_buffer<std::uint8_t, 256> bytes((_PyLong_NumBits(number) + 7) / 8);
  if (_PyLong_AsByteArray(reinterpret_cast<PyLongObject*>(number), bytes.data(), bytes.size(), 1,
                          0) < 0)
    throw nb::python_error();
  return integer::from_bytes(bytes);
}

PyObject* int_from(const std::vector<std::uint8_t>& bytes) {
  return _PyLong_FromByteArray(bytes.data(), bytes.size(), 1, 0);
}
#endif

}  // namespace

integer to_integer(nb::handle value) {
  const nb::object number =
      PyLong_CheckExact(value.ptr())
          ? nb::borrow(value)
          : checked(or_wait_for_exit([&] { return PyNumber_Index(value.ptr()); }));
  int overflow = 0;
  const long long small = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
  if (overflow == 0) return small;
  return overflow > 0 ? from_magnitude(number.ptr())
                      : -from_magnitude(checked(PyNumber_Absolute(number.ptr())).ptr());
}

// NOLINTNEXTLINE(misc-no-recursion): once, for the sign
nb::object to_int(const integer& value) {
  if (value.fits_uint64()) return checked(PyLong_FromUnsignedLongLong(value.to_uint64()));
  if (value < 0) return checked(PyNumber_Negative(to_int(-value).ptr()));
  return checked(int_from(value.to_bytes((value.bit_width() + 7) / 8)));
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

std::vector<std::vector<std::uint32_t>> to_rows(const nb::list& lists) {
  std::vector<std::vector<std::uint32_t>> rows;
  for (const nb::handle each : lists) rows.push_back(to_row(each));
  return rows;
}

std::vector<space> to_spaces(const nb::list& spaces) {
  std::vector<space> all;
  for (const nb::handle each : spaces) all.push_back(nb::cast<const space&>(each));
  return all;
}

std::vector<const internal::item_classes*> to_class_lists(const nb::list& classes) {
  std::vector<const internal::item_classes*> lists;
  for (const nb::handle each : classes)
    lists.push_back(each.is_none() ? nullptr : &nb::cast<const internal::item_classes&>(each));
  return lists;
}

nb::list to_list(internal::const_row_span row) {
  nb::list entries;
  for (const std::uint32_t entry : row) entries.append(entry);
  return entries;
}

}  // namespace permdex::python
