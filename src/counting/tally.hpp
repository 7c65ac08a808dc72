#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include <permdex/integer.hpp>

#include "counting/model/rule_set.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// A prefix of a row, and how many ways it can be finished. It is used by one thread.
///
/// Those ways fall to the symbols that can come next in shares, which need only be in proportion.
class tally {
 public:
  explicit tally(std::uint32_t symbols) : symbols_(symbols) {}
  tally& operator=(const tally&) = delete;
  virtual ~tally() = default;

  /// For the same thread.
  [[nodiscard]] virtual std::unique_ptr<tally> copy() const = 0;

  [[nodiscard]] virtual integer ways() = 0;
  /// Works out the shares of the next place, and returns their total.
  virtual integer open() = 0;
  /// After open(), for any symbol up to the number of them.
  [[nodiscard]] virtual integer shares_below(std::uint32_t symbol) = 0;
  /// After open(): the symbol that has this share.
  [[nodiscard]] virtual std::uint32_t owner_of(const integer& share);
  /// Of a symbol that has a share. It needs no open(), and is quick without one.
  virtual void take(std::uint32_t symbol) = 0;

 protected:
  tally(const tally&) = default;

  [[nodiscard]] std::uint32_t symbols() const { return symbols_; }

 private:
  std::uint32_t symbols_;
};

template <class Tally>
class copyable_tally : public tally {
 public:
  [[nodiscard]] std::unique_ptr<tally> copy() const final {
    return std::make_unique<Tally>(static_cast<const Tally&>(*this));
  }

 private:
  friend Tally;
  using tally::tally;
  copyable_tally(const copyable_tally&) = default;
};

/// Shares where the symbols are of a few kinds, and each copy of one kind has as many.
struct shares_by_kind {
  static constexpr std::uint32_t none = UINT32_MAX;

  std::vector<std::uint32_t> kind_of;
  std::vector<integer> of_kind;

  /// Without `copies_left`, each symbol that has a kind has one copy.
  [[nodiscard]] integer below(std::uint32_t symbol, const_row_span copies_left = {}) const;
};

/// A space's pins, by where they are.
struct placed_pins {
  placed_pins() = default;
  explicit placed_pins(const rule_set& rules);

  [[nodiscard]] pin_map all() const;

  /// Those that run on from the first place, which a tally takes like any other entry.
  std::vector<std::uint32_t> leading;
  /// The rest. A tally must have allowed for these, and never sees their places.
  pin_map later;
  /// Those of `later` that run back from the last place, last first.
  std::vector<std::uint32_t> trailing;
};

/// Makes a tally of the empty prefix. Any thread may call it.
using tally_maker = std::function<std::unique_ptr<tally>()>;

/// Turns a tally into a count, unrank, rank and steps.
std::shared_ptr<const numbering> number_by_tally(const rule_set& rules, const placed_pins& pins,
                                                 tally_maker start);

}  // namespace permdex::detail
