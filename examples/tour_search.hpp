#pragma once

// The best tour by brute force, with the same code for a thread of a GPU and for the CPU.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include <permdex/device.hpp>

#ifdef __CUDACC__
#define HOST_OR_DEVICE __host__ __device__
#else
#define HOST_OR_DEVICE
#endif

/// A tour leaves the last town, visits the others in the order of a row, and comes back.
template <unsigned Towns>
using tours = permdex::device::permutations<Towns - 1>;

/// Distances between towns are a table with this many in each row.
inline constexpr unsigned most_towns = 16;
inline constexpr unsigned tours_a_thread = 5'040;
/// A result is a tour's length above its index, so the least is the first of the shortest.
inline constexpr unsigned index_bits = 44;

inline std::vector<std::uint32_t> made_up_distances() {
  const auto east = [](unsigned town) { return 10.0 * (town * town * 37 % 101); };
  const auto north = [](unsigned town) { return 10.0 * (town * 59 % 89); };
  std::vector<std::uint32_t> km;
  for (unsigned from = 0; from < most_towns; ++from) {
    for (unsigned to = 0; to < most_towns; ++to)
      km.push_back(
          static_cast<std::uint32_t>(std::hypot(east(from) - east(to), north(from) - north(to))));
  }
  return km;
}

template <unsigned Towns, class Row>
HOST_OR_DEVICE inline std::uint32_t length_of(const std::uint32_t* km, const Row& row) {
  constexpr unsigned home = Towns - 1;
  std::uint32_t length = km[(home * most_towns) + row[0]] + km[(row[home - 1] * most_towns) + home];
  for (unsigned stop = 1; stop < home; ++stop)
    length += km[(row[stop - 1] * most_towns) + row[stop]];
  return length;
}

/// One thread's work: a jump to its first tour, and steps through the rest.
template <unsigned Towns>
struct by_steps {
  static constexpr std::uint64_t threads = tours<Towns>::count / tours_a_thread;

  HOST_OR_DEVICE static std::uint64_t best(const std::uint32_t* km, std::uint64_t thread) {
    std::uint64_t least = UINT64_MAX;
    std::uint64_t index = thread * tours_a_thread;
    tours<Towns>::for_each(index, index + tours_a_thread, [&](const auto& row) {
      const std::uint64_t result =
          (std::uint64_t{length_of<Towns>(km, row)} << index_bits) | index++;
      least = result < least ? result : least;
    });
    return least;
  }
};

#ifdef __CUDACC__
template <class Search>
__global__ void search_kernel(const std::uint32_t* distances, unsigned long long* least) {
  __shared__ std::uint32_t km[most_towns * most_towns];
  km[threadIdx.x] = distances[threadIdx.x];
  __syncthreads();
  const std::uint64_t thread = (std::uint64_t{blockIdx.x} * blockDim.x) + threadIdx.x;
  if (thread < Search::threads) atomicMin(least, Search::best(km, thread));
}

inline bool has_gpu() {
  int devices = 0;
  return cudaGetDeviceCount(&devices) == cudaSuccess && devices > 0;
}

template <class Search>
std::uint64_t search_on_gpu(const std::vector<std::uint32_t>& km) {
  const auto check = [](cudaError_t error) {
    if (error != cudaSuccess) throw std::runtime_error(cudaGetErrorString(error));
  };
  std::uint32_t* distances = nullptr;
  unsigned long long* least = nullptr;
  check(cudaMallocManaged(&distances, km.size() * sizeof km[0]));
  check(cudaMallocManaged(&least, sizeof *least));
  std::copy(km.begin(), km.end(), distances);
  *least = UINT64_MAX;
  constexpr unsigned block = most_towns * most_towns;
  search_kernel<Search><<<(Search::threads + block - 1) / block, block>>>(distances, least);
  check(cudaGetLastError());
  check(cudaDeviceSynchronize());
  const std::uint64_t found = *least;
  check(cudaFree(distances));
  check(cudaFree(least));
  return found;
}
#else
inline bool has_gpu() {
  return false;
}
#endif

template <class Search>
std::uint64_t search(const std::vector<std::uint32_t>& km) {
#ifdef __CUDACC__
  if (has_gpu()) return search_on_gpu<Search>(km);
#endif
  std::uint64_t least = UINT64_MAX;
  for (std::uint64_t thread = 0; thread < Search::threads; ++thread)
    least = std::min(least, Search::best(km.data(), thread));
  return least;
}
