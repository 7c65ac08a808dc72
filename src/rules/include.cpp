// Each of the rule's symbols appears.

#include <algorithm>

#include "rules/workshop.hpp"

namespace permdex::detail {
namespace {

class include_machine final : public machine {
 public:
  include_machine(workshop& parts, group_set wanted)
      : wanted_(std::move(wanted)),
        missing_(parts.layout, parts.groups()),
        scratch_(parts.groups()),
        width_(parts.space.width) {}

  void start(std::uint64_t* state) override { missing_.set(state, wanted_); }

  void narrow(const node_view& from, group_set& open) override {
    missing_.get(from.state, scratch_);
    const std::size_t missing = scratch_.size();
    if (missing == width_ - from.place) open.keep_only(scratch_);
    scratch_.remove(from.available);
    if (missing > width_ - from.place || scratch_.size() > 0) open.clear();
  }

  void advance(const node_view& /*from*/, move_list& steps) override {
    steps.for_each([&](const move_list::move& step, std::uint64_t* next) {
      missing_.remove(next, step.group);
    });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    missing_.get(state, scratch_);
    return scratch_.size() == 0;
  }

 private:
  group_set wanted_;
  set_field missing_;
  group_set scratch_;
  std::size_t width_;
};

bool includes(const rule_data& rule, const setting& /*space*/, const_row_span row) {
  return std::ranges::all_of(rule.numbers, [&](std::uint32_t symbol) {
    return std::ranges::find(row, symbol) != row.end();
  });
}

void build_include(rule_span rules, workshop& parts) {
  group_set wanted(parts.groups());
  for (const rule_data* rule : rules) wanted.add(parts.groups_of(rule->numbers));
  parts.add<include_machine>(std::move(wanted));
}

}  // namespace

constexpr rule_kind include_rule{"include", rule_kind::takes::set, includes, isolate_each_symbol,
                                 build_include};

}  // namespace permdex::detail
