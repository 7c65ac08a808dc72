#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <pugixml.hpp>

#include "input/text/messages.hpp"
#include "input/workbooks/memory_file.hpp"

namespace permdex::input {

template <class... Parts>
[[noreturn]] void refuse_damaged(const Parts&... cause) {
  refuse("the workbook is damaged: ", cause..., "; open it in a spreadsheet, and save it again");
}

/// Without its prefix, which each program chooses for itself.
inline std::string_view local_name(const char* name) {
  const std::string_view whole = name;
  return whole.substr(whole.find(':') + 1);
}

/// The first with this local name, or an empty node.
inline pugi::xml_node child_of(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node each) { return local_name(each.name()) == name; });
}

/// The zip archive of XML parts that a workbook is.
class package {
 public:
  struct part {
    /// What the document points into.
    std::vector<char> bytes;
    pugi::xml_document document;

    [[nodiscard]] pugi::xml_node root() const { return document.document_element(); }
  };
  struct link {
    std::string id;
    /// The last word of its type, such as `worksheet`.
    std::string kind;
    std::string path;
  };

  /// The bytes must outlive this. Refuses any other kind of file, and says which it is.
  explicit package(std::string_view bytes);
  package(const package&) = delete;
  package& operator=(const package&) = delete;
  ~package() = default;

  [[nodiscard]] const std::string& workbook_path() const { return workbook_path_; }
  /// Refuses a part that would take the total past the limit, before it unpacks any of it.
  part read(const std::string& path);
  std::vector<link> links_of(const std::string& path);

 private:
  [[nodiscard]] bool find(const std::string& path) const;

  memory_file source_;
  std::unique_ptr<void, int (*)(void*)> zip_;
  /// Where each part is, by its plain name.
  std::map<std::string, unz64_file_pos> parts_;
  std::uint64_t unpacked_ = 0;
  std::string workbook_path_;
};

}  // namespace permdex::input
