#include "baselines.hpp"

#include <pari/pari.h>

namespace baselines {

pari::pari(std::size_t n, const std::vector<std::string>& indexes) : n_(static_cast<long>(n)) {
  // Without INIT_noINTGMPm PARI would replace the allocator of the GMP that permdex also uses.
  if (pari_mainstack == nullptr) pari_init_opts(1'000'000'000, 0, INIT_DFTm | INIT_noINTGMPm);
  for (const std::string& index : indexes) {
    const pari_sp mark = avma;
    indexes_.push_back(gclone(strtoi(index.c_str())));
    rows_.push_back(gclone(Z_to_perm(n_, indexes_.back())));
    set_avma(mark);
  }
}

void pari::unrank_all() const {
  const pari_sp mark = avma;
  for (GEN index : indexes_) {
    numtoperm(n_, index);
    set_avma(mark);
  }
}

void pari::rank_all() const {
  const pari_sp mark = avma;
  for (GEN row : rows_) {
    permtonum(row);
    set_avma(mark);
  }
}

std::vector<std::uint32_t> pari::row(std::size_t which) const {
  std::vector<std::uint32_t> entries;
  for (long i = 1; i <= n_; ++i) entries.push_back(static_cast<std::uint32_t>(rows_[which][i] - 1));
  return entries;
}

std::string pari::rank(std::size_t which) const {
  const pari_sp mark = avma;
  std::string text = itostr(permtonum(rows_[which]));
  set_avma(mark);
  return text;
}

}  // namespace baselines
