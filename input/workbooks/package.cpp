#include "input/workbooks/package.hpp"

#include <algorithm>
#include <array>
#include <cctype>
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

unzFile open_zip(memory_file& source) {
  refuse_if_not_zip(source.bytes);
  zlib_filefunc64_def calls = source.calls();
  return unzOpen2_64("", &calls);
}

/// Some programs write backslashes, and letter case means nothing.
std::string plain_name(std::string_view path) {
  std::string name;
  for (const unsigned char letter : path)
    name += letter == '\\' ? '/' : static_cast<char>(std::tolower(letter));
  return name.erase(0, name.find_first_not_of('/'));
}

/// Where a program offers its own markup or a fallback, puts the fallback in place of both.
void take_fallbacks(pugi::xml_node root) {
  for (const pugi::xpath_node found : root.select_nodes("//*[local-name()='AlternateContent']")) {
    const pugi::xml_node offer = found.node();
    pugi::xml_node taken = child_of(offer, "Fallback");
    if (taken.empty()) taken = child_of(offer, "Choice");
    while (!taken.first_child().empty())
      offer.parent().insert_move_before(taken.first_child(), offer);
    // It is moved out of the way, since other offers may be inside it.
    root.root().append_move(offer);
  }
}

}  // namespace

package::package(std::string_view bytes) : source_{bytes}, zip_(open_zip(source_), unzClose) {
  if (!zip_) refuse_damaged("it is cut short, or its list of parts is broken");
  for (int status = unzGoToFirstFile(zip_.get()); status == UNZ_OK;
       status = unzGoToNextFile(zip_.get())) {
    std::array<char, 1'024> name{};
    unzGetCurrentFileInfo64(zip_.get(), nullptr, name.data(), name.size() - 1, nullptr, 0, nullptr,
                            0);
    unzGetFilePos64(zip_.get(), &parts_[plain_name(name.data())]);
  }
  if (find("mimetype")) refuse("it is an OpenDocument file: save it as .xlsx or CSV");
  if (!find("_rels/.rels")) refuse("it is a zip archive, not a workbook: unpack it");
  for (const link& each : links_of("")) {
    if (each.kind == "officeDocument") workbook_path_ = each.path;
  }
  if (workbook_path_.ends_with(".bin")) refuse("it is a binary workbook: save it as .xlsx or CSV");
}

bool package::find(const std::string& path) const {
  const auto found = parts_.find(plain_name(path));
  return found != parts_.end() && unzGoToFilePos64(zip_.get(), &found->second) == UNZ_OK;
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
  const bool has_offers =
      std::string_view(made.bytes.data(), size).find("AlternateContent") != std::string_view::npos;
  if (!made.document.load_buffer_inplace(
          made.bytes.data(), size,
          pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata))
    refuse_damaged("its part ", quote(path), " is not XML");
  if (has_offers) take_fallbacks(made.root());
  return made;
}

std::vector<package::link> package::links_of(const std::string& path) {
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  const part list = read(join(folder, "_rels/", path.substr(folder.size()), ".rels"));
  std::vector<link> links;
  for (const pugi::xml_node each : list.root()) {
    const std::string type = each.attribute("Type").value();
    std::string target = each.attribute("Target").value();
    std::ranges::replace(target, '\\', '/');
    const std::filesystem::path whole =
        target.starts_with('/') ? target.substr(1) : folder + target;
    links.push_back({each.attribute("Id").value(), type.substr(type.rfind('/') + 1),
                     whole.lexically_normal().generic_string()});
  }
  return links;
}

}  // namespace permdex::input
