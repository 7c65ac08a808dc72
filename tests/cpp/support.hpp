#pragma once

#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <ostream>
#include <string>
#include <vector>

#include <permdex/permdex.hpp>

#include "../plain_twins.hpp"
#include "kernels/kernels.hpp"

namespace permdex::test {

using row = std::vector<std::uint32_t>;
using rows = std::vector<row>;

/// "2 0 1" as a row, and "0 1;1 0" as rows.
row parse_row(const std::string& text);
rows parse_rows(const std::string& text);
row identity(std::size_t n);

/// The lines of a file in tests/data after its header, split at tabs.
std::vector<std::vector<std::string>> read_table(const std::string& name);

/// Such as "pin 0 4", as tests/data/README.md describes. A statistic ignores its range.
rule parse_rule(const std::string& text, bool has_range = true);
/// How many random mixes a test tries: PERMDEX_TEST_MIXES, or else these.
std::uint64_t mixes_asked(std::uint64_t usual);

/// `kind` is an order or a family, and then any rules, each after a semicolon; `size` is n, or a
/// multiset's counts with commas between.
space make_space(const std::string& kind, const std::string& size, const integer& k);

/// The same space, which has built all that would make it quicker.
space prepared(const space& of);
/// Holds a space on one rung, and says whether it can have that one.
bool hold(const space& of, detail::rung at);

/// Every row, by for_each.
rows list(const space& of);

struct named_space {
  std::string name;
  space value;
};
/// Every order and family on n items, for each k in `widths` that it allows.
std::vector<named_space> every_kind(std::uint32_t n, const std::vector<std::uint32_t>& widths);

/// A uniform index below `count`.
integer any_index(const integer& count, generator& source);

/// Passes if `action` throws an Error whose message contains `text`.
template <class Error>
testing::AssertionResult refuses(const std::string& text, const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    if (std::string(error.what()).find(text) != std::string::npos)
      return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the message is: " << error.what();
  }
  return testing::AssertionFailure() << "nothing was thrown";
}

#define EXPECT_REFUSED(Error, text, ...) \
  EXPECT_TRUE(::permdex::test::refuses<std::Error>(text, [&] { static_cast<void>(__VA_ARGS__); }))

/// Runs a test with each instruction set that the CPU has forced in turn.
class each_instruction_set : public testing::TestWithParam<std::string> {
 public:
  static std::vector<std::string> names();

 protected:
  void SetUp() override;
  void TearDown() override;
};

#define FOR_EACH_INSTRUCTION_SET(suite)                                                 \
  INSTANTIATE_TEST_SUITE_P(on, suite, testing::ValuesIn(each_instruction_set::names()), \
                           [](const auto& named) { return named.param; })

}  // namespace permdex::test
