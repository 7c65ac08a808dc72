#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "output/sink.hpp"
#include "subject.hpp"

namespace permdex::cli {

/// The quick twin of parsing a row and ranking it, for lines just as `list` writes them, of a few
/// short items that all differ. It leaves any other line, and any mistake, to the plain way.
class quick_ranker {
 public:
  quick_ranker(const subject& source, const options& given);

  /// Returns whether it has written the line's index.
  bool write_rank(std::string_view line, sink& out);

 private:
  struct slot {
    std::uint64_t text = 0;
    std::uint8_t entry = 0;
  };
  static constexpr unsigned slot_bits = 11;

  slot& slot_of(std::uint64_t text) {
    std::size_t at = (text * 0x9E3779B97F4A7C15) >> (64 - slot_bits);
    while (slots_[at].text != text && slots_[at].text != 0) at = (at + 1) % slots_.size();
    return slots_[at];
  }

  const space& rows_;
  std::uint64_t first_;
  /// 0 if each item is one byte, with nothing between.
  char separator_ = 0;
  std::vector<slot> slots_;
  std::vector<std::uint8_t> row_;
};

}  // namespace permdex::cli
