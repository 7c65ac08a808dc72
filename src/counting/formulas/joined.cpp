// Runs of different items, on rows of all of them. Each run joins its items into a string, and the
// strings can come in any order. Pins at the ends of the row join items to those ends.

#include <algorithm>
#include <utility>

#include "counting/method.hpp"
#include "counting/tally.hpp"
#include "families/empty.hpp"
#include "numbering/jobs.hpp"
#include "numbering/row_checks.hpp"
#include "orders/orders.hpp"

namespace permdex::detail {
namespace {

constexpr std::uint32_t unjoined = UINT32_MAX;

/// What comes straight after each symbol. One more symbol stands for both ends of the row.
struct joins {
  explicit joins(std::uint32_t symbols) : next(symbols + 1, unjoined), previous(next) {}

  [[nodiscard]] std::uint32_t ends() const { return static_cast<std::uint32_t>(next.size() - 1); }

  void add(std::uint32_t first, std::uint32_t second) {
    const auto set = [&](std::uint32_t& link, std::uint32_t to) {
      have_clash |= link != unjoined && link != to;
      link = to;
    };
    set(next[first], second);
    set(previous[second], first);
  }

  /// Those that follow a symbol, up to an end of its string or of the row.
  void append_after(std::uint32_t symbol, std::vector<std::uint32_t>& row) const {
    while ((symbol = next[symbol]) < ends()) row.push_back(symbol);
  }

  std::vector<std::uint32_t> next;
  std::vector<std::uint32_t> previous;
  bool have_clash = false;
};

/// Strings differ in their first symbols, so rows are in the order of the strings' permutations.
class joined final : public numbering, public stepper {
 public:
  /// `first_row` has the free strings by their first symbols, and `starts` where each begins and
  /// then where the last ends.
  joined(std::vector<std::uint32_t> first_row, std::vector<std::uint32_t> starts,
         const std::shared_ptr<const numbering>& orders)
      : numbering(static_cast<std::uint32_t>(first_row.size()), first_row.size(),
                  orders->word_count()),
        stepper(this),
        first_row_(std::move(first_row)),
        starts_(std::move(starts)),
        string_of_(width(), unjoined),
        orders_(orders) {
    for (std::uint32_t string = 0; string < strings(); ++string)
      string_of_[first_row_[starts_[string]]] = string;
  }

  void unrank(const integer& index, rows_out out) const override {
    row_buffer order(strings());
    row_buffer row(width());
    orders_.rows().unrank(index, order.data());
    spell(order, row);
    out.store(row.data(), width());
  }

  [[nodiscard]] integer rank(rows_in in) const override {
    row_buffer row(width());
    in.load(row);
    check_permutation(row, symbols());
    row_buffer order(strings());
    std::uint32_t* next = order.data();
    for (const std::uint32_t symbol : row) {
      if (string_of_[symbol] != unjoined) *next++ = string_of_[symbol];
    }
    row_buffer spelled(width());
    spell(order, spelled);
    if (!std::ranges::equal(spelled, row))
      fail<std::invalid_argument>("the row is not in the space");
    return orders_.rows().rank(order.data());
  }

  [[nodiscard]] bool has_quick_jumps() const override { return true; }

  // A state is the row, and then that of the strings' order.
  [[nodiscard]] std::size_t state_size() const override {
    return width() + orders_.steps().state_size();
  }
  void start(const integer& index, row_span state) const override {
    orders_.steps().start(index, state.subspan(width()));
    spell(state.subspan(width(), strings()), state);
  }
  void step(row_span state, bool forward) const override {
    orders_.steps().step(state.subspan(width()), forward);
    spell(state.subspan(width(), strings()), state);
  }
  [[nodiscard]] std::size_t jump_cost() const override { return 4; }

 private:
  [[nodiscard]] integer big_count() const override { return orders_.rows().count(); }
  [[nodiscard]] std::size_t strings() const { return starts_.size() - 1; }

  void spell(const_row_span order, row_span row) const {
    const auto from = first_row_.begin();
    auto next = std::copy(from, from + starts_.front(), row.begin());
    for (const std::uint32_t string : order)
      next = std::copy(from + starts_[string], from + starts_[string + 1], next);
    std::copy(from + starts_.back(), first_row_.end(), next);
  }

  std::vector<std::uint32_t> first_row_;
  std::vector<std::uint32_t> starts_;
  /// For the first symbol of each.
  std::vector<std::uint32_t> string_of_;
  worked_numbering orders_;
};

joins joins_of(const rule_set& rules, const placed_pins& pins) {
  joins found(rules.space().symbols);
  for (std::uint32_t last = found.ends(); const std::uint32_t symbol : pins.leading)
    found.add(std::exchange(last, symbol), symbol);
  for (std::uint32_t last = found.ends(); const std::uint32_t symbol : pins.trailing)
    found.add(symbol, std::exchange(last, symbol));
  for (const rule_data* rule : rules.of_kind(run_rule)) {
    for (std::size_t at = 1; at < rule->numbers.size(); ++at) {
      // Round a table, what comes before item 0 is last in the row.
      const bool wraps = rules.space().round && rule->numbers[at] == 0;
      found.add(rule->numbers[at - 1], wraps ? found.ends() : rule->numbers[at]);
    }
  }
  return found;
}

}  // namespace

std::shared_ptr<const numbering> count_joined(counting_job& job) {
  const rule_set& rules = job.rules;
  const setting& space = rules.space();
  const auto has_sets = [](const rule_data* rule) { return !rule->ends.empty(); };
  if (!space.uses_all || space.sorted || space.has_copies || space.symbols != space.width ||
      !rules.has_only({&run_rule}) || std::ranges::any_of(rules.of_kind(run_rule), has_sets))
    return nullptr;
  const placed_pins pins(rules);
  if (pins.later.size() > pins.trailing.size()) return nullptr;
  const joins links = joins_of(rules, pins);
  if (links.have_clash) return make_empty(rules.plain());

  std::vector<std::uint32_t> row;
  std::vector<std::uint32_t> ending;
  std::vector<std::uint32_t> starts;
  links.append_after(links.ends(), row);
  const bool is_closed = !row.empty() && links.next[row.back()] == links.ends();
  for (std::uint32_t head = 0; head < links.ends() && !is_closed; ++head) {
    if (links.previous[head] != unjoined) continue;
    std::vector string{head};
    links.append_after(head, string);
    if (links.next[string.back()] == links.ends()) {
      ending = std::move(string);
    } else {
      starts.push_back(static_cast<std::uint32_t>(row.size()));
      row.insert(row.end(), string.begin(), string.end());
    }
  }
  const auto strings = static_cast<std::uint32_t>(starts.size());
  starts.push_back(static_cast<std::uint32_t>(row.size()));
  row.insert(row.end(), ending.begin(), ending.end());
  // The others are in a ring, or have no room between the ends.
  if (row.size() < space.width) return make_empty(rules.plain());
  return std::make_shared<joined>(std::move(row), std::move(starts),
                                  make_lexicographic(strings, strings));
}

}  // namespace permdex::detail
