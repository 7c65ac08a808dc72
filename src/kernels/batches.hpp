#pragma once

#include <cstdint>
#include <span>

#include <permdex/detail/rows_ref.hpp>

#include "kernels/word_plan.hpp"

// The lane kernels for any number of rows and any element type, touching nothing past the end.
namespace permdex::detail::kernels {

void unrank_batch(const word_plan& plan, std::span<const std::uint64_t> indexes, rows_out rows);

/// Returns false if a row is outside the space.
bool rank_batch(const word_plan& plan, rows_in rows, std::span<std::uint64_t> indexes);

}  // namespace permdex::detail::kernels
