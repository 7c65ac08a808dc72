#include "output/earlier_run.hpp"

#include <algorithm>
#include <utility>

#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

constexpr std::size_t compared_bytes = 1 << 17;

bool is_zeros(std::string_view bytes) {
  return bytes.find_first_not_of('\0') == std::string_view::npos;
}

}  // namespace

earlier_run::earlier_run(system::file file, std::string path)
    : file_(file), path_(std::move(path)), buffer_(compared_bytes) {}

std::string_view earlier_run::read_some(std::size_t most) {
  const std::span room{buffer_.data(), std::min(most, buffer_.size())};
  return {room.data(), or_fail_with("cannot read", quote(path_), [&] { return file_.read(room); })};
}

std::string_view earlier_run::pass_over(std::string_view text) {
  while (!text.empty()) {
    std::string_view held = read_some(text.size());
    const std::size_t same =
        text.starts_with(held)
            ? held.size()
            : static_cast<std::size_t>(std::ranges::mismatch(held, text).in1 - held.begin());
    matched_ += same;
    text.remove_prefix(same);
    if (!held.empty() && same == held.size()) continue;

    // A machine that loses power can leave zeros where the last writes should have been.
    for (held.remove_prefix(same); !held.empty(); held = read_some(compared_bytes)) {
      if (!is_zeros(held)) refuse_file("is not what this command writes");
    }
    or_fail_with("cannot write to", quote(path_), [&] { file_.cut(matched_); });
    passed_ = true;
    break;
  }
  return text;
}

void earlier_run::expect_end() {
  if (!passed_ && !read_some(1).empty()) refuse_file("is past the last that this command writes");
}

void earlier_run::refuse_file(std::string_view cause) {
  std::uint64_t line = 1;
  file_.seek(0);
  for (std::uint64_t left = matched_; left > 0;) {
    const std::string_view held = read_some(left);
    line += static_cast<std::uint64_t>(std::ranges::count(held, '\n'));
    left -= held.empty() ? left : held.size();
  }
  refuse("cannot resume ", quote(path_), ": its line ", line, " ", cause,
         ", so it is left as it was; use the command that started it, or another file");
}

}  // namespace permdex::cli
