#include "terminal/streams.hpp"

namespace permdex::cli {

text_input open_input(const std::string& path) {
  const std::string name = path == "-" ? "standard input" : quote(path);
  const system::file file = [&] {
    try {
      return path == "-" ? system::file::standard_input()
                         : system::file::open(path, system::file::access::read);
    } catch (const std::system_error& error) {
      refuse("cannot open ", name, ": ", error.code().message());
    }
  }();
  const auto bytes = [file, name](std::span<char> buffer) {
    try {
      return file.read(buffer);
    } catch (const std::system_error& error) {
      if (error.code() == std::errc::is_a_directory) refuse("it is a folder, not a file");
      throw std::system_error(error.code(), "cannot read " + name);
    }
  };
  return {.name = name, .bytes = bytes, .encoding = {}};
}

}  // namespace permdex::cli
