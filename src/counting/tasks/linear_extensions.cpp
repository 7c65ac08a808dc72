// What is kept of a set of tasks is the chance that a random order of them keeps the rules, modulo
// some primes. For tasks in unconnected pieces that is the product of the pieces' chances.
// Otherwise it is the mean over which task comes first, or last.

#include "counting/tasks/linear_extensions.hpp"

#include <algorithm>
#include <bit>
#include <unordered_map>
#include <utility>

#include <permdex/limits.hpp>

#include "arithmetic/residues.hpp"
#include "base/errors.hpp"
#include "base/watch.hpp"
#include "counting/tasks/task_set.hpp"

namespace permdex::detail {
namespace {

/// From sets to their residues. Keys whose slots must be fetched ahead, and memory that is charged
/// to a budget, rule out the usual hash maps.
template <class Set>
class chance_table {
 public:
  explicit chance_table(std::size_t primes) : primes_(primes), slots_(16) {}

  void prefetch(const Set& key) const {
    __builtin_prefetch(&slots_[key.hash() & (slots_.size() - 1)]);
  }
  /// Null if it is not known.
  [[nodiscard]] const std::uint64_t* find(const Set& key) const {
    return slots_[slot_for(key)].residues;
  }

  void keep(const Set& key, const std::uint64_t* residues, budget& limit) {
    if (2 * ++size_ > slots_.size()) {
      limit.charge(2 * slots_.size() * sizeof(slot));
      for (const slot& each : std::exchange(slots_, std::vector<slot>(2 * slots_.size()))) {
        if (each.residues != nullptr) slots_[slot_for(each.key)] = each;
      }
      limit.refund(slots_.size() / 2 * sizeof(slot));
    }
    if (pages_.empty() || pages_.back().size() == pages_.back().capacity()) {
      const std::size_t words = primes_ * std::min<std::size_t>(size_, 65'536);
      limit.charge(words * sizeof(std::uint64_t));
      pages_.emplace_back().reserve(words);
    }
    std::vector<std::uint64_t>& page = pages_.back();
    slots_[slot_for(key)] = {key, page.data() + page.size()};
    page.insert(page.end(), residues, residues + primes_);
  }

 private:
  struct slot {
    Set key;
    const std::uint64_t* residues = nullptr;
  };

  [[nodiscard]] std::size_t slot_for(const Set& key) const {
    std::size_t at = key.hash() & (slots_.size() - 1);
    while (slots_[at].residues != nullptr && !(slots_[at].key == key))
      at = (at + 1) & (slots_.size() - 1);
    return at;
  }

  std::size_t primes_;
  std::size_t size_ = 0;
  std::vector<slot> slots_;
  std::vector<std::vector<std::uint64_t>> pages_;
};

/// Tasks are numbered in an order that keeps the rules.
template <class Set>
struct task_order {
  task_order(const task_graph& graph, const_row_span tasks)
      : links(tasks.size()), system(factorial(tasks.size()).bit_width()) {
    std::unordered_map<std::uint32_t, std::size_t> position;
    for (std::size_t at = 0; at < tasks.size(); ++at) {
      for (const std::uint32_t earlier : graph.earlier[tasks[at]]) {
        const auto found = position.find(earlier);
        if (found != position.end()) links.add(found->second, at);
      }
      position[tasks[at]] = at;
      all.flip(at);
    }
    for (std::size_t prime = 0; prime < system.size(); ++prime)
      factorials.emplace_back(system[prime], tasks.size());
  }

  task_links<Set> links;
  Set all;
  residue_system system;
  std::vector<factorial_residues> factorials;
};

template <std::size_t Words>
class counts_by_splitting final : public linear_extensions {
 public:
  using set = task_set<Words>;

  counts_by_splitting(std::shared_ptr<const task_order<set>> order,
                      const counts_by_splitting* parent, budget limit)
      : order_(std::move(order)),
        parent_(parent),
        primes_(order_->system.size()),
        may_peel_last_(parent == nullptr || parent->from_last_),
        limit_(limit),
        known_(primes_),
        scratch_(3 * primes_ * (order_->links.size() + 2)) {}

  void count_all(budget& limit) {
    find_chance(order_->all);
    limit = limit_;
  }

  [[nodiscard]] std::unique_ptr<linear_extensions> branch() const override {
    return std::make_unique<counts_by_splitting>(
        order_, this, budget(limits::rule_bytes / 2, limits::rule_steps));
  }

  [[nodiscard]] integer orders_of(const_row_span positions) override {
    set tasks;
    for (const std::uint32_t at : positions) tasks.flip(at);
    try {
      find_chance(tasks);
    } catch (const over_budget& past) {
      fail<std::length_error>(
          about::too_many_to_count,
          "these orders could be counted, but a jump among them is past the limit of ",
          figure(past.unit, past.limit), " ", past.unit, remedies::approximate());
    }
    const std::size_t primes = std::min(
        primes_,
        residue_system::primes_for(positions.size() *
                                   static_cast<std::size_t>(std::bit_width(positions.size()))));
    for (std::size_t prime = 0; prime < primes; ++prime)
      scratch_[prime] = order_->system[prime].times(
          scratch_[prime], order_->factorials[prime].values[positions.size()]);
    return order_->system.join({scratch_.data(), primes});
  }

 private:
  struct paused {};

  /// One end is often many times the cheaper, so both take turns that grow longer. The turns run on
  /// through a jump: what is peeled from the first end serves all of its later places too.
  void find_chance(const set& tasks) {
    while (true) {
      try {
        return chance_of(tasks, scratch_.data());
      } catch (const paused&) {
        outermost_ = 0;
        from_last_ = may_peel_last_ && !from_last_;
        turn_ += turn_ / 2;
        pause_at_ = limit_.steps() + turn_;
      }
    }
  }

  [[nodiscard]] const std::uint64_t* look_up(const set& tasks) const {
    const std::uint64_t* found = parent_ == nullptr ? nullptr : parent_->known_.find(tasks);
    return found != nullptr ? found : known_.find(tasks);
  }

  void multiply(std::uint64_t* chance, const std::uint64_t* by) const {
    for (std::size_t prime = 0; prime < primes_; ++prime)
      chance[prime] = order_->system[prime].times(chance[prime], by[prime]);
  }

  /// Writes it at `chance`, and uses what lies beyond as scratch.
  void chance_of(set tasks, std::uint64_t* chance) {
    for (std::size_t prime = 0; prime < primes_; ++prime)
      chance[prime] = order_->system[prime].one();
    while (!tasks.empty()) {
      const set piece = order_->links.piece_of(tasks);
      tasks = tasks - piece;
      if (piece.size() > 1) multiply(chance, chance_of_piece(piece, chance + primes_));
    }
  }

  const std::uint64_t* chance_of_piece(const set& piece, std::uint64_t* chance) {
    if (const std::uint64_t* found = look_up(piece)) return found;
    if (limit_.steps() > pause_at_) throw paused{};
    if (++pieces_ % 256 == 0) checkpoint();
    if (!split_in_series(piece, chance)) {
      const std::size_t around = outermost_;
      outermost_ = std::max(around, piece.size());
      peel(piece, chance);
      outermost_ = around;
    }
    known_.keep(piece, chance, limit_);
    if (parent_ == nullptr) foresee(piece.size());
    return chance;
  }

  /// Each time that the work grows by some factor, so does the largest piece that has been counted,
  /// or by less. It gives up if that would leave it well short at the limit.
  void foresee(std::size_t counted) {
    largest_ = std::max(largest_, counted);
    const std::uint64_t parts = tuning::parts_before_giving_up;
    if (limit_.steps() <= limit_.most_steps() / (parts * parts)) largest_early_ = largest_;
    if (!limit_.may_give_up() || std::exchange(has_foreseen_, true)) return;
    const std::size_t in_reach = largest_ * largest_ / std::max<std::size_t>(largest_early_, 1);
    if (in_reach + (in_reach / 4) < outermost_) limit_.give_up();
  }

  /// Where some tasks all come before the rest, the two parts are ordered apart.
  bool split_in_series(const set& piece, std::uint64_t* chance) {
    const set rest = order_->links.behind_the_rest(piece);
    if (rest.empty()) return false;
    chance_of(piece - rest, chance);
    chance_of(rest, chance + primes_);
    multiply(chance, chance + primes_);
    const std::size_t all = piece.size();
    const std::size_t later = rest.size();
    for (std::size_t prime = 0; prime < primes_; ++prime) {
      const modulus& mod = order_->system[prime];
      const factorial_residues& factorials = order_->factorials[prime];
      chance[prime] =
          mod.times(mod.times(chance[prime], factorials.inverses[all]),
                    mod.times(factorials.values[later], factorials.values[all - later]));
    }
    limit_.work((all * Words) + primes_);
    return true;
  }

  void peel(const set& piece, std::uint64_t* chance) {
    const std::vector<set>& beyond = from_last_ ? order_->links.above() : order_->links.below();
    set ends;
    piece.for_each([&](std::size_t task) {
      if (!(beyond[task] & piece).empty()) return;
      ends.flip(task);
      set rest = piece;
      rest.flip(task);
      known_.prefetch(rest);
    });
    std::fill_n(chance, primes_, 0);
    ends.for_each([&](std::size_t task) {
      set rest = piece;
      rest.flip(task);
      const std::uint64_t* part = look_up(rest);
      if (part == nullptr) chance_of(rest, chance + primes_);
      if (part == nullptr) part = chance + primes_;
      for (std::size_t prime = 0; prime < primes_; ++prime)
        chance[prime] = order_->system[prime].plus(chance[prime], part[prime]);
    });
    const std::size_t size = piece.size();
    for (std::size_t prime = 0; prime < primes_; ++prime) {
      const modulus& mod = order_->system[prime];
      chance[prime] = mod.times(chance[prime], order_->factorials[prime].reciprocal(mod, size));
    }
    limit_.work(30 + (ends.size() * (10 + primes_ + (size * Words / 4))));
  }

  std::shared_ptr<const task_order<set>> order_;
  const counts_by_splitting* parent_;
  std::size_t primes_;
  bool may_peel_last_;
  bool from_last_ = false;
  budget limit_;
  std::uint64_t turn_ = 100'000;
  std::uint64_t pause_at_ = limit_.steps() + turn_;
  std::uint64_t pieces_ = 0;
  /// The sizes of pieces: the outermost that is being peeled, and the largest counted, now and
  /// early.
  std::size_t outermost_ = 0;
  std::size_t largest_ = 0;
  std::size_t largest_early_ = 0;
  bool has_foreseen_ = false;
  chance_table<set> known_;
  std::vector<std::uint64_t> scratch_;
};

template <std::size_t Words>
std::shared_ptr<const linear_extensions> count_in_words(const task_graph& graph,
                                                        const_row_span tasks, budget& limit) {
  const auto counts = std::make_shared<counts_by_splitting<Words>>(
      std::make_shared<const task_order<task_set<Words>>>(graph, tasks), nullptr, limit);
  counts->count_all(limit);
  return counts;
}

}  // namespace

std::shared_ptr<const linear_extensions> linear_extensions::make(const task_graph& graph,
                                                                 const_row_span tasks,
                                                                 budget& limit) {
  if (tasks.size() > most_tasks) throw over_budget{most_tasks, "tasks that are linked"};
  if (tasks.size() <= 64) return count_in_words<1>(graph, tasks, limit);
  if (tasks.size() <= 256) return count_in_words<4>(graph, tasks, limit);
  return count_in_words<most_tasks / 64>(graph, tasks, limit);
}

}  // namespace permdex::detail
