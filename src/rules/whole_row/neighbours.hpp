#pragma once

#include <cstddef>
#include <cstdint>

#include "rules/meter.hpp"
#include "rules/setting.hpp"

namespace permdex::detail {

/// Calls `use(place, next place)` on each two neighbours.
template <class Use>
void for_each_neighbours(const setting& space, Use use) {
  for (std::size_t place = 0; place < space.neighbours(); ++place)
    use(place, space.after(place, 1));
}

/// For a meter: calls `use(symbol, next symbol)` on each two neighbours that an entry is one of.
template <class Use>
void for_neighbours_at(const setting& space, const_row_span row, std::size_t place, Use use) {
  const auto is_there = [&](std::size_t beside) {
    return beside != space.width && beside != place && row[beside] != meter::hole;
  };
  if (const std::size_t before = space.before(place, 1); is_there(before))
    use(row[before], row[place]);
  if (const std::size_t after = space.after(place, 1); is_there(after)) use(row[place], row[after]);
}

}  // namespace permdex::detail
