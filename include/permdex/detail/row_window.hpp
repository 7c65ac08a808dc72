#pragma once

#include <atomic>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include <permdex/detail/api.hpp>
#include <permdex/detail/walker.hpp>

// An iterator is a pointer into a window: rows made in advance, so that most steps are an addition.
// Copies of an iterator share its window, and one that leaves a shared window takes another from
// the view's pool. So iterators are small enough for registers, and stepping does not allocate.
namespace permdex::detail {

class window_pool;

struct row_window {
  std::atomic<std::size_t> users = 0;
  std::shared_ptr<const window_pool> pool;  // set while in use
  std::unique_ptr<row_window> next_idle;
  walker source;
  integer first;
  std::vector<std::uint32_t> storage;
  const std::uint8_t* last = nullptr;  // row, which padding follows
  std::size_t width = 0;
  std::size_t stride = 0;  // in bytes, and never zero
  bool in_bytes = false;   // otherwise entries have 32 bits
  /// The items, if there are rows here, in bytes, and nothing to keep alive: one test for the usual
  /// case.
  const void* quick_items = nullptr;

  [[nodiscard]] std::uint8_t* top() { return reinterpret_cast<std::uint8_t*>(storage.data()); }
};

/// A row in a window, or with no row the end of the space. Its holder is one of the window's users.
struct window_place {
  row_window* window = nullptr;
  const std::uint8_t* row = nullptr;
};

class PERMDEX_API window_pool : public std::enable_shared_from_this<window_pool> {
 public:
  /// Rows up to this wide are kept in bytes if they fit, and this many can be read from any row.
  static constexpr std::size_t most_byte_width = 32;

  /// `renamed`, unless empty, replaces each entry e by renamed[e]; `starts`, unless empty, adds
  /// starts[p] to the entry at place p. Both are ascending, and must live as long as the pool.
  window_pool(const space& rows, const_row_span renamed, const_row_span starts,
              const void* borrowed_items)
      : rows_(rows), renamed_(renamed), starts_(starts), borrowed_items_(borrowed_items) {}

  [[nodiscard]] const space& rows() const noexcept { return rows_; }

  [[nodiscard]] window_place open(const integer& index) const;
  /// Gives up `from` for the place `distance` on. Past either end it throws and keeps `from`.
  [[nodiscard, gnu::cold]] static window_place move(window_place from, std::ptrdiff_t distance);
  static void release(row_window* window) noexcept;

  [[nodiscard]] static integer index_of(window_place place);
  /// Throws std::length_error unless it fits.
  [[nodiscard]] static std::ptrdiff_t checked_distance(const integer& rows);
  [[nodiscard, gnu::cold]] static std::strong_ordering compare(window_place left,
                                                               window_place right);
  [[noreturn]] static void refuse_end(window_place place);

 private:
  using window_user = std::unique_ptr<row_window, decltype(&release)>;

  [[nodiscard]] std::unique_ptr<row_window> make_window() const;
  [[nodiscard]] window_user acquire() const;
  void stock(std::size_t windows) const;
  /// The mutex must be held.
  void make_idle(std::unique_ptr<row_window> window) const noexcept;
  void read(row_window& window, const integer& first, std::size_t size) const;
  void load(row_window& window, const integer& first, std::size_t size) const;

  space rows_;
  const_row_span renamed_;
  const_row_span starts_;
  const void* borrowed_items_;
  mutable std::mutex mutex_;
  mutable std::unique_ptr<row_window> idle_;
  mutable std::size_t idle_count_ = 0;
};

}  // namespace permdex::detail
