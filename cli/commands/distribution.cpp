#include <algorithm>

#include "commands/commands.hpp"
#include "output/counting.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

/// To so many significant digits. A double could not hold the smallest.
std::string share_text(const integer& count, const integer& total, std::size_t digits) {
  const std::size_t places = digits + 2 + ((total.bit_width() - count.bit_width()) * 31 / 100);
  const std::string scaled = (count * internal::power(10, places) / total).to_string();
  const std::string rounded = ((integer(scaled.substr(0, digits + 1)) + 5) / 10).to_string();
  const std::size_t zeros = places + digits + 1 - scaled.size() - rounded.size();
  std::string own = rounded.substr(0, rounded.find_last_not_of('0') + 1);
  if (zeros == 0) return own;
  if (zeros <= 4) return join("0.", std::string(zeros - 1, '0'), own);
  return join(own.substr(0, 1), own.size() > 1 ? "." : "", own.substr(1), "e-", zeros);
}

struct bar {
  std::string label;
  integer count;
};

/// One for each value, or if those are many for each of some equal ranges.
std::vector<bar> bars_of(const std::vector<value_count>& counts) {
  constexpr std::size_t most_bars = 40;
  std::vector<bar> bars;
  if (counts.size() <= most_bars) {
    for (const auto& [value, count] : counts) bars.push_back({join(value), count});
    return bars;
  }
  integer scale = 1;
  for (const value_count& each : counts) scale = internal::lcm(scale, each.value.denominator());
  const auto whole = [&](const value_count& each) {
    return each.value.numerator() * scale / each.value.denominator();
  };
  const integer first = whole(counts.front());
  const integer last = whole(counts.back());
  integer unit;
  for (const value_count& each : counts) unit = internal::gcd(unit, whole(each) - first);
  const integer width = (((last - first) / unit / most_bars) + 1) * unit;
  for (integer start = first; start <= last; start += width)
    bars.push_back(
        {join(decimal(start, scale), "..", decimal(std::min(start + width - unit, last), scale)),
         0});
  for (const value_count& each : counts)
    bars[((whole(each) - first) / width).to_uint64()].count += each.count;
  return bars;
}

void plot(const std::vector<bar>& bars, const integer& total, sink& out) {
  constexpr std::size_t longest = 50;
  std::size_t indent = 0;
  integer most;
  for (const bar& each : bars) {
    indent = std::max(indent, each.label.size());
    most = std::max(most, each.count);
  }
  for (const auto& [label, count] : bars) {
    const std::uint64_t length = (((2 * longest * count) + most) / (2 * most)).to_uint64();
    out.write(join(std::string(indent - label.size(), ' '), label, " |", std::string(length, '#'),
                   " ", count == 0 ? "0" : share_text(count, total, 3), "\n"));
  }
}

}  // namespace

void run_distribution(const options& given, const subject& source, sink& out) {
  const std::vector<space>& measured = source.measured();
  const std::vector<value_count> counts =
      while_counting([&] { return internal::distribution_of(measured); });
  integer total;
  for (const value_count& each : counts) total += each.count;
  // A row whose cycles differ in length has no value, but is still a row.
  if (internal::data_of(internal::description_of(measured[0]).rules.back()).kind->name ==
      "cycle_lengths")
    total = while_counting([&] { return source.chain().count(); });
  if (total == 0) source.tell_of_no_rows();
  if (given.plot) return plot(bars_of(counts), total, out);
  const bool is_json = source.style().kind == format::jsonl;
  if (!is_json && !out.adds_to_text()) out.write("value,count,share\n");
  for (const auto& [value, count] : counts) {
    const std::string share = share_text(count, total, 15);
    // In JSON the exact numbers are strings, because many readers would round them.
    out.write(is_json ? join(R"({"value":")", value, R"(","count":")", count.to_string(),
                             R"(","share":)", share, "}\n")
                      : join(value, ",", count.to_string(), ",", share, "\n"));
  }
}

}  // namespace permdex::cli
