#include "base/errors.hpp"
#include "families/families.hpp"

namespace permdex::detail {
namespace {

class empty final : public numbering {
 public:
  empty(std::uint32_t symbols, std::size_t width) : numbering(symbols, width, 0) {}

  void unrank(const integer& index, rows_out /*row*/) const override { fail_index(index, 0); }
  [[nodiscard]] integer rank(rows_in /*row*/) const override {
    fail<std::invalid_argument>("the row is not in the space: there are no arrangements");
  }
  void draw(word_source /*words*/, rows_out /*row*/) const override { fail_index(0, 0); }
  [[nodiscard]] std::size_t state_size() const override { return 0; }
  void step(row_span /*state*/, bool /*forward*/) const override { fail_index(0, 0); }
  [[nodiscard]] bool is_lexicographic() const override { return true; }

 private:
  [[nodiscard]] integer big_count() const override { return 0; }
};

}  // namespace

std::shared_ptr<const numbering> make_empty(std::uint32_t symbols, std::size_t width) {
  return std::make_shared<empty>(symbols, width);
}

}  // namespace permdex::detail
