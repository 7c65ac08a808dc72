#include "diagram/diagram_numbering.hpp"

#include <utility>

#include "arithmetic/limbs.hpp"
#include "arithmetic/products.hpp"
#include "base/watch.hpp"
#include "numbering/row_checks.hpp"

namespace permdex::detail {
namespace {

class diagram_numbering final : public numbering, public tree_stepper {
 public:
  diagram_numbering(decision_diagram&& diagram, std::unique_ptr<const item_supply> supply,
                    std::vector<std::uint32_t>&& copies, integer&& scale)
      : numbering(static_cast<std::uint32_t>(copies.size()), diagram.width(),
                  known_count{diagram[0].count(0) / scale}),
        tree_stepper(this),
        diagram_(std::move(diagram)),
        supply_(std::move(supply)),
        copies_(std::move(copies)),
        scale_(std::move(scale)),
        is_scaled_(scale_ != 1) {
    constexpr std::uint32_t most_listed = 4'096;
    if (!supply_->labels_by_symbol() || symbols() > most_listed) return;
    labels_.resize(symbols());
    for (std::uint32_t symbol = 0; symbol < symbols(); ++symbol)
      labels_[symbol] = supply_->label_of({{}, copies_}, symbol);
  }

  [[nodiscard]] bool has_quick_jumps() const override { return true; }

  void unrank(const integer& index, rows_out out) const override {
    integer rest = index * scale_;
    row_buffer row(width());
    row_buffer left(copies_);
    std::uint32_t node = 0;
    for (std::size_t place = 0; place < width(); ++place) {
      const prefix start{{row.data(), place}, left};
      const stretch found = scan(start, node, symbols(), [&](const stretch& each) {
        const integer all = rows_of(each, place);
        if (rest < all) return false;
        rest -= all;
        return true;
      });
      std::uint32_t symbol = found.first;
      if (found.weight > 1) {
        const integer each = diagram_[place + 1].count(found.child);
        const std::uint64_t passed = (rest / each).to_uint64();
        std::uint64_t before = 0;
        for (;; ++symbol) {
          if (left[symbol] == 0 || enter(start, node, symbol) == blocked) continue;
          if (before + weight_of(left, symbol) > passed) break;
          before += weight_of(left, symbol);
        }
        rest -= each * before;
        if (weight_of(left, symbol) > 1) rest /= weight_of(left, symbol);
      }
      --left[row[place] = symbol];
      node = found.child;
    }
    out.store(row.data(), width());
  }

  [[nodiscard]] integer rank(rows_in in) const override {
    row_buffer row(width());
    in.load(row);
    check_entries(row, symbols());
    row_buffer left(copies_);
    integer index;
    integer factor = 1;
    std::uint32_t node = 0;
    for (std::size_t place = 0; place < width(); ++place) {
      const prefix start{{row.data(), place}, left};
      const std::uint32_t symbol = row[place];
      const std::uint32_t child = left[symbol] == 0 ? blocked : enter(start, node, symbol);
      if (child == blocked) fail<std::invalid_argument>("the row is not in the space");
      integer earlier;
      scan(start, node, symbol, [&](const stretch& each) {
        earlier += rows_of(each, place);
        return true;
      });
      index += is_scaled_ ? earlier * factor : earlier;
      if (is_scaled_) factor *= weight_of(left, symbol);
      --left[symbol];
      node = child;
    }
    return is_scaled_ ? index / scale_ : index;
  }

 private:
  /// Symbols that lead to one node, with none between them that leads to another.
  struct stretch {
    std::uint32_t first = 0;
    std::uint32_t child = blocked;
    std::uint64_t weight = 0;
  };

  [[nodiscard]] integer rows_of(const stretch& symbols, std::size_t place) const {
    integer rows = diagram_[place + 1].count(symbols.child);
    if (symbols.weight > 1) rows *= symbols.weight;
    return rows;
  }

  [[nodiscard]] std::uint32_t copies_of(std::uint32_t symbol) const override {
    return copies_[symbol];
  }

  [[nodiscard]] std::uint32_t enter(const prefix& start, std::uint32_t note,
                                    std::uint32_t symbol) const override {
    static_assert(blocked == decision_diagram::no_node);
    return diagram_[start.row.size()].child(note, label_of(start, symbol));
  }

  [[nodiscard]] std::uint32_t label_of(const prefix& start, std::uint32_t symbol) const {
    return labels_.empty() ? supply_->label_of(start, symbol) : labels_[symbol];
  }

  [[nodiscard]] std::uint32_t weight_of(const_row_span left, std::uint32_t symbol) const {
    return is_scaled_ && supply_->tells_copies_apart(symbol) ? left[symbol] : 1;
  }

  /// Offers `passes` each stretch of the symbols below `end`, and returns the first that it
  /// refuses.
  template <class Passes>
  stretch scan(const prefix& start, std::uint32_t node, std::uint32_t end, Passes passes) const {
    if (symbols() > 1'000) checkpoint();
    const decision_diagram::layer& layer = diagram_[start.row.size()];
    stretch open;
    std::uint32_t last_label = item_supply::no_label;
    std::uint32_t child = blocked;
    for (std::uint32_t symbol = 0; symbol < end; ++symbol) {
      if (start.left[symbol] == 0) continue;
      const std::uint32_t label = label_of(start, symbol);
      if (label != std::exchange(last_label, label)) child = layer.child(node, label);
      if (child == blocked) continue;
      if (child != open.child) {
        if (open.weight > 0 && !passes(open)) return open;
        open = {.first = symbol, .child = child};
      }
      open.weight += weight_of(start.left, symbol);
    }
    return open.weight > 0 && !passes(open) ? open : stretch{};
  }

  decision_diagram diagram_;
  std::unique_ptr<const item_supply> supply_;
  std::vector<std::uint32_t> copies_;
  /// Of each symbol, if they do not depend on the prefix.
  std::vector<std::uint32_t> labels_;
  integer scale_;
  bool is_scaled_;
};

}  // namespace

integer times_counted(const item_supply& supply, std::vector<std::uint32_t> copies) {
  for (std::uint32_t symbol = 0; symbol < copies.size(); ++symbol) {
    if (!supply.tells_copies_apart(symbol)) copies[symbol] = 0;
  }
  return factorial_product(copies);
}

std::shared_ptr<const numbering> make_diagram_numbering(decision_diagram diagram,
                                                        std::unique_ptr<const item_supply> supply,
                                                        std::vector<std::uint32_t> copies) {
  integer scale = times_counted(*supply, copies);
  return std::make_shared<diagram_numbering>(std::move(diagram), std::move(supply),
                                             std::move(copies), std::move(scale));
}

}  // namespace permdex::detail
