// An exact travelling-salesman search with pruning, shared by two examples.

#pragma once

#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>

#include <permdex/permdex.hpp>

inline constexpr std::size_t towns = 12;

/// Made-up places on a grid, in kilometres.
inline constexpr std::array<std::array<int, 2>, towns> places{{{0, 0},
                                                               {610, 120},
                                                               {230, 480},
                                                               {890, 700},
                                                               {140, 910},
                                                               {470, 330},
                                                               {760, 410},
                                                               {350, 60},
                                                               {560, 840},
                                                               {40, 350},
                                                               {950, 190},
                                                               {300, 720}}};

/// The length of the shortest of these tours, each a row of space::circular(towns).
inline int shortest_tour(const permdex::space& tours) {
  std::array<std::array<int, towns>, towns> km{};
  for (std::size_t a = 0; a < towns; ++a) {
    for (std::size_t b = 0; b < towns; ++b) {
      km[a][b] = static_cast<int>(
          std::lround(std::hypot(places[a][0] - places[b][0], places[a][1] - places[b][1])));
    }
  }

  int best = INT_MAX;
  const auto extend = [&](int so_far, std::span<const std::uint8_t> path) {
    if (path.size() > 1) so_far += km[path[path.size() - 2]][path.back()];
    return so_far + km[path.back()][0] < best ? std::optional{so_far} : std::nullopt;
  };
  permdex::search_with<std::uint8_t>(
      tours, 0, extend, [&](auto tour, int length) { best = length + km[tour.back()][0]; });
  return best;
}
