#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <span>
#include <string>
#include <vector>

// What people would write or use without permdex.
namespace baselines {

/// Visits `rows` rows from the sorted `items` on.
template <class Visitor, class T>
std::uint64_t next_permutation(std::vector<T> items, std::uint64_t rows);
template <class Visitor>
std::uint64_t heap(std::size_t n);

/// Copies out the first k items of each arrangement, starting from `items` as they stand.
template <class T>
void next_permutation_and_copy(std::vector<T> items, std::size_t k, std::span<T> rows);
void set_bytes(std::span<std::uint8_t> bytes);

void divide_and_erase(std::size_t n, std::span<const std::uint64_t> indexes, std::uint8_t* rows);
void popcount_rank(std::size_t n, const std::uint8_t* rows, std::span<std::uint64_t> indexes);
void shuffle(std::span<std::uint32_t> row, std::mt19937_64& source);

/// PARI's numtoperm and permtonum, on inputs that are converted beforehand.
class pari {
 public:
  pari(std::size_t n, const std::vector<std::string>& indexes);
  void unrank_all() const;
  void rank_all() const;
  [[nodiscard]] std::vector<std::uint32_t> row(std::size_t which) const;
  [[nodiscard]] std::string rank(std::size_t which) const;

 private:
  long n_;
  std::vector<long*> indexes_;
  std::vector<long*> rows_;
};

}  // namespace baselines
