#include <permdex/limits.hpp>

#include "binding.hpp"
#include "threads.hpp"

namespace permdex::python {

namespace {

// Little-endian and unsigned. Before 3.13 the C API has these only under private names.
#if PY_VERSION_HEX >= 0x030D0000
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

nb::object to_int(const integer& value) {
  if (value.fits_uint64()) return checked(PyLong_FromUnsignedLongLong(value.to_uint64()));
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

nb::list to_list(internal::const_row_span row) {
  nb::list entries;
  for (const std::uint32_t entry : row) entries.append(entry);
  return entries;
}

}  // namespace permdex::python
