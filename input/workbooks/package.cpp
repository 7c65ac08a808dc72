#include "input/workbooks/package.hpp"

#include <minizip/unzip.h>

#include <algorithm>
#include <filesystem>

#include "input/text/input_limits.hpp"

namespace permdex::input {
namespace {

/// Old workbooks and encrypted ones are both compound files. Only the second has this stream.
void refuse_if_not_zip(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("PK")) return;
  if (bytes.find("E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e"sv) != std::string_view::npos)
    refuse("the workbook is encrypted: open it in a spreadsheet, and save it with no password");
  refuse("it is an old .xls workbook: open it in a spreadsheet, and save it as .xlsx or CSV");
}

unzFile open_zip(package::cursor& source) {
  using cursor = package::cursor;
  refuse_if_not_zip(source.bytes);
  zlib_filefunc64_def calls{};
  calls.opaque = &source;
  calls.zopen64_file = [](void* own, const void* /*name*/, int /*mode*/) { return own; };
  calls.zread_file = [](void* own, void* /*stream*/, void* buffer, uLong size) {
    cursor& from = *static_cast<cursor*>(own);
    const std::size_t copied = from.bytes.copy(static_cast<char*>(buffer), size, from.at);
    from.at += copied;
    return static_cast<uLong>(copied);
  };
  calls.ztell64_file = [](void* own, void* /*stream*/) -> ZPOS64_T {
    return static_cast<cursor*>(own)->at;
  };
  calls.zseek64_file = [](void* own, void* /*stream*/, ZPOS64_T offset, int origin) {
    cursor& from = *static_cast<cursor*>(own);
    if (origin == ZLIB_FILEFUNC_SEEK_CUR) offset += from.at;
    if (origin == ZLIB_FILEFUNC_SEEK_END) offset += from.bytes.size();
    from.at = std::min<std::uint64_t>(offset, from.bytes.size());
    return from.at == offset ? 0L : -1L;
  };
  calls.zclose_file = calls.zerror_file = [](void* /*own*/, void* /*stream*/) { return 0; };
  return unzOpen2_64("", &calls);
}

}  // namespace

package::package(std::string_view bytes) : source_{bytes}, zip_(open_zip(source_), unzClose) {
  if (!zip_) refuse_damaged("it is cut short, or its list of parts is broken");
  if (find("mimetype")) refuse("it is an OpenDocument file: save it as .xlsx or CSV");
  if (!find("_rels/.rels")) refuse("it is a zip archive, not a workbook: unpack it");
  for (const link& each : links_of("")) {
    if (each.kind == "officeDocument") workbook_path_ = each.path;
  }
  if (workbook_path_.ends_with(".bin")) refuse("it is a binary workbook: save it as .xlsx or CSV");
}

bool package::find(const std::string& path) const {
  constexpr int in_any_case = 2;
  return unzLocateFile(zip_.get(), path.c_str(), in_any_case) == UNZ_OK;
}

package::part package::read(const std::string& path) {
  unz_file_info64 facts{};
  if (!find(path) ||
      unzGetCurrentFileInfo64(zip_.get(), &facts, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK)
    refuse_damaged("its part ", quote(path), " is missing");
  if (facts.uncompressed_size > input_limits::file_bytes - unpacked_)
    refuse("the workbook unpacks to more than the limit of ", input_limits::file_bytes,
           " bytes: save the sheet as CSV");
  unpacked_ += facts.uncompressed_size;
  part made{std::vector<char>(facts.uncompressed_size), {}};
  const auto size = static_cast<unsigned>(made.bytes.size());
  // Closing compares the checksum.
  if (unzOpenCurrentFile(zip_.get()) != UNZ_OK ||
      unzReadCurrentFile(zip_.get(), made.bytes.data(), size) != static_cast<int>(size) ||
      unzCloseCurrentFile(zip_.get()) != UNZ_OK)
    refuse_damaged("its part ", quote(path), " does not unpack");
  if (!made.document.load_buffer_inplace(
          made.bytes.data(), size,
          pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata))
    refuse_damaged("its part ", quote(path), " is not XML");
  return made;
}

std::vector<package::link> package::links_of(const std::string& path) {
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  const part list = read(join(folder, "_rels/", path.substr(folder.size()), ".rels"));
  std::vector<link> links;
  for (const pugi::xml_node each : list.root()) {
    const std::string type = each.attribute("Type").value();
    const std::string target = each.attribute("Target").value();
    const std::filesystem::path whole =
        target.starts_with('/') ? target.substr(1) : folder + target;
    links.push_back({each.attribute("Id").value(), type.substr(type.rfind('/') + 1),
                     whole.lexically_normal().generic_string()});
  }
  return links;
}

}  // namespace permdex::input
