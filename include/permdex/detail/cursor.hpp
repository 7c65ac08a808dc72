#pragma once

#include <permdex/detail/api.hpp>
#include <permdex/detail/walker.hpp>
#include <permdex/space.hpp>

namespace permdex::detail {

/// A place between two rows of a space: the calculator, in positions.
class PERMDEX_API cursor {
 public:
  explicit cursor(const space& rows) : rows_(rows), walker_(rows_), count_(rows_.count()) {}

  [[nodiscard]] const integer& position() const noexcept { return position_; }

  /// Each crosses one row and writes it, or returns false if there is none.
  bool next(row_buffer& row) {
    if (position_ == count_) return false;
    read(position_, row);
    ++position_;
    return true;
  }
  bool prev(row_buffer& row) {
    if (position_ == 0) return false;
    read(position_ - 1, row);
    --position_;
    return true;
  }

  void reset() noexcept { position_ = 0; }
  void set_next(const integer& index);

 private:
  void read(const integer& index, row_buffer& row) {
    row.reset(rows_.width());
    walker_.read(index, row.data(), 1);
  }

  space rows_;
  walker walker_;
  integer count_;
  integer position_;
};

}  // namespace permdex::detail
