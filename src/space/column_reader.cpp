#include <permdex/detail/column_reader.hpp>

#include <algorithm>
#include <array>
#include <cstring>
#include <vector>

#include <permdex/detail/row_stream.hpp>
#include <permdex/detail/wide_call.hpp>

#include "numbering/blocks.hpp"
#include "space/selection.hpp"

namespace permdex::detail {

class column_reader::source {
 public:
  explicit source(const space& rows) : rows_(rows), stream_(rows), width_(drawn_width(rows)) {
    const selection& selected = space_access::rows(rows_);
    if (!is_counted(rows_) || rows_.empty()) return;
    if (selected.step() != 1 || !selected.steps().has_blocks()) return;
    selected.whole().check_indexable();
    left_ = rows_.count();
    steps_ = &selected.steps();
    state_.resize(steps_->state_size());
    steps_->start(selected.true_index(0), state_);
  }

  [[nodiscard]] std::size_t width() const { return width_; }

  std::size_t read(rows_out out, std::size_t stride, std::size_t most, bool is_same_buffer) {
    if (!is_same_buffer || constants_.empty()) constants_.assign(width_, {});
    return state_.empty() ? read_by_rows(out, stride, most) : read_block(out, stride, most);
  }

 private:
  /// What a place's column holds, if that is one entry.
  struct constant {
    std::uint32_t entry = 0;
    std::size_t rows = 0;
  };

  void write_constant(std::size_t place, constant wanted, rows_out column) {
    if (constants_[place].entry == wanted.entry && constants_[place].rows >= wanted.rows) return;
    column.visit([wanted]<class T>(T* data) {
    // Past bytes this is no memset, and the loop would cost more than its stores.
#pragma GCC unroll 8
      for (std::size_t r = 0; r < wanted.rows; ++r) data[r] = static_cast<T>(wanted.entry);
    });
    constants_[place] = wanted;
  }

  /// Each place of the window is one shuffle of the pattern's column.
  std::size_t read_block(rows_out out, std::size_t stride, std::size_t most) {
    if (left_ == 0) return 0;
    if (!slots_.empty()) steps_->step(state_, true);
    block run;
    steps_->take_block(state_, at_most(left_, most), run);
    const pattern& moves = *run.moves;
    if (slots_.empty()) {
      slots_.resize((moves.width() * moves.rows()) + kernels::padding);
      kernels::plain().transpose({moves.row(0), moves.width(), moves.width(), moves.rows()},
                                 slots_.data(), moves.rows());
    }
    const std::size_t rows = run.end - run.first;
    std::array<std::uint8_t, kernels::padding> symbols{};
    std::copy_n(run.symbols.begin(), run.symbol_count, symbols.begin());
    const auto write_constants = [&](std::size_t first, std::size_t end) {
      for (std::size_t place = first; place < end; ++place)
        write_constant(place, {state_[place], rows}, out + (place * stride));
    };
    write_constants(0, run.window);
    write_constants(run.window + moves.width(), width_);
    const auto relabel = kernels::active().relabel;
    for (std::size_t moved = 0; moved < moves.width(); ++moved) {
      relabel({&slots_[(moved * moves.rows()) + run.first], rows},
              {symbols.data(), run.symbol_count}, out + ((run.window + moved) * stride));
    }
    left_ -= rows;
    return rows;
  }

  std::size_t read_by_rows(rows_out out, std::size_t stride, std::size_t most) {
    constexpr std::size_t most_entries = 65'536;
    most = std::min(most, std::max<std::size_t>(most_entries / (width_ + 1), 1));
    if (rows_.symbols() > UINT8_MAX + 1) return read_wide_entries(out, stride, most);
    bytes_.resize(std::max(bytes_.size(), (most * width_) + kernels::padding));
    const std::size_t rows = stream_.read(bytes_.data(), most);
    if (rows == 0) return 0;
    const std::size_t shared = shared_places(rows);
    for (std::size_t place = 0; place < shared; ++place)
      write_constant(place, {bytes_[place], rows}, out + (place * stride));
    std::fill(constants_.begin() + static_cast<std::ptrdiff_t>(shared), constants_.end(),
              constant{});
    const kernels::transpose_job job{&bytes_[shared], width_, width_ - shared, rows};
    (out + (shared * stride)).visit([&]<class T>(T* data) {
      if constexpr (sizeof(T) == 1) {
        kernels::active().transpose(job, data, stride);
      } else {
        narrow_columns_.resize(job.places * rows);
        kernels::active().transpose(job, narrow_columns_.data(), rows);
        for (std::size_t place = 0; place < job.places; ++place)
          std::copy_n(&narrow_columns_[place * rows], rows, data + (place * stride));
      }
    });
    return rows;
  }

  /// In lexicographic order, what the first row and the last start with, all between them do.
  [[nodiscard]] std::size_t shared_places(std::size_t rows) const {
    const selection& selected = space_access::rows(rows_);
    if (selected.shape().which != order::lexicographic || !selected.step()) return 0;
    const std::uint8_t* first = bytes_.data();
    return static_cast<std::size_t>(
        std::mismatch(first, first + width_, first + ((rows - 1) * width_)).first - first);
  }

  std::size_t read_wide_entries(rows_out out, std::size_t stride, std::size_t most) {
    entries_.resize(std::max(entries_.size(), (most * width_) + block_padding));
    const std::size_t rows = stream_.read(entries_.data(), most);
    out.visit([&]<class T>(T* data) {
      for (std::size_t place = 0; place < width_; ++place) {
        for (std::size_t r = 0; r < rows; ++r)
          data[(place * stride) + r] = static_cast<T>(entries_[(r * width_) + place]);
      }
    });
    return rows;
  }

  space rows_;
  row_stream stream_;
  std::size_t width_;
  std::vector<constant> constants_;
  // For rows that come in blocks.
  const stepper* steps_ = nullptr;
  std::vector<std::uint32_t> state_;
  std::vector<std::uint8_t> slots_;
  integer left_;
  // For the rest.
  std::vector<std::uint8_t> bytes_;
  std::vector<std::uint8_t> narrow_columns_;
  std::vector<std::uint32_t> entries_;
};

bool uses_avx2() {
  return kernels::active().name.starts_with("avx");
}

column_reader::column_reader(const space& rows) : source_(std::make_unique<source>(rows)) {}
column_reader::~column_reader() = default;

column_layout column_reader::layout(std::size_t element_size, std::size_t most_rows) const {
  constexpr std::size_t line = column_layout::line_bytes;
  constexpr std::size_t cached_bytes = 12'288;
  constexpr std::size_t most_bytes = 1U << 20U;
  // As many as a block of permutations has.
  constexpr std::size_t least_rows = 768;
  const std::size_t row_bytes = std::max<std::size_t>(source_->width() * element_size, 1);
  const std::size_t rows = std::clamp<std::size_t>(
      most_bytes / row_bytes, 1,
      std::clamp(cached_bytes / row_bytes / line * line, least_rows, most_rows));
  // An odd number of lines, so that the columns do not all compete for one set of the cache.
  const std::size_t stride =
      rows < line ? rows : (((rows * element_size / line) + 1) | 1U) * line / element_size;
  return {.rows = rows, .stride = stride, .elements = (stride * source_->width()) + line};
}

std::size_t column_reader::read(rows_out out, std::size_t stride, std::size_t most) {
  return source_->read(out, stride, most, false);
}

std::size_t column_reader::read_again(rows_out out, std::size_t stride, std::size_t most) {
  return source_->read(out, stride, most, true);
}

}  // namespace permdex::detail
