#include "commands/commands.hpp"
#include "earlier_rounds.hpp"
#include "input/text/numbers.hpp"
#include "output/counting.hpp"
#include "output/results.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {

void run_rounds(const options& given, const subject& source, sink& out) {
  if (source.is_chain()) refuse("rounds take one k, not a range: give -k the length of a row");
  const integer count =
      number_option("the number of rounds", given.target, 0, limits::round_entries);
  round_options asked{.balance = internal::balance_named(given.balance.value_or("")),
                      .nearest = given.nearest,
                      .sit_out = given.sit_out,
                      .sides = given.sides};
  read_earlier_rounds(given, source, asked);
  generator bits = given.seed ? generator(seed_option(*given.seed)) : generator();
  results writer(source, given, true, out);
  writer.expect(count, asked.after.size());
  writer.number_after(asked.after.size());
  if (given.replay) return writer.replay();
  const auto made = while_counting([&] {
    return internal::make_rounds(
        source.widest(), count, asked, internal::word_source(bits),
        [&](std::uint32_t item) { return quote(source.item_names().name_of(item)); });
  });
  for (const std::vector<std::uint32_t>& row : made.rounds)
    writer.write(0, row.data(), 1, [](std::size_t /*row*/) { return integer{}; });
  writer.finish();
  if (!made.uneven_turns.empty()) tell(made.uneven_turns);
  if (!made.repeats.empty()) {
    tell("these rounds are not balanced: ", made.repeats);
  } else if (source.has_groups() && made.level > 1 && !given.sides) {
    tell("there are too few pairs for so many rounds, so a pair meets up to ", made.level,
         " times, as evenly as can be; for no repeats, ask for fewer rounds or smaller groups");
  }
}

}  // namespace permdex::cli
