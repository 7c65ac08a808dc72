#pragma once

#include <permdex/detail/walker.hpp>

#include "kernels/kernels.hpp"

namespace permdex::internal {

using detail::kernels::spell_job;

inline constexpr std::size_t most_spelled_symbols = detail::kernels::most_symbols;
/// Bytes that spell() may read after its input and write after its output.
inline constexpr std::size_t spell_padding = detail::kernels::padding;
static_assert(detail::block_padding >= spell_padding);

/// Writes rows of one-byte items as lines, and returns the end of the text.
inline char* spell(const spell_job& job, char* out) {
  return detail::kernels::active().spell(job, out);
}

}  // namespace permdex::internal
