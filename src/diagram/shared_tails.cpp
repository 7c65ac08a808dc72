#include "diagram/shared_tails.hpp"

#include <algorithm>
#include <cstring>
#include <ranges>
#include <utility>

#include "base/inversions.hpp"
#include "base/mix.hpp"
#include "diagram/jump_table.hpp"
#include "kernels/kernels.hpp"
#include "numbering/suffixes.hpp"

namespace permdex::detail {

struct shared_tails::tail {
  std::vector<std::uint32_t> key;
  std::size_t rows = 0;
  /// Padded on both sides.
  std::vector<std::uint8_t> slots;

  [[nodiscard]] const std::uint8_t* data() const { return &slots[kernels::padding]; }
};

/// A prefix, with its node at each place.
class shared_tails::path {
 public:
  explicit path(const shared_tails& of)
      : of_(of),
        width_(of.diagram_.width()),
        row_(width_),
        nodes_(width_ + 1, 0),
        left_(of.about_.copies),
        key_(4 + (2 * left_.size())) {}

  [[nodiscard]] std::size_t places_left() const { return width_ - size_; }

  /// Takes entries of the row until the rest is a tail.
  void follow(const_row_span row) {
    while (!is_at_tail()) take(row[size_]);
  }

  /// To the next prefix whose rest is a tail. There must be one.
  void move_on() {
    advance(0);
    while (!is_at_tail()) take_from(least());
  }

  /// The rows in its tail, unless they are too many.
  [[nodiscard]] std::uint64_t rows() const {
    if (places_left() > of_.counts_.size()) return UINT64_MAX;
    std::uint64_t count = of_.counts_[places_left() - 1][nodes_[size_]];
    for (std::uint32_t symbol = 0; of_.counts_copies_apart_ && symbol < left_.size(); ++symbol) {
      for (std::uint32_t copy = 2; copy <= left_[symbol] && of_.supply_->tells_copies_apart(symbol);
           ++copy)
        count /= copy;
    }
    return count;
  }

  /// Numbers the slots, and gives all that its tail depends on.
  const_row_span find_key() {
    std::uint32_t* next = key_.data();
    *next++ = static_cast<std::uint32_t>(size_);
    *next++ = nodes_[size_];
    if (!of_.about_.has_pool) {
      // A rule may ask whether an entry repeats the last.
      *next++ = size_ == 0 ? 0 : row_[size_ - 1];
      return {key_.data(), next};
    }
    slots_ = 0;
    for (std::uint32_t symbol = 0; symbol < left_.size(); ++symbol) {
      if (left_[symbol] == 0) continue;
      symbol_in_[slots_] = symbol;
      slot_of_[symbol] = static_cast<std::uint8_t>(slots_++);
      *next++ = of_.supply_->label_of(start(), symbol);
      *next++ = std::min<std::uint32_t>(left_[symbol], places_left());
    }
    if (of_.about_.has_parity) {
      std::copy_n(symbol_in_.begin(), slots_, &row_[size_]);
      *next++ = has_odd_inversions(row_) ? 1 : 0;
    }
    return {key_.data(), next};
  }

  // These follow find_key().

  void list_completions(tail& into) {
    const std::size_t floor = size_;
    into.slots.reserve((rows() * places_left()) + (2 * kernels::padding));
    into.slots.resize(kernels::padding);
    do {
      while (size_ < width_) take_from(least());
      for (std::size_t place = floor; place < width_; ++place)
        into.slots.push_back(slot(row_[place]));
      ++into.rows;
    } while (advance(floor));
    into.slots.resize(into.slots.size() + kernels::padding);
  }

  [[nodiscard]] std::size_t locate(const tail& in, const_row_span row) const {
    const std::size_t places = places_left();
    std::array<std::uint8_t, kernels::suffix_plan::vector_bytes> wanted{};
    for (std::size_t at = 0; at < places; ++at) wanted[at] = slot(row[size_ + at]);
    return *std::ranges::partition_point(
        std::views::iota(std::size_t{0}, in.rows), [&](std::size_t r) {
          return std::memcmp(in.data() + (r * places), wanted.data(), places) < 0;
        });
  }

  /// Leaves the last of the rows in `last`.
  void write(const tail& from, std::size_t first, std::size_t rows, rows_out out, std::size_t room,
             row_span last) const {
    if (rows == 0) return;
    const std::size_t places = places_left();
    const std::uint8_t* slots = from.data() + (first * places);
    if (of_.about_.has_pool) {
      kernels::active().stamp({row_, size_, places, slots, {symbol_in_.data(), slots_}, rows, room},
                              out);
    } else {
      std::array<std::uint8_t, jump_table::most_width + kernels::padding> head{};
      std::copy_n(row_.begin(), size_, head.begin());
      append_suffixes(of_.plans_[places - 1], head.data(), slots, rows, out, room);
    }
    std::copy_n(row_.begin(), size_, last.begin());
    for (std::size_t at = 0; at < places; ++at) {
      const std::uint8_t own = slots[((rows - 1) * places) + at];
      last[size_ + at] = of_.about_.has_pool ? symbol_in_[own] : own;
    }
  }

 private:
  [[nodiscard]] prefix start() const { return {{row_.data(), size_}, left_}; }
  [[nodiscard]] bool is_at_tail() const { return rows() <= tuning::most_tail_rows; }
  [[nodiscard]] std::uint32_t least() const {
    return of_.about_.ascends && size_ > 0 ? row_[size_ - 1] : 0;
  }
  [[nodiscard]] std::uint8_t slot(std::uint32_t symbol) const {
    return of_.about_.has_pool ? slot_of_[symbol] : static_cast<std::uint8_t>(symbol);
  }

  /// Returns false if no row goes on so.
  bool take(std::uint32_t symbol) {
    const std::uint32_t node =
        of_.diagram_[size_].child(nodes_[size_], of_.supply_->label_of(start(), symbol));
    if (node == decision_diagram::no_node) return false;
    --left_[row_[size_] = symbol];
    nodes_[++size_] = node;
    return true;
  }

  bool take_from(std::uint32_t symbol) {
    while (symbol < left_.size() && (left_[symbol] == 0 || !take(symbol))) ++symbol;
    return symbol < left_.size();
  }

  /// Raises the last entry that can be, from this place on, and drops those after it.
  bool advance(std::size_t floor) {
    while (size_ > floor) {
      ++left_[row_[--size_]];
      if (take_from(row_[size_] + 1)) return true;
    }
    return false;
  }

  const shared_tails& of_;
  std::size_t width_;
  std::size_t size_ = 0;
  small_buffer<std::uint32_t, jump_table::most_width> row_;
  small_buffer<std::uint32_t, jump_table::most_width + 1> nodes_;
  small_buffer<std::uint32_t, kernels::most_symbols> left_;
  small_buffer<std::uint32_t, 4 + (2 * kernels::most_symbols)> key_;
  std::size_t slots_ = 0;
  std::array<std::uint32_t, UINT8_MAX + 1> symbol_in_;
  std::array<std::uint8_t, UINT8_MAX + 1> slot_of_;
};

shared_tails::shared_tails(decision_diagram diagram, std::unique_ptr<const item_supply> supply,
                           facts about)
    : diagram_(std::move(diagram)), supply_(std::move(supply)), about_(std::move(about)) {
  const std::size_t width = diagram_.width();
  for (std::size_t places = 1; places <= std::min(width, kernels::suffix_plan::vector_bytes);
       ++places) {
    const decision_diagram::layer& layer = diagram_[width - places];
    std::vector<std::uint64_t>& counts = counts_.emplace_back(layer.nodes());
    for (std::uint32_t node = 0; node < counts.size(); ++node)
      counts[node] = std::min<integer>(layer.count(node), UINT64_MAX).to_uint64();
    plans_.emplace_back(width, places, static_cast<std::ptrdiff_t>(places));
  }
  for (std::uint32_t symbol = 0; symbol < about_.copies.size(); ++symbol)
    counts_copies_apart_ |= about_.copies[symbol] > 1 && supply_->tells_copies_apart(symbol);
}

shared_tails::~shared_tails() {
  for (const std::atomic<const tail*>& each : tails_) delete each.load();
}

const shared_tails::tail* shared_tails::find(path& at) const {
  const const_row_span key = at.find_key();
  std::uint64_t hash = 0;
  for (const std::uint32_t part : key) hash = (hash * 0x9E37'79B1) + part;
  std::size_t cell = mix(hash) % tails_.size();
  for (const tail* held = nullptr; (held = tails_[cell].load(std::memory_order_acquire)) != nullptr;
       cell = (cell + 1) % tails_.size()) {
    if (std::ranges::equal(held->key, key)) return held;
  }
  const auto price = static_cast<std::int64_t>(at.rows());
  if (credit_ < price || made_ >= tuning::most_tails || bytes_ >= tuning::most_tail_bytes)
    return nullptr;
  credit_ -= price;
  auto made = std::make_unique<tail>(tail{{key.begin(), key.end()}, 0, {}});
  at.list_completions(*made);
  // Another thread may have taken the cell. This walk then goes on another way.
  if (const tail* none = nullptr; !tails_[cell].compare_exchange_strong(none, made.get()))
    return nullptr;
  ++made_;
  bytes_ += made->slots.size();
  return made.release();
}

std::size_t shared_tails::fill(row_span row, bool after, rows_out out, std::size_t rows) const {
  earn(rows);
  path at(*this);
  at.follow(row);
  const tail* here = find(at);
  std::size_t done = 0;
  for (std::size_t first = here == nullptr ? 0 : at.locate(*here, row) + (after ? 1 : 0);
       here != nullptr; first = 0) {
    const std::size_t size = std::min(here->rows - first, rows - done);
    at.write(*here, first, size, out + (done * row.size()), (rows - done) * row.size(), row);
    done += size;
    if (done == rows) break;
    at.move_on();
    here = find(at);
  }
  return done;
}

}  // namespace permdex::detail
