// Each kernel beside its plain twin, on unaligned buffers with short tails and guarded ends.

#include <algorithm>

#include "arithmetic/products.hpp"
#include "kernels/batches.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

using detail::kernels::active;
using detail::kernels::kernel_set;
using detail::kernels::padding;
using detail::kernels::plain;
using detail::kernels::word_plan;
using bytes = std::vector<std::uint8_t>;

bytes random_bytes(std::size_t size, std::size_t below, generator& source) {
  bytes values(size + padding);
  for (std::size_t i = 0; i < size; ++i) values[i] = static_cast<std::uint8_t>(source() % below);
  return values;
}

/// What `write` makes of a buffer with guard values on both sides, the guards included.
template <class T, class Write>
std::vector<T> guarded(std::size_t offset, std::size_t size, Write write) {
  std::vector<T> buffer(offset + size + padding, 0xA5);
  write(buffer.data() + offset);
  return buffer;
}

/// Whether `write(set, T*)` gives the same with the twin, for each element type.
template <class Write>
bool twins_agree(std::size_t offset, std::size_t size, Write write) {
  const auto agree = [&]<class T>(T /*type*/) {
    return guarded<T>(offset, size, [&](T* out) { write(active(), out); }) ==
           guarded<T>(offset, size, [&](T* out) { write(plain(), out); });
  };
  return agree(std::uint8_t{}) && agree(std::uint16_t{}) && agree(std::uint32_t{});
}

std::vector<word_plan> every_plan() {
  std::vector<word_plan> plans;
  for (std::uint32_t n = 1; n <= word_plan::most_items; ++n) {
    for (std::uint32_t k = 1; k <= n; ++k) {
      const auto plan = word_plan::make(n, k, detail::falling_factorial_word(n, k));
      if (plan) plans.push_back(*plan);
    }
  }
  return plans;
}

using kernels = each_instruction_set;
FOR_EACH_INSTRUCTION_SET(kernels);

TEST_P(kernels, transpose) {
  generator source(1);
  for (const std::size_t rows : {1, 15, 16, 31, 32, 33, 100}) {
    for (const std::size_t places : {1, 12, 16, 17, 40}) {
      const bytes entries = random_bytes(rows * (places + 3), 256, source);
      const auto by = [&](const kernel_set& set) {
        return guarded<std::uint8_t>(1, places * (rows + 2), [&](std::uint8_t* out) {
          set.transpose({&entries[3], places + 3, places, rows}, out, rows + 2);
        });
      };
      EXPECT_EQ(by(active()), by(plain())) << rows << " of " << places;
    }
  }
}

TEST_P(kernels, relabel) {
  generator source(1);
  for (const std::size_t count : {1, 16, 17, 32, 33, 128}) {
    const bytes symbols = random_bytes(count, 256, source);
    for (std::size_t size = 0; size < 400; ++size) {
      const bytes slots = random_bytes(size, count, source);
      ASSERT_TRUE(twins_agree(size % 37, size,
                              [&](const kernel_set& set, auto* out) {
                                set.relabel({slots.data(), size}, {symbols.data(), count}, out);
                              }))
          << count << " symbols, " << size << " slots";
    }
  }
}

TEST_P(kernels, stamp) {
  generator source(2);
  for (std::size_t trial = 0; trial < 3'000; ++trial) {
    const std::size_t width = 1 + (source() % (trial % 10 == 0 ? 600 : 70));
    const std::size_t moving = 1 + (source() % std::min<std::size_t>(width, 12));
    const std::size_t count = source() % 40;
    row symbols(1 + (source() % 24));
    for (std::uint32_t& symbol : symbols) symbol = source() % (trial % 3 == 0 ? 70'000 : 256);
    const bytes slots = random_bytes(padding + (count * moving), symbols.size(), source);
    const row model = identity(width);
    const detail::kernels::stamp_job job{.row = model,
                                         .window = trial % 2 == 0 ? 0 : width - moving,
                                         .window_width = moving,
                                         .slots = &slots[padding],
                                         .symbols = symbols,
                                         .rows = count,
                                         .room = count * width};
    ASSERT_TRUE(twins_agree(trial % 33, job.room,
                            [&](const kernel_set& set, auto* out) { set.stamp(job, out); }))
        << "trial " << trial;
  }
}

TEST_P(kernels, append) {
  generator source(7);
  for (std::size_t trial = 0; trial < 3'000; ++trial) {
    const std::size_t width = 1 + (source() % (trial % 4 == 0 ? 70 : 18));
    const std::size_t suffix_width = 1 + (source() % std::min<std::size_t>(width, 16));
    const std::size_t gap = suffix_width + (trial % 3 == 0 ? source() % 9 : 0);
    const std::size_t count = source() % (trial % 5 < 2 ? 400 : 70);
    const bool backward = trial % 2 == 0;
    const detail::kernels::suffix_plan plan(width, suffix_width,
                                            (backward ? -1 : 1) * static_cast<std::ptrdiff_t>(gap));
    const bytes prefix = random_bytes(width, 256, source);
    const bytes table = random_bytes(padding + (count * gap), 256, source);
    const auto written = [&](const kernel_set& set) {
      bytes out = guarded<std::uint8_t>(0, count * width, [&](std::uint8_t* first) {
        set.append(plan, prefix.data(), &table[padding + (backward ? count * gap : 0)], count,
                   first);
      });
      std::fill_n(&out[count * width], detail::kernels::suffix_plan::vector_bytes, 0);
      return out;
    };
    ASSERT_EQ(written(active()), written(plain())) << "trial " << trial;
  }
}

TEST_P(kernels, scramble) {
  generator source(8);
  for (std::size_t size = 0; size < 70; ++size) {
    const std::size_t bits = 1 + (size % 32);
    std::vector<std::uint64_t> others(size);
    std::vector<std::uint64_t> ours(size + 8);
    for (auto* half : {&others, &ours})
      std::ranges::generate(*half, [&] { return source() >> (64 - bits); });
    std::vector<std::uint64_t> twins = ours;
    const std::uint64_t key = source();
    active().scramble(key, bits, others.data(), ours.data(), size);
    plain().scramble(key, bits, others.data(), twins.data(), size);
    ASSERT_EQ(ours, twins);
  }
}

TEST_P(kernels, spell) {
  generator source(3);
  for (std::size_t trial = 0; trial < 1'000; ++trial) {
    const std::size_t count = 1 + (source() % (trial % 4 < 2 ? 16 : 128));
    const std::size_t width = 1 + (source() % 70);
    const bytes letters = random_bytes(count, 256, source);
    const bytes positions = random_bytes(width * (trial % 9), count, source);
    const detail::kernels::spell_job job{.positions = positions.data(),
                                         .width = width,
                                         .rows = trial % 9,
                                         .letters = {letters.data(), count},
                                         .separator = trial % 2 == 0 ? "" : ","};
    const auto text = [&](const kernel_set& set) {
      std::string buffer((2 * width * job.rows) + (2 * padding), '#');
      const auto size = static_cast<std::size_t>(set.spell(job, buffer.data()) - buffer.data());
      EXPECT_EQ(buffer.find_first_not_of('#', size + padding), std::string::npos);
      return buffer.substr(0, size);
    };
    ASSERT_EQ(text(active()), text(plain()));
  }
}

TEST_P(kernels, lift_and_lower) {
  generator source(4);
  for (std::uint32_t k = 0; k <= detail::kernels::most_lift_width; k += k < 100 ? 1 : 103) {
    for (const std::size_t n : {std::size_t{k}, detail::kernels::most_lift_items}) {
      const space of = space::permutations(n, k);
      for (const row& entries : {of.random(source), of.unrank(of.count() - 1)}) {
        row digits(k);
        plain().lower(entries, digits);
        const auto run = [&](auto kernel, const row& in) {
          return guarded<std::uint32_t>(1, k, [&](std::uint32_t* out) { kernel(in, {out, k}); });
        };
        ASSERT_EQ(run(active().lower, entries), run(plain().lower, entries));
        ASSERT_EQ(run(active().lift, digits), run(plain().lift, digits));
      }
    }
  }
}

TEST_P(kernels, every_word_sized_space) {
  generator source(5);
  for (const word_plan& plan : every_plan()) {
    SCOPED_TRACE(std::to_string(plan.k) + " of " + std::to_string(plan.n));
    const std::uint64_t count = space::permutations(plan.n, plan.k).count().to_uint64();
    // Rounding is at its tightest on either side of a multiple of a place's weight.
    std::vector<std::uint64_t> indexes{0, count - 1};
    for (std::uint64_t weight = count, place = 0; place < plan.k; weight /= plan.n - place++) {
      const std::uint64_t edge = source() % count / weight * weight;
      indexes.insert(indexes.end(), {edge, edge + weight - 1});
    }
    indexes.resize(100 + (source() % 64));
    std::generate(indexes.begin() + 42, indexes.end(), [&] { return source() % count; });

    ASSERT_TRUE(
        twins_agree(plan.n % 5, indexes.size() * plan.k, [&](const kernel_set& set, auto* out) {
          if (&set == &plain()) {
            for (std::size_t r = 0; r < indexes.size(); ++r)
              set.unrank_word(plan, indexes[r], out + (r * plan.k));
            return;
          }
          detail::kernels::unrank_batch(plan, indexes, out);
          for (std::size_t r = 0; r < indexes.size(); ++r)
            EXPECT_EQ(set.rank_word(plan, out + (r * plan.k)), indexes[r]);
          std::vector<std::uint64_t> ranks(indexes.size());
          EXPECT_TRUE(detail::kernels::rank_batch(plan, out, ranks) && ranks == indexes);
        }));
    for (const std::uint64_t index : std::span{indexes}.first(42)) {
      ASSERT_TRUE(twins_agree(
          1, plan.k, [&](const kernel_set& set, auto* out) { set.unrank_word(plan, index, out); }));
      const bool has_vectors = active().name != plain().name;
      const auto tried = [&](std::uint8_t* out) {
        EXPECT_EQ(active().try_unrank_bytes(plan, index, out), has_vectors);
      };
      const auto expected = [&](auto* out) {
        if (has_vectors) plain().unrank_word(plan, index, out);
      };
      ASSERT_EQ(guarded<std::uint8_t>(1, plan.k, tried),
                guarded<std::uint8_t>(1, plan.k, expected));
    }
  }
}

TEST_P(kernels, every_two_word_space) {
  generator source(6);
  for (std::uint32_t n = 21; n <= detail::kernels::two_word_plan::most_items; ++n) {
    const auto plan = detail::kernels::two_word_plan::make(n, n).value();
    const detail::uint128 heads = plan.head.skips[plan.head.k];
    for (int trial = 0; trial < 90; ++trial) {
      const std::array tails{std::uint64_t{0}, plan.tails() - 1, source() % plan.tails()};
      const detail::uint128 head = trial < 3 ? heads - 1 : source() % heads;
      const detail::uint128 index = (head * plan.tails()) + tails[trial % 3];
      ASSERT_TRUE(twins_agree(1, n, [&](const kernel_set& set, auto* out) {
        set.unrank_two_words(plan, index, out);
        detail::uint128 rank = 0;
        EXPECT_TRUE(set.rank_two_words(plan, out, rank) && rank == index);
      })) << n;
    }
  }
}

TEST_P(kernels, ranking_notices_every_bad_entry) {
  for (const auto& [n, k] : {std::pair{12, 12}, {20, 20}, {21, 21}, {32, 32}, {100, 5}}) {
    const space of = space::permutations(n, k);
    std::vector<std::uint64_t> ranks(100);
    bytes good(ranks.size() * of.width());
    of.fill(0, good);
    for (std::size_t at = 0; at < good.size(); at += 7) {
      const std::uint8_t neighbour = good[at % of.width() == 0 ? at + 1 : at - 1];
      for (const int wrong : {int{neighbour}, n, 128, 255}) {
        bytes bad = good;
        bad[at] = static_cast<std::uint8_t>(wrong);
        EXPECT_REFUSED(invalid_argument, "row " + std::to_string(at / of.width()) + ":",
                       of.rank_many(bad, ranks));
      }
      row wide(good.begin(), good.end());
      wide[at] += 256;
      EXPECT_REFUSED(invalid_argument, "must be below", of.rank_many(wide, ranks));
    }
  }
}

TEST_P(kernels, fill_writes_nothing_past_the_end) {
  for (const std::uint32_t n : {7, 12, 20, 33, 70}) {
    for (const auto& [name, of] : every_kind(n, {3, n})) {
      for (const std::size_t wanted : {1, 13, 721}) {
        const std::size_t size = detail::at_most(of.count(), wanted) * of.width();
        const space& rows_of = of;
        const bytes buffer = guarded<std::uint8_t>(
            3, size, [&](std::uint8_t* out) { rows_of.fill(0, std::span{out, size}); });
        EXPECT_EQ(std::ranges::count(buffer, 0xA5), 3 + padding) << name;
      }
    }
  }
}

}  // namespace
}  // namespace permdex::test
