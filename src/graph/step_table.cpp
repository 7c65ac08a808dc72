#include "graph/step_table.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <tuple>
#include <utility>

#include "arithmetic/fixed_words.hpp"
#include "graph/stocks.hpp"

namespace permdex::detail {
namespace {

word_phases phases_of(const counted_graph& graph) {
  word_phases phases;
  for (std::size_t place = 0; place < graph.width(); ++place) {
    std::size_t bits = 0;
    for (std::uint32_t node = 0; node < graph[place].nodes(); ++node)
      bits = std::max(bits, graph[place].count(node).bit_width());
    phases.note(place, bits);
  }
  return phases;
}

/// Numbers for each place, in the word of its phase.
class place_numbers {
 public:
  /// `list(place, add)` gives them. There are `size(place)`.
  template <class Size, class List>
  place_numbers(const word_phases& phases, budget& limit, Size size, List list) {
    phases.for_each([&]<class Word>(std::size_t place, Word& /*unused*/) {
      auto& all = std::get<std::vector<std::vector<Word>>>(numbers_);
      all.resize(place + 1);
      limit.grow(all[place], size(place));
      list(place, [&](const uint256& value) { all[place].push_back(static_cast<Word>(value)); });
    });
  }

  template <class Word>
  [[nodiscard]] const Word* at(std::size_t place) const {
    return std::get<std::vector<std::vector<Word>>>(numbers_)[place].data();
  }

 private:
  template <class... Words>
  using lists = std::tuple<std::vector<std::vector<Words>>...>;

  lists<std::uint64_t, uint128, uint256> numbers_;
};

class symbol_steps final : public step_table {
 public:
  symbol_steps(counted_graph&& graph, const stock& supply, budget& limit)
      : graph_(std::move(graph)),
        phases_(phases_of(graph_)),
        offsets_(
            phases_, limit, [&](std::size_t place) { return graph_[place].firsts.back(); },
            [&](std::size_t place, const auto& add) { list_offsets(place, add); }),
        places_(graph_.width()) {
    phases_.for_each([&]<class Word>(std::size_t place, Word& /*unused*/) {
      places_[place].first_label = 0 - supply.symbol_of(place, 0);
      add_guides<Word>(place, limit);
    });
  }

  void unrank(const integer& index, rows_out out) const override {
    row_buffer row(graph_.width());
    std::uint32_t node = 0;
    phases_.spend(to_fixed(index), [&]<class Word>(std::size_t place, Word& rest) {
      const counted_graph::layer& layer = graph_[place];
      const guided_place& guide = places_[place];
      const Word* offsets = offsets_.at<Word>(place);
      const std::uint32_t first = layer.firsts[node];
      const std::uint32_t last = layer.firsts[node + 1] - 1;
      const auto entry = static_cast<std::uint32_t>(roughly(rest) * guide.scales[node]);
      std::uint32_t step = first + guide.steps[(entries_a_step * first) + entry];
      while (step < last && !(rest < offsets[step + 1])) [[unlikely]]
        ++step;
      rest -= offsets[step];
      row[place] = layer.labels[step] - guide.first_label;
      node = layer.children[step];
    });
    out.store(row.data(), row.size());
  }

  [[nodiscard]] std::optional<integer> rank(rows_in in) const override {
    row_buffer row(graph_.width());
    in.load(row);
    std::uint32_t node = 0;
    bool has_path = true;
    const uint256 index = phases_.gather([&]<class Word>(std::size_t place, Word& sum) {
      const counted_graph::layer& layer = graph_[place];
      const std::uint64_t label = std::uint64_t{row[place]} + places_[place].first_label;
      const std::uint32_t step = step_for(layer, node, label);
      has_path &= layer.labels[step] == label;
      sum += offsets_.at<Word>(place)[step];
      node = layer.children[step];
    });
    return has_path ? std::optional{to_integer(index)} : std::nullopt;
  }

 private:
  /// Enough that a guide is seldom a step short.
  static constexpr std::size_t entries_a_step = 8;

  /// An index within a node, times its scale, is its entry in the guide: a step of that node which
  /// is not too late.
  struct guided_place {
    std::vector<double> scales;
    std::vector<std::uint8_t> steps;
    std::uint32_t first_label = 0;
  };

  /// The one with that label, or else any. A node's labels mostly have no gaps.
  static std::uint32_t step_for(const counted_graph::layer& layer, std::uint32_t node,
                                std::uint64_t label) {
    const std::uint32_t first = layer.firsts[node];
    const std::uint32_t size = layer.firsts[node + 1] - first;
    const std::uint16_t* labels = &layer.labels[first];
    if (labels[size - 1] - labels[0] + 1U == size)
      return first +
             static_cast<std::uint32_t>(std::min<std::uint64_t>(label - labels[0], size - 1));
    std::uint32_t step = 0;
    for (std::uint32_t left = size; left > 1; left -= left / 2)
      step += (left / 2) * static_cast<std::uint32_t>(labels[step + (left / 2)] <= label);
    return first + step;
  }

  template <class Word>
  void add_guides(std::size_t place, budget& limit) {
    const counted_graph::layer& layer = graph_[place];
    const Word* offsets = offsets_.at<Word>(place);
    guided_place& made = places_[place];
    limit.grow(made.scales, layer.nodes());
    limit.grow(made.steps, entries_a_step * layer.firsts.back());
    for (std::uint32_t node = 0; node < layer.nodes(); ++node) {
      const std::uint32_t first = layer.firsts[node];
      const std::size_t size = layer.firsts[node + 1] - first;
      const auto total = static_cast<Word>(to_fixed(layer.count(node)));
      const double scale =
          size == 0 ? 0 : scale_for(total, static_cast<double>(entries_a_step * size));
      made.scales.push_back(scale);
      // An index in a later entry than a step's first index is past that, however each is rounded.
      const auto entry_of = [&](std::size_t step) {
        return static_cast<std::size_t>(roughly(offsets[first + step]) * scale * (1 + 0x1p-45));
      };
      for (std::size_t entry = 0, step = 0; entry < entries_a_step * size; ++entry) {
        while (step + 1 < size && entry_of(step + 1) < entry) ++step;
        made.steps.push_back(static_cast<std::uint8_t>(step));
      }
    }
  }

  template <class Add>
  void list_offsets(std::size_t place, const Add& add) const {
    const counted_graph::layer& layer = graph_[place];
    for (std::size_t node = 0; node < layer.nodes(); ++node) {
      uint256 offset;
      for (std::uint32_t step = layer.firsts[node]; step < layer.firsts[node + 1]; ++step) {
        add(offset);
        offset += to_fixed(graph_[place + 1].count(layer.children[step]));
      }
    }
  }

  counted_graph graph_;
  word_phases phases_;
  place_numbers offsets_;
  std::vector<guided_place> places_;
};

/// Each node has a cell for each label, and one more for those past them. A step that is not there
/// leads to no rows.
class group_steps final : public step_table {
 public:
  group_steps(const counted_graph& graph, std::unique_ptr<const stock> supply,
              std::vector<std::uint32_t>&& copies, budget& limit)
      : supply_(std::move(supply)),
        copies_(std::move(copies)),
        labels_(supply_->labels()),
        last_cell_(most_label(graph) + 1),
        phases_(phases_of(graph)),
        children_(children_of(graph, limit)),
        counts_(
            phases_, limit, [&](std::size_t place) { return children_[place].size(); },
            [&](std::size_t place, const auto& add) {
              for (const std::uint32_t child : children_[place])
                add(child == counted_graph::no_node ? uint256{}
                                                    : to_fixed(graph[place + 1].count(child)));
            }) {
    for (std::uint32_t symbol = 0; symbol < copies_.size(); ++symbol) {
      if (copies_[symbol] > 0) open_.push_back(choice_of({{}, copies_}, symbol));
    }
    // Until then no symbol has more copies than there are places left, which a stock may forget.
    const std::size_t most = std::ranges::max(copies_);
    const bool forgets = most != supply_facts::endless;
    if (labels_ == stock::labelling::by_any_prefix) first_relabelled_ = 0;
    if (labels_ == stock::labelling::by_last_use && forgets)
      first_relabelled_ = children_.size() - std::min(most, children_.size());
  }

  void unrank(const integer& index, rows_out out) const override {
    walk start(*this);
    phases_.spend(to_fixed(index), [&]<class Word>(std::size_t place, Word& rest) {
      const Word* counts = counts_.at<Word>(place) + start.first_cell;
      const std::uint32_t* children = &children_[place][start.first_cell];
      __builtin_prefetch(children);
      choice* each = start.open.data();
      if (bits_of<Word> == 64 && start.end - each <= most_scanned_whole) {
        each += passed_without_branch(start, counts, rest);
      } else {
        for (; !(rest < counts[each->label]); ++each) rest -= counts[each->label];
      }
      start.take(place, each, children[each->label]);
    });
    out.store(start.row.data(), start.row.size());
  }

  [[nodiscard]] std::optional<integer> rank(rows_in in) const override {
    walk start(*this);
    in.load(start.row);
    bool has_path = true;
    const uint256 index = phases_.gather([&]<class Word>(std::size_t place, Word& sum) {
      const std::uint32_t symbol = start.row[place];
      has_path = has_path && symbol < copies_.size() && start.left[symbol] > 0;
      if (!has_path) return;
      const Word* counts = counts_.at<Word>(place) + start.first_cell;
      const std::uint32_t* children = &children_[place][start.first_cell];
      __builtin_prefetch(children);
      choice* each = start.open.data();
      for (; each->symbol != symbol; ++each) sum += counts[each->label];
      has_path = children[each->label] != counted_graph::no_node;
      start.take(place, each, children[each->label]);
    });
    return has_path ? std::optional{to_integer(index)} : std::nullopt;
  }

 private:
  struct choice {
    std::uint8_t symbol;
    std::uint8_t label;
  };
  /// How many choices are moved at once.
  static constexpr std::size_t piece = 32;

  /// A prefix, and the symbols that it leaves in ascending order.
  struct walk {
    explicit walk(const group_steps& of) : table(of), row(of.children_.size()), left(of.copies_) {
      end = std::ranges::copy(of.open_, open.data()).out;
    }

    [[gnu::always_inline]] void take(std::size_t place, choice* taken, std::uint32_t child) {
      first_cell = std::size_t{child} * (table.last_cell_ + 1);
      row[place] = taken->symbol;
      const bool is_used_up = --left[taken->symbol] == 0;
      if (table.labels_ != stock::labelling::by_symbol) relabel(place + 1, taken, is_used_up);
      if (!is_used_up) return;
      --end;
      do {
        std::array<choice, piece> moved;
        std::memcpy(moved.data(), taken + 1, sizeof moved);
        std::memcpy(taken, moved.data(), sizeof moved);
        taken += piece;
      } while (taken < end);
    }

    void relabel(std::size_t place, choice* taken, bool is_used_up) {
      if (place == row.size()) return;
      const auto renew = [&](choice& each) {
        if (left[each.symbol] > 0) each = table.choice_of({{row.data(), place}, left}, each.symbol);
      };
      if (place >= table.first_relabelled_) return void(std::for_each(open.data(), end, renew));
      if (last_taken != nullptr) renew(*last_taken);
      renew(*taken);
      last_taken = is_used_up ? nullptr : taken;
    }

    const group_steps& table;
    row_buffer row;
    row_buffer left;
    std::array<choice, most_symbols + piece + 1> open;
    choice* end;
    choice* last_taken = nullptr;
    std::size_t first_cell = 0;
  };

  /// Looking at this many choices costs about what one wrong guess of a branch does.
  static constexpr std::ptrdiff_t most_scanned_whole = 24;

  template <class Word>
  [[gnu::always_inline]] static std::size_t passed_without_branch(const walk& start,
                                                                  const Word* counts, Word& rest) {
    std::array<Word, most_scanned_whole + 1> before;
    Word sum{};
    std::size_t passed = 0;
    for (std::size_t at = 0; &start.open[at] != start.end; ++at) {
      before[at] = sum;
      sum += counts[start.open[at].label];
      passed += static_cast<std::size_t>(!(rest < sum));
    }
    rest -= before[passed];
    return passed;
  }

  [[nodiscard]] choice choice_of(const prefix& start, std::uint32_t symbol) const {
    return {static_cast<std::uint8_t>(symbol),
            static_cast<std::uint8_t>(std::min(supply_->label_of(start, symbol), last_cell_))};
  }

  static std::uint32_t most_label(const counted_graph& graph) {
    std::uint32_t most = 0;
    for (std::size_t place = 0; place < graph.width(); ++place)
      most = std::max<std::uint32_t>(most, std::ranges::max(graph[place].labels));
    if (most >= UINT8_MAX) throw over_budget{UINT8_MAX, "labels"};
    return most;
  }

  [[nodiscard]] std::vector<std::vector<std::uint32_t>> children_of(const counted_graph& graph,
                                                                    budget& limit) const {
    std::vector<std::vector<std::uint32_t>> all(graph.width());
    for (std::size_t place = 0; place < all.size(); ++place) {
      limit.grow(all[place], graph[place].nodes() * (last_cell_ + 1));
      for (std::uint32_t node = 0; node < graph[place].nodes(); ++node) {
        for (std::uint32_t label = 0; label <= last_cell_; ++label)
          all[place].push_back(graph[place].child(node, label));
      }
    }
    return all;
  }

  std::unique_ptr<const stock> supply_;
  std::vector<std::uint32_t> copies_;
  stock::labelling labels_;
  std::uint32_t last_cell_;
  word_phases phases_;
  std::vector<std::vector<std::uint32_t>> children_;
  place_numbers counts_;
  std::vector<choice> open_;
  /// From this place on, every label may change.
  std::size_t first_relabelled_ = SIZE_MAX;
};

}  // namespace

std::unique_ptr<const step_table> make_symbol_steps(counted_graph graph, const stock& supply,
                                                    budget& limit) {
  return std::make_unique<symbol_steps>(std::move(graph), supply, limit);
}

std::unique_ptr<const step_table> make_group_steps(const counted_graph& graph,
                                                   std::unique_ptr<const stock> supply,
                                                   std::vector<std::uint32_t> copies,
                                                   budget& limit) {
  return std::make_unique<group_steps>(graph, std::move(supply), std::move(copies), limit);
}

}  // namespace permdex::detail
