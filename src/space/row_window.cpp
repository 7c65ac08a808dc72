#include <permdex/detail/row_window.hpp>

#include <algorithm>

#include "arithmetic/range_checks.hpp"
#include "kernels/kernels.hpp"
#include "space/selection.hpp"

namespace permdex::detail {
namespace {

/// An iterator and the copies that a loop or an adaptor makes of it need no more than this.
constexpr std::size_t spare_windows = 2;
constexpr std::size_t most_idle_windows = 8;

const integer& count_of(const space& rows) {
  return space_access::rows(rows).count();
}

std::size_t capacity_of(const row_window& window, const space& rows) {
  return std::max<std::size_t>(at_most(count_of(rows), rows_per_block(window.stride)), 1);
}

}  // namespace

std::unique_ptr<row_window> window_pool::make_window() const {
  auto window = std::make_unique<row_window>();
  window->source = walker(rows_);
  window->source.prepare();
  window->width = rows_.width();
  const std::uint64_t positions = (renamed_.empty() ? rows_.symbols() : renamed_.back() + 1) +
                                  std::uint64_t{starts_.empty() ? 0 : starts_.back()};
  window->in_bytes = window->width <= most_byte_width && positions <= 256;
  window->stride =
      std::max<std::size_t>(window->width, 1) * (window->in_bytes ? 1 : sizeof(std::uint32_t));
  const std::size_t bytes = (capacity_of(*window, rows_) * window->stride) + most_byte_width;
  window->storage.resize((bytes / sizeof(std::uint32_t)) + 1);
  return window;
}

window_pool::window_user window_pool::acquire() const {
  std::unique_ptr<row_window> window;
  if (const std::lock_guard lock(mutex_); idle_) {
    window = std::exchange(idle_, std::move(idle_->next_idle));
    --idle_count_;
  }
  if (!window) window = make_window();
  window->users.store(1, std::memory_order_relaxed);
  window->pool = shared_from_this();
  return {window.release(), release};
}

void window_pool::release(row_window* window) noexcept {
  if (window->users.fetch_sub(1, std::memory_order_acq_rel) != 1) return;
  const std::shared_ptr<const window_pool> pool = std::move(window->pool);
  std::unique_ptr<row_window> unused(window);
  const std::lock_guard lock(pool->mutex_);
  if (pool->idle_count_ < most_idle_windows) pool->make_idle(std::move(unused));
}

void window_pool::make_idle(std::unique_ptr<row_window> window) const noexcept {
  window->next_idle = std::move(idle_);
  idle_ = std::move(window);
  ++idle_count_;
}

void window_pool::stock(std::size_t windows) const {
  const std::lock_guard lock(mutex_);
  while (idle_count_ < windows) make_idle(make_window());
}

void window_pool::read(row_window& window, const integer& first, std::size_t size) const {
  const std::size_t entries = size * window.width;
  const rows_out out = window.in_bytes ? rows_out(window.top()) : rows_out(window.storage.data());
  if (window.in_bytes && !renamed_.empty() && renamed_.size() <= kernels::most_symbols) {
    std::array<std::uint8_t, block_bytes> slots;
    std::array<std::uint8_t, kernels::most_symbols + kernels::padding> symbols{};
    window.source.read(first, slots.data(), size);
    std::ranges::copy(renamed_, symbols.begin());
    kernels::active().relabel({slots.data(), entries}, {symbols.data(), renamed_.size()}, out);
    return;
  }
  window.source.read(first, out, size);
  out.visit([&]<class T>(T* data) {
    for (T* entry = data; !starts_.empty() && entry != data + entries;) {
      for (const std::uint32_t start : starts_) *entry++ += static_cast<T>(start);
    }
    if (renamed_.empty()) return;
    for (T& entry : std::span{data, entries}) entry = static_cast<T>(renamed_[entry]);
  });
}

void window_pool::load(row_window& window, const integer& first, std::size_t size) const {
  if (size > 0) read(window, first, size);
  window.first = first;
  window.quick_items = size > 0 && window.in_bytes ? borrowed_items_ : nullptr;
  window.last = size == 0 ? nullptr : window.top() + ((size - 1) * window.stride);
}

window_place window_pool::open(const integer& index) const {
  window_user window = acquire();
  const bool at_end = index == count_of(rows_);
  // A loop asks for its end after its start, and that takes one more.
  if (rows_.width() <= most_byte_width) stock(spare_windows + (at_end ? 0 : 1));
  load(*window, index, at_end ? 0 : 1);
  const std::uint8_t* row = window->last;
  return {.window = window.release(), .row = row};
}

window_place window_pool::move(window_place from, std::ptrdiff_t distance) {
  const window_pool& pool = *from.window->pool;
  const std::size_t stride = from.window->stride;
  std::size_t held = 0;
  if (from.row != nullptr) {
    const std::uint8_t* top = from.window->top();
    held = (static_cast<std::size_t>(from.window->last - top) / stride) + 1;
    // A negative sum wraps to a large one.
    const std::size_t at =
        (static_cast<std::size_t>(from.row - top) / stride) + static_cast<std::size_t>(distance);
    if (at < held) return {.window = from.window, .row = top + (at * stride)};
  }
  const integer& count = count_of(pool.rows_);
  const integer target = index_of(from) + distance;
  if (target != count) check_index(target, count);

  // Windows grow as stepping goes on either way, so a few steps after a jump cost only a few rows.
  const bool stepping = distance == 1 || distance == -1;
  const std::size_t wanted =
      std::clamp<std::size_t>(stepping ? 2 * held : 1, 1, capacity_of(*from.window, pool.rows_));
  const std::size_t behind = distance < 0 ? at_most(target, wanted - 1) : 0;
  const std::size_t size = at_most(count - target + behind, distance < 0 ? behind + 1 : wanted);

  // Always another window, so that `from` is whole if making the rows throws.
  window_user window = pool.acquire();
  window->source = from.window->source;
  pool.load(*window, target - behind, size);
  release(from.window);
  const std::uint8_t* row = size == 0 ? nullptr : window->top() + (behind * stride);
  return {.window = window.release(), .row = row};
}

integer window_pool::index_of(window_place place) {
  if (place.window == nullptr) return 0;
  if (place.row == nullptr) return place.window->first;
  const auto offset = static_cast<std::size_t>(place.row - place.window->top());
  return place.window->first + (offset / place.window->stride);
}

std::strong_ordering window_pool::compare(window_place left, window_place right) {
  return index_of(left) <=> index_of(right);
}

std::ptrdiff_t window_pool::checked_distance(const integer& rows) {
  const integer size = rows < 0 ? -rows : rows;
  if (size > PTRDIFF_MAX) {
    fail<std::length_error>("a size or distance of ", size, " rows does not fit std::ptrdiff_t",
                            advice("use count(), slice() and reversed(), which work at any size"));
  }
  const auto held = static_cast<std::ptrdiff_t>(size.to_uint64());
  return rows < 0 ? -held : held;
}

void window_pool::refuse_end(window_place place) {
  fail_index(index_of(place), index_of(place));
}

}  // namespace permdex::detail
