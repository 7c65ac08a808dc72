#include <chrono>

#include <nlohmann/json.hpp>

#include "commands/commands.hpp"
#include "input/text/numbers.hpp"
#include "input/text/ranges.hpp"
#include "output/counting.hpp"
#include "output/results.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

struct search_given_up {};

internal::best_found search(const options& given, const subject& source) {
  using clock = std::chrono::steady_clock;
  internal::best_request request;
  request.approximate = given.approximate;
  if (given.effort)
    request.effort = in_context([] { return "--effort"; },
                                [&] { return parse_exact(*given.effort).to_double(); });
  request.name_of = [&](std::uint32_t symbol) {
    return quote(source.item_names().name_of(symbol));
  };
  request.on_progress = [&, next = clock::now()](internal::const_row_span row) mutable {
    if (clock::now() < next) return;
    next = clock::now() + std::chrono::milliseconds(200);
    tell(about::so_far, nlohmann::json{{"entries", row}}.dump());
  };
  generator bits = given.seed ? generator(seed_option(*given.seed)) : generator();
  system::defer_interrupts();
  try {
    internal::best_found found = while_counting(
        [&] { return internal::best_of(source.measured(), request, internal::word_source(bits)); },
        [] {
          if (system::is_interrupted()) throw search_given_up{};
        });
    if (found.stopped_by && !system::is_interrupted()) std::rethrow_exception(found.stopped_by);
    return found;
  } catch (const search_given_up&) {
    system::end_as_interrupted();
  }
}

internal::best_found replayed(const options& given, const subject& source) {
  const auto rows = replayed_rows(source, given);
  if (rows.size() != 1) refuse("--replay has ", rows.size(), " rows, and best takes one");
  internal::best_found found =
      internal::judge_row(source.measured()[rows[0].first], rows[0].second);
  found.part = rows[0].first;
  return found;
}

/// The goals and the broken wishes of a row, in the user's words.
struct report {
  report(const subject& source, const internal::best_found& found) {
    std::vector<const internal::rule_data*> wishes;
    goals.resize(found.values.size(), "the wishes that are kept");
    for (const rule& each : internal::description_of(source.measured()[found.part]).rules) {
      const internal::rule_data& data = internal::data_of(each);
      if (data.goal && data.goal->kind == internal::aim::is::wish) wishes.push_back(&data);
      if (data.goal && data.goal->kind != internal::aim::is::wish)
        goals[data.goal->rank] = data.text;
    }
    for (const decimal& value : found.values) values.push_back(join(value));
    for (const auto& [wish, items] : found.broken) {
      std::vector<std::string> names;
      names.reserve(items.size());
      for (const std::uint32_t item : items) names.push_back(source.item_names().name_of(item));
      broken.push_back(join(wishes[wish]->text, names.empty() ? "" : " for ", some_quoted(names)));
      nlohmann::json& own = by_line.emplace_back(
          nlohmann::json{{"goal", wishes[wish]->origin}, {"lines", nlohmann::json::array()}});
      for (const std::uint32_t item : items)
        own["lines"].push_back(
            source.lists().size() > 1 ? item : source.line_of(source.position_of(0, item)));
    }
  }

  std::vector<std::string> goals;
  std::vector<std::string> values;
  std::vector<std::string> broken;
  /// The same for --lines: the number of each one's flag, after those of --rule, and its items.
  nlohmann::json by_line = nlohmann::json::array();
};

}  // namespace

void run_best(const options& given, const subject& source, sink& out) {
  results writer(source, given, false, out);
  const internal::best_found found = given.replay ? replayed(given, source) : search(given, source);
  const auto write = [&] {
    writer.write(found.part, found.row.data(), 1, [](std::size_t /*row*/) { return integer{}; });
  };
  const report said(source, found);
  if (given.lines || source.style().kind == format::jsonl) {
    const std::string row = out.captured(write);
    const std::string rest = nlohmann::ordered_json{
        {"values", said.values},
        {"broken", given.lines ? said.by_line : nlohmann::json(said.broken)},
        {"proved", found.proved}}.dump();
    out.write(given.lines ? row.substr(0, row.size() - 2)
                          : R"({"row":)" + row.substr(0, row.size() - 1));
    out.write(join(",", rest.substr(1), "\n"));
  } else {
    write();
    out.flush();
    for (std::size_t goal = 0; goal < said.goals.size(); ++goal) {
      const bool is_fraction = said.values[goal].find('/') != std::string::npos;
      tell(said.goals[goal], ": ", said.values[goal],
           is_fraction ? ", or about " + std::to_string(found.values[goal].to_double()) : "");
    }
    for (const std::string& each : said.broken) tell("broken: ", each);
    tell(found.proved ? "this row is proved best"
                      : "this row is the best that was found, and is not proved best");
  }
  if (!found.stopped_by) return;
  out.finish();
  system::end_as_interrupted();
}

}  // namespace permdex::cli
