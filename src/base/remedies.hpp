#pragma once

#include "base/message.hpp"

// The library's remedies that each interface asks for in its own way.
namespace permdex::detail::remedies {

inline remedy approximate() {
  return {"approximate", "ask for an approximate draw"};
}
inline remedy search() {
  return {"search", "ask for an approximate search"};
}
inline remedy first_rows() {
  return {"first_rows", "walk the first rows"};
}
inline remedy nearest() {
  return {"nearest", "ask for the nearest"};
}
inline remedy sit_out() {
  return {"sit_out", "plan rounds in which those sit out"};
}
/// The family in which equal items are one.
inline remedy by_value(std::string_view family) {
  return {"by_value", join("use ", family), std::string(family)};
}

}  // namespace permdex::detail::remedies
