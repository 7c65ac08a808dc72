#pragma once

#include <cstdint>

#include <permdex/generator.hpp>

#include "binding.hpp"

namespace permdex::python {

/// The start of NumPy's bitgen_t, which a bit generator's capsule points to.
struct numpy_bits {
  void* state;
  std::uint64_t (*next_uint64)(void* state);
};

class random_bits {
 public:
  using result_type = std::uint64_t;

  /// None, a checked seed, or the capsule of a NumPy bit generator whose lock is held.
  explicit random_bits(nb::handle seed)
      : own_(seed.is_none()
                 ? generator()
                 : generator(PyLong_Check(seed.ptr()) ? nb::cast<std::uint64_t>(seed) : 0)) {
    if (seed.is_none() || PyLong_Check(seed.ptr())) return;
    numpy_ = static_cast<const numpy_bits*>(PyCapsule_GetPointer(seed.ptr(), "BitGenerator"));
    if (numpy_ == nullptr) throw nb::python_error();
  }

  static constexpr result_type min() { return generator::min(); }
  static constexpr result_type max() { return generator::max(); }
  result_type operator()() {
    return numpy_ == nullptr ? own_() : numpy_->next_uint64(numpy_->state);
  }

 private:
  generator own_;
  const numpy_bits* numpy_ = nullptr;
};

}  // namespace permdex::python
