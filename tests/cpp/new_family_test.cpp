// A family that the library has never seen gets every job from its own numbering and machine.

#include <algorithm>
#include <utility>

#include "agreement.hpp"
#include "automaton/supplies.hpp"
#include "families/table.hpp"
#include "space/described.hpp"

namespace permdex::test {
namespace {

// Its rows are the words in which no entry is more than its place.
constexpr std::uint32_t stair_width = 7;

rows stairs_that(const std::function<bool(const row&)>& keep) {
  rows kept = list(space::product({1, 2, 3, 4, 5, 6, 7}));
  std::erase_if(kept, std::not_fn(keep));
  return kept;
}

/// As a new family starts: nothing but a count, unrank and rank.
class stair_numbering final : public detail::numbering {
 public:
  stair_numbering() : numbering(stair_width, stair_width, known_count{factorial(stair_width)}) {}

  void unrank(const integer& index, detail::rows_out out) const override {
    out.store(digits_.unrank(index).data(), width());
  }
  [[nodiscard]] integer rank(detail::rows_in in) const override {
    row entries(width());
    in.load(entries);
    return digits_.rank(entries);
  }

 private:
  space digits_ = space::product({1, 2, 3, 4, 5, 6, 7});
};

class stair_supply final : public detail::item_supply {
 public:
  stair_supply(std::shared_ptr<const detail::supply_facts> facts, detail::state_layout& layout)
      : any_(detail::make_endless_supply(facts, layout)), facts_(std::move(facts)) {}

  void start(std::uint64_t* /*state*/) const override {}
  void find_available(const std::uint64_t* state, std::size_t place,
                      detail::class_set& classes) const override {
    any_->find_available(state, place, classes);
  }
  void list_transitions(const detail::node_view& from, const detail::class_set& open,
                        detail::transition_list& transitions) const override {
    detail::class_set low(facts_->classes.size());
    for (std::uint32_t symbol = 0; symbol <= from.place; ++symbol)
      low.add(facts_->classes.of(symbol));
    low.keep_only(open);
    any_->list_transitions(from, low, transitions);
  }
  [[nodiscard]] std::uint32_t label_of(const detail::prefix& start,
                                       std::uint32_t symbol) const override {
    return any_->label_of(start, symbol);
  }

 private:
  std::unique_ptr<detail::item_supply> any_;
  std::shared_ptr<const detail::supply_facts> facts_;
};

std::shared_ptr<const detail::numbering> make_stairs(const detail::description& /*shape*/) {
  return std::make_shared<stair_numbering>();
}

std::unique_ptr<detail::item_supply> make_stair_supply(
    std::shared_ptr<const detail::supply_facts> facts, detail::state_layout& layout) {
  return std::make_unique<stair_supply>(std::move(facts), layout);
}

constexpr detail::family bare_stairs{.name = "stairs", .make = make_stairs, .reuses = true};
constexpr detail::family stairs{
    .name = "stairs", .make = make_stairs, .supply = make_stair_supply, .reuses = true};

space space_of(const detail::family& kind) {
  return detail::make_space(detail::describe(kind, {stair_width}, stair_width));
}

TEST(new_family, the_defaults_alone_make_a_whole_family) {
  const space of = prepared(space_of(bare_stairs));
  EXPECT_EQ(list(of), stairs_that([](const row&) { return true; }));
  EXPECT_EQ(disagreement(of, 0, 5'040, 1), "");
  EXPECT_LT(of.rank(of.random(generator(1))), 5'040);
  int found = 0;
  search(of, [](auto start) { return start.size() != 2 || start[1] == 0; }, [&](auto) { ++found; });
  EXPECT_EQ(found, 2'520);
  EXPECT_REFUSED(invalid_argument, "rules", of.where({rule::pin(3, 1)}).count());
}

TEST(new_family, its_tables_come_from_its_own_machine) {
  const space of = prepared(space_of(stairs));
  EXPECT_EQ(of.jumps_by(), "jump table");
  EXPECT_EQ(list(of), stairs_that([](const row&) { return true; }));
  EXPECT_EQ(disagreement(of, 0, 5'040, 1), "");
}

TEST(new_family, rules_keep_only_its_own_rows_on_each_rung) {
  const std::vector<std::pair<rule, rows>> jobs{
      {rule::pin(3, 1), stairs_that([](const row& each) { return each[3] == 1; })},
      {rule::no_equal_neighbours(),
       stairs_that([](const row& each) { return std::ranges::adjacent_find(each) == each.end(); })},
      {rule::include({5}),
       stairs_that([](const row& each) { return std::ranges::count(each, 5U) > 0; })}};
  for (const auto& [one, kept] : jobs) {
    for (const auto at : {detail::rung::method, detail::rung::jump_table}) {
      const space of = space_of(stairs).where({one});
      ASSERT_TRUE(hold(of, at));
      EXPECT_EQ(list(of), kept);
      EXPECT_EQ(disagreement(of, 0, kept.size(), 1), "");
      EXPECT_TRUE(std::ranges::binary_search(kept, of.approximate().random(generator(1))));
    }
  }
}

}  // namespace
}  // namespace permdex::test
