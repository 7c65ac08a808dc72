#pragma once

#include <string>
#include <utility>

#include "internal/internal.hpp"

// The choices that settle how input is read. One with no words is for an interface that offers it.
namespace permdex::input::remedies {

using internal::remedy;
using internal::remedies::by_value;

inline remedy header() {
  return {"header", ""};
}
inline remedy no_header() {
  return {"no_header", ""};
}
inline remedy all_rows() {
  return {"all_rows", ""};
}
inline remedy keep_hidden() {
  return {"keep_hidden", ""};
}
inline remedy skip_hidden() {
  return {"skip_hidden", ""};
}
inline remedy exact_keys() {
  return {"exact_keys", ""};
}
inline remedy loose_keys() {
  return {"loose_keys", ""};
}
/// With the usual one.
inline remedy encoding() {
  return {"encoding", "", "windows-1252"};
}
/// With the names, as a set.
inline remedy omit(std::string names) {
  return {"omit", "", std::move(names)};
}
inline remedy sheet() {
  return {"sheet", ""};
}
/// With one that would do.
inline remedy column(std::string name) {
  return {"column", "", std::move(name)};
}
/// The same, by its place under a header.
inline remedy numbered_column(std::size_t number) {
  return {"numbered_column", "", std::to_string(number)};
}
inline remedy whole_table() {
  return {"whole_table", ""};
}
inline remedy use_columns() {
  return {"use_columns", ""};
}
inline remedy name_groups() {
  return {"name_groups", "give them names"};
}
inline remedy by_position() {
  return {"by_position", "let equal items count separately"};
}
inline remedy beside() {
  return {"beside", ""};
}
inline remedy charset(std::string digit) {
  return {"charset", "", std::move(digit)};
}

}  // namespace permdex::input::remedies
