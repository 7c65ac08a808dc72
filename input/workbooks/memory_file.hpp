#pragma once

#include <minizip/unzip.h>

#include <algorithm>
#include <cstdint>
#include <exception>
#include <string>
#include <string_view>

namespace permdex::input {

/// Bytes in memory, as a file for minizip to read or to write.
struct memory_file {
  /// They refer to this.
  zlib_filefunc64_def calls() {
    zlib_filefunc64_def made{};
    made.opaque = this;
    made.zopen64_file = [](void* own, const void* /*name*/, int /*mode*/) { return own; };
    made.zread_file = [](void* own, void* /*stream*/, void* buffer, uLong size) {
      memory_file& file = *static_cast<memory_file*>(own);
      const std::size_t copied = file.bytes.copy(static_cast<char*>(buffer), size, file.at);
      file.at += copied;
      return static_cast<uLong>(copied);
    };
    made.zwrite_file = [](void* own, void* /*stream*/, const void* buffer, uLong size) {
      return static_cast<memory_file*>(own)->write({static_cast<const char*>(buffer), size});
    };
    made.ztell64_file = [](void* own, void* /*stream*/) -> ZPOS64_T {
      return static_cast<memory_file*>(own)->at;
    };
    made.zseek64_file = [](void* own, void* /*stream*/, ZPOS64_T offset, int origin) {
      memory_file& file = *static_cast<memory_file*>(own);
      if (origin == ZLIB_FILEFUNC_SEEK_CUR) offset += file.at;
      if (origin == ZLIB_FILEFUNC_SEEK_END) offset += file.bytes.size();
      file.at = std::min<std::uint64_t>(offset, file.bytes.size());
      return file.at == offset ? 0L : -1L;
    };
    made.zclose_file = made.zerror_file = [](void* /*own*/, void* /*stream*/) { return 0; };
    return made;
  }

  /// No exception may pass through minizip, which takes a short write for a failure.
  uLong write(std::string_view more) noexcept {
    try {
      bytes = written.replace(at, more.size(), more);
    } catch (const std::exception&) {
      return 0;
    }
    at += more.size();
    return static_cast<uLong>(more.size());
  }

  std::string_view bytes{};
  std::string written{};
  std::uint64_t at = 0;
};

}  // namespace permdex::input
