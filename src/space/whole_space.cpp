#include "space/whole_space.hpp"

#include <utility>

#include "families/table.hpp"
#include "random/draws.hpp"
#include "ruled/tabled.hpp"

namespace permdex::detail {

whole_space::whole_space(description shape) : shape_(std::move(shape)) {
  if (shape_.is_ruled()) {
    ruled_.emplace(shape_);
  } else {
    const auto rows = make_numbering(shape_);
    made_.get([&] {
      return worked_numbering(shape_.kind->is_quick ? rows : with_jump_table(rows, shape_));
    });
  }
}

const worked_numbering& whole_space::make() const {
  return made_.get([&] {
    if (const too_large_to_count* earlier = refusal_.peek()) throw *earlier;
    try {
      return worked_numbering(ruled_->count(shape_));
    } catch (const too_large_to_count& error) {
      refusal_.get([&] { return error; });
      throw;
    }
  });
}

void whole_space::draw(word_source words, rows_out row) const {
  if (!ruled_) return made().rows().draw(words, row);
  if (ruled_->draws_by_trying()) return ruled_->draw_by_trying(words, row);
  made().rows().unrank(draw_below(words, made().rows().count()), row);
}

}  // namespace permdex::detail
