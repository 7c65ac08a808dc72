#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "system/library.hpp"

namespace permdex::input {

/// A long table is gone through in a random order, which is far quicker in large pages.
template <class List>
void reserve_large(List& list, std::size_t size) {
  List larger;
  larger.reserve(size);
  system::prefer_large_pages(larger.data(), size * sizeof(list[0]));
  larger.assign(list.begin(), list.end());
  list.swap(larger);
}

/// Many texts, end to end in pages that never move.
class text_store {
 public:
  std::string_view keep(std::string_view text) {
    // A mask makes many short lists.
    const std::size_t page_bytes = std::size_t{256} << std::min<std::size_t>(pages_.size(), 12);
    if (pages_.empty() || pages_.back().capacity() - pages_.back().size() < text.size())
      pages_.emplace_back().reserve(std::max(page_bytes, text.size()));
    const std::string_view page = pages_.back().append(text);
    return page.substr(page.size() - text.size());
  }

  /// A whole file's, which is not copied again.
  std::string file;

 private:
  std::vector<std::string> pages_;
};

}  // namespace permdex::input
