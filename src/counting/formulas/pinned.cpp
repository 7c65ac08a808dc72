// Pinned places are taken out, which leaves a smaller space of the same family.

#include <algorithm>
#include <utility>

#include "counting/formulas/closed_forms.hpp"
#include "families/empty.hpp"
#include "families/table.hpp"
#include "numbering/jobs.hpp"
#include "numbering/row_checks.hpp"

namespace permdex::detail {
namespace {

/// The state is the row and then the inner state.
class pinned final : public numbering, public stepper {
 public:
  pinned(std::shared_ptr<const numbering> inner, const pin_map& pins, std::uint32_t symbols,
         bool skips_pins)
      : numbering(symbols, inner->width() + pins.size(), inner->word_count()),
        stepper(this),
        inner_(std::move(inner)),
        pins_(pins.begin(), pins.end()) {
    const width_limit& limit = inner_.rows().index_limit();
    limit_indexing({limit.what, limit.most + pins.size()});
    free_places_.reserve(inner_.rows().width());
    auto pin = pins.begin();
    for (std::uint32_t place = 0; place < width(); ++place) {
      if (pin == pins.end() || pin->first != place) {
        free_places_.push_back(place);
        continue;
      }
      if (skips_pins) skipped_.push_back(pin->second);
      ++pin;
    }
    std::ranges::sort(skipped_);
    for (std::uint32_t at = 0; at < skipped_.size(); ++at) gaps_.push_back(skipped_[at] - at);
    constexpr std::uint32_t most_tabled = 65'536;
    if (symbols > most_tabled) return;
    std::vector<std::uint32_t> table(inner_.rows().symbols());
    for (std::uint32_t entry = 0; entry < table.size(); ++entry) table[entry] = outer_symbol(entry);
    outer_symbols_ = std::move(table);
    inner_symbols_.resize(symbols);
    for (std::uint32_t symbol = 0; symbol < symbols; ++symbol)
      inner_symbols_[symbol] = inner_symbol(symbol);
  }

  void unrank(const integer& index, rows_out row) const override {
    row_buffer entries(free_places_.size());
    inner_.rows().unrank(index, entries.data());
    spread(entries.data(), 1, row);
  }

  [[nodiscard]] integer rank(rows_in in) const override {
    row_buffer row(width());
    in.load(row);
    row_buffer entries(free_places_.size());
    for (std::size_t at = 0; at < entries.size(); ++at) {
      const std::uint32_t symbol = row[free_places_[at]];
      entries[at] = symbol < inner_symbols_.size() ? inner_symbols_[symbol] : inner_symbol(symbol);
    }
    integer index = inner_.rows().rank(entries.data());
    row_buffer again(width());
    spread(entries.data(), 1, again.data());
    if (!std::ranges::equal(row, again)) fail<std::invalid_argument>("the row is not in the space");
    return index;
  }

  void draw(word_source words, rows_out row) const override {
    row_buffer entries(free_places_.size());
    inner_.rows().draw(words, entries.data());
    spread(entries.data(), 1, row);
  }

  [[nodiscard]] jobs own_jobs() const override { return {this, nullptr}; }
  [[nodiscard]] bool has_quick_jumps() const override { return inner_.rows().has_quick_jumps(); }
  [[nodiscard]] bool has_quick_walks() const override { return inner_.rows().has_quick_walks(); }

  [[nodiscard]] std::size_t state_size() const override {
    return width() + inner_.steps().state_size();
  }
  void start(const integer& index, row_span state) const override {
    inner_.steps().start(index, state.subspan(width()));
    show(state);
  }
  void step(row_span state, bool forward) const override {
    inner_.steps().step(state.subspan(width()), forward);
    show(state);
  }
  [[nodiscard]] std::size_t jump_cost() const override { return inner_.steps().jump_cost(); }
  void prepare() const override { inner_.steps().prepare(); }

  void walk(row_span state, rows_out out, std::size_t rows) const override {
    constexpr std::size_t piece_entries = 4'096;
    const std::size_t piece = std::max<std::size_t>(piece_entries / (free_places_.size() + 1), 1);
    small_buffer<std::uint32_t, piece_entries> entries(piece * free_places_.size());
    for (std::size_t done = 0; done < rows; done += piece) {
      if (done > 0) inner_.steps().step(state.subspan(width()), true);
      const std::size_t size = std::min(piece, rows - done);
      inner_.steps().walk(state.subspan(width()), entries.data(), size);
      spread(entries.data(), size, out + (done * width()));
    }
    show(state);
  }

  void last_with_prefix(row_span state, std::size_t depth) const override {
    const auto inner_depth = static_cast<std::size_t>(
        std::ranges::lower_bound(free_places_, depth) - free_places_.begin());
    if (inner_depth < free_places_.size())
      inner_.steps().last_with_prefix(state.subspan(width()), inner_depth);
    show(state);
  }

 private:
  [[nodiscard]] integer big_count() const override { return inner_.rows().count(); }

  [[nodiscard]] std::uint32_t outer_symbol(std::uint32_t entry) const {
    return entry +
           static_cast<std::uint32_t>(std::ranges::upper_bound(gaps_, entry) - gaps_.begin());
  }

  [[nodiscard]] std::uint32_t inner_symbol(std::uint32_t symbol) const {
    return symbol - static_cast<std::uint32_t>(std::ranges::lower_bound(skipped_, symbol) -
                                               skipped_.begin());
  }

  void spread(const std::uint32_t* entries, std::size_t rows, rows_out out) const {
    // The commonest case, which needs no look-up.
    if (gaps_.size() <= 1) {
      const std::uint32_t gap = gaps_.empty() ? UINT32_MAX : gaps_[0];
      return spread(entries, rows, out,
                    [gap](std::uint32_t entry) { return entry + (entry >= gap ? 1 : 0); });
    }
    if (outer_symbols_.empty())
      return spread(entries, rows, out, [&](std::uint32_t entry) { return outer_symbol(entry); });
    spread(entries, rows, out,
           [table = outer_symbols_.data()](std::uint32_t entry) { return table[entry]; });
  }
  template <class Outer>
  void spread(const std::uint32_t* entries, std::size_t rows, rows_out out, Outer outer) const {
    out.visit([&]<class T>(T* row) {
      // Locals, which a store of bytes cannot be taken to change.
      const std::size_t size = width();
      const std::span pins = pins_;
      const std::uint32_t* next = entries;
      for (std::size_t left = rows; left > 0; --left, row += size) {
        std::size_t place = 0;
        const auto fill_to = [&](std::size_t end) {
          for (; place < end; ++place) row[place] = static_cast<T>(outer(*next++));
        };
        for (const auto& [pinned_place, symbol] : pins) {
          fill_to(pinned_place);
          row[place++] = static_cast<T>(symbol);
        }
        fill_to(size);
      }
    });
  }
  void show(row_span state) const { spread(state.data() + width(), 1, state.data()); }

  worked_numbering inner_;
  std::vector<std::pair<std::size_t, std::uint32_t>> pins_;
  std::vector<std::uint32_t> free_places_;
  std::vector<std::uint32_t> skipped_;
  std::vector<std::uint32_t> gaps_;  // the inner symbols below each skipped one
  std::vector<std::uint32_t> outer_symbols_;
  std::vector<std::uint32_t> inner_symbols_;
};

}  // namespace

std::shared_ptr<const numbering> insert_pins(std::shared_ptr<const numbering> inner,
                                             const pin_map& pins, std::uint32_t symbols,
                                             bool skips_pins) {
  return std::make_shared<pinned>(std::move(inner), pins, symbols, skips_pins);
}

std::shared_ptr<const numbering> make_pinned(const description& plain, const pin_map& pins) {
  description rest = plain;
  rest.width -= pins.size();
  const bool skips_pins = !plain.kind->reuses && !plain.has_classes();
  if (plain.kind->sizes == family::sized_by::lists) {
    rest.sizes.clear();
    for (std::size_t place = 0; place < plain.width; ++place) {
      const std::uint32_t size = plain.sizes[place % plain.sizes.size()];
      const auto pin = pins.find(place);
      if (pin == pins.end()) rest.sizes.push_back(size);
      if (pin != pins.end() && pin->second >= size) return make_empty(plain);
    }
  } else if (plain.has_classes()) {
    for (const auto& [place, symbol] : pins) {
      if (rest.sizes[symbol]-- == 0) return make_empty(plain);
    }
  } else if (skips_pins) {
    std::vector<std::uint32_t> used;
    used.reserve(pins.size());
    for (const auto& [place, symbol] : pins) used.push_back(symbol);
    std::ranges::sort(used);
    if (std::ranges::adjacent_find(used) != used.end()) return make_empty(plain);
    rest.sizes[0] -= static_cast<std::uint32_t>(pins.size());
  }
  return insert_pins(make_numbering(rest), pins, plain.symbols(), skips_pins);
}

}  // namespace permdex::detail
