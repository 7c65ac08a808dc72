#include <algorithm>
#include <functional>

#include "commands/commands.hpp"
#include "terminal/streams.hpp"
#include "written_rows.hpp"

namespace permdex::cli {
namespace {

class breach_writer {
 public:
  breach_writer(const subject& source, sink& out) : source_(source), out_(out) {}

  [[nodiscard]] bool has_written() const { return has_written_; }

  /// `spot(at)` gives a place or group, and what it holds.
  void write(const std::string& start, const std::vector<breach>& breaches,
             const std::function<std::string(std::size_t)>& spot) {
    const std::vector<rule>& rules = internal::description_of(source_.widest()).rules;
    for (const breach& each : breaches) {
      has_written_ = true;
      out_.write(start +
                 (each.rule ? internal::text_of(internal::data_of(rules[*each.rule]))
                            : "the condition " + each.note) +
                 " is broken");
      const std::size_t shown =
          out_.is_terminal() ? std::min(each.places.size(), most_shown) : each.places.size();
      if (shown > 0)
        out_.write(join(source_.has_groups() ? " in group" : " at place", shown > 1 ? "s " : " "));
      for (std::size_t at = 0; at < shown; ++at)
        out_.write((at > 0 ? ", " : "") + spot(each.places[at]));
      if (shown < each.places.size())
        out_.write(join(" and ", each.places.size() - shown, " more"));
      out_.write(each.rule && !each.note.empty() ? join("; ", each.note, "\n") : "\n");
    }
  }

 private:
  static constexpr std::size_t most_shown = 20;

  const subject& source_;
  sink& out_;
  bool has_written_ = false;
};

std::string class_text(const item_table& items, std::uint32_t which) {
  return quote(items.text(items.is_numbers() ? which : items.classes().members(which)[0]));
}

void check_groups(const subject& source, const written_row& row, const std::string& start,
                  breach_writer& lines) {
  const item_table& items = source.lists()[0];
  const auto groups = members_of(source, row, true);
  lines.write(start, internal::check_groups(source.widest(), classes_of(items), groups),
              [&](std::size_t group) {
                std::vector<std::string> members;
                for (const std::uint32_t which :
                     group < groups.size() ? groups[group] : std::vector<std::uint32_t>{})
                  members.push_back(class_text(items, which));
                const bool has_label = source.names().size() == 0 && group < row.labels.size();
                const std::string name =
                    has_label ? row.labels[group]
                              : source.names().text(static_cast<std::uint32_t>(group));
                return join(without_controls(name), " (", listed(members, ", "), ")");
              });
}

void check_order(const subject& source, const written_row& row, std::string_view form,
                 const std::string& start, breach_writer& lines) {
  std::vector<breach> found;
  with_classes(source, row.classes, form, [&](internal::class_lists lists) {
    found = source.chain().check(row.classes.size(), [&](std::size_t part) {
      return internal::check_classes(source.parts()[part], lists, row.classes);
    });
  });
  lines.write(start, found, [&](std::size_t place) {
    return join(place + 1, " (", class_text(source.items_at(place), row.classes[place]), ")");
  });
}

}  // namespace

void run_check(const options& given, const subject& source, sink& out) {
  breach_writer lines(source, out);
  std::uint64_t rows = 0;
  if (given.has_row) {
    for_each_given_row(
        given, source, out,
        [&](const written_row& row, std::string_view form, const options::text& /*index*/) {
          const std::string start = ++rows > 1 || given.streams() ? join("row ", rows, ": ") : "";
          source.has_groups() ? check_groups(source, row, start, lines)
                              : check_order(source, row, form, start, lines);
        });
    if (rows == 0)
      refuse("there is no row to check: give one after --row, or on standard input after --row -");
  } else {
    const std::vector<breach> found =
        in_context([] { return "--row is missing"; }, [&] { return source.widest().check(); });
    lines.write("", found, [&](std::size_t place) {
      return join(place + 1, " (", quote(source.lists()[0].text(static_cast<std::uint32_t>(place))),
                  ")");
    });
  }
  if (lines.has_written()) {
    out.finish();
    throw rule_is_broken{};
  }
  if (system::file::standard_error().is_terminal()) tell("no rule is broken");
}

}  // namespace permdex::cli
