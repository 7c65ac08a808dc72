#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include <permdex/detail/rows_ref.hpp>
#include <permdex/detail/word_source.hpp>
#include <permdex/integer.hpp>
#include <permdex/limits.hpp>

#include "base/lazy.hpp"

namespace permdex::detail {

namespace kernels {
struct word_plan;
}  // namespace kernels
class matcher;
class stepper;

/// One order or family at one size: a count, unrank and rank. Everything else has a default that is
/// right; to be quicker at another job, a numbering also derives from its class in jobs.hpp.
/// Callers check indexes, buffer sizes and element types; a numbering checks the rows it ranks.
class numbering {
 public:
  /// The widest rows that can be given or found by index, and how an error speaks of that.
  struct width_limit {
    std::string_view what;
    std::uint64_t most;
  };

  numbering(const numbering&) = delete;
  numbering& operator=(const numbering&) = delete;
  virtual ~numbering() = default;

  [[nodiscard]] std::uint32_t symbols() const { return symbols_; }
  [[nodiscard]] std::size_t width() const { return width_; }
  /// The count if it fits 64 bits. Unlike count(), this is known at once at every size.
  [[nodiscard]] const std::optional<std::uint64_t>& word_count() const { return word_count_; }
  [[nodiscard]] const integer& count() const {
    return count_.get([&] { return word_count_ ? integer{*word_count_} : big_count(); });
  }

  [[nodiscard]] const width_limit& index_limit() const { return limit_; }
  [[nodiscard]] bool is_indexable() const { return word_count_ == 0U || width_ <= limit_.most; }
  /// Throws std::length_error unless it is.
  void check_indexable() const;

  /// Set if unrank() is just the word kernel with this plan.
  [[nodiscard]] const kernels::word_plan* plan() const { return plan_; }

  /// Whether its jumps are as quick as a decision diagram's would be.
  [[nodiscard]] virtual bool has_quick_jumps() const { return false; }
  /// Whether its steps are so quick that no table for walks would repay its making.
  [[nodiscard]] virtual bool has_quick_walks() const { return false; }
  /// Whether draw() is the default, which a table of jumps can then do for it.
  [[nodiscard]] virtual bool draws_an_index() const { return false; }

  /// Itself as each job's class, or null.
  using jobs = std::pair<const stepper*, const matcher*>;
  /// The default is a cast, which takes a tenth of a small space's making.
  [[nodiscard]] virtual jobs own_jobs() const;

  virtual void unrank(const integer& index, rows_out row) const = 0;
  [[nodiscard]] virtual integer rank(rows_in row) const = 0;

  virtual void unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const;
  virtual void rank_many(rows_in rows, std::span<std::uint64_t> indexes) const;
  /// By default a uniform index. Seeds keep their meaning, so a released choice never changes.
  virtual void draw(word_source words, rows_out row) const;

 protected:
  numbering(std::uint32_t symbols, std::size_t width, std::optional<std::uint64_t> word_count)
      : symbols_(symbols), width_(width), word_count_(word_count) {}
  struct known_count {
    integer value;
  };
  numbering(std::uint32_t symbols, std::size_t width, known_count count);

  void limit_indexing(width_limit limit) { limit_ = limit; }
  void offer_plan(const kernels::word_plan* plan) { plan_ = plan; }

  /// Called at most once, and only if the constructor was given no count.
  [[nodiscard]] virtual integer big_count() const { return *word_count_; }

 private:
  std::uint32_t symbols_;
  std::size_t width_;
  std::optional<std::uint64_t> word_count_;
  width_limit limit_{.what = "the row width", .most = limits::width};
  const kernels::word_plan* plan_ = nullptr;
  lazy<integer> count_;
};

}  // namespace permdex::detail
