#include "families/empty.hpp"

#include "arithmetic/range_checks.hpp"
#include "numbering/jobs.hpp"

namespace permdex::detail {
namespace {

class empty final : public numbering, public stepper {
 public:
  empty(std::uint32_t symbols, std::size_t width) : numbering(symbols, width, 0), stepper(this) {}

  void unrank(const integer& index, rows_out /*row*/) const override { fail_index(index, 0); }
  [[nodiscard]] integer rank(rows_in /*row*/) const override {
    fail<std::invalid_argument>("the row is not in the space: there are no arrangements");
  }
  /// The width can be past any limit.
  [[nodiscard]] std::size_t state_size() const override { return 0; }
};

class left_over final : public numbering {
 public:
  explicit left_over(const description& shape)
      : numbering(shape.symbols(), shape.width, std::nullopt), plan_(shape.groups) {}

  void unrank(const integer& /*index*/, rows_out /*row*/) const override { plan_->check_has_all(); }
  [[nodiscard]] integer rank(rows_in /*row*/) const override { return big_count(); }

 private:
  [[nodiscard]] integer big_count() const override {
    plan_->check_has_all();
    return 0;
  }

  std::shared_ptr<const group_plan> plan_;
};

}  // namespace

std::shared_ptr<const numbering> make_left_over(const description& shape) {
  return std::make_shared<left_over>(shape);
}

std::shared_ptr<const numbering> make_empty(const description& shape) {
  return std::make_shared<empty>(shape.symbols(), shape.width);
}

}  // namespace permdex::detail
