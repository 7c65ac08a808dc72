#include "input/rules/rule_forms.hpp"

#include <algorithm>
#include <optional>
#include <vector>

namespace permdex::input {
namespace {

std::optional<rule_form> form_of(const internal::rule_kind* kind) {
  using enum internal::rule_kind::takes;
  // These are written as blocks and apart.
  if (kind->name.starts_with("key_")) return std::nullopt;
  std::string name(kind->name);
  std::ranges::replace(name, '_', '-');
  const bool takes_keys =
      kind->view != internal::rule_kind::sees::symbols || kind->arguments == labels;
  const auto form = [&](const char* arguments, std::size_t least, std::size_t most) {
    return rule_form{kind,  name, name + arguments + (takes_keys ? " [by COLUMN]" : ""),
                     least, most, takes_keys};
  };
  switch (kind->arguments) {
    case nothing:
      return form("", 0, 0);
    case place_and_item:
      return form(" PLACE ITEM", 1, 1);
    case place_and_set:
      return form(" PLACES ITEM...", 1, SIZE_MAX);
    case set:
    case items:
    case sequence:
      return form(" ITEM...", 1, SIZE_MAX);
    case row:
      return form(kind->keeps == nullptr ? " COLUMN..." : " ITEM...|COLUMN", 1, SIZE_MAX);
    case pair:
      return form(" ITEM ITEM", 2, 2);
    case labels:
      return form(" LABEL...", 1, SIZE_MAX);
    case flag:
      return form(" [different]", 0, 0);
    case size:
      return form(" [K]", 0, 0);
    case range:
      return form(" RANGE", 0, 0);
    case range_and_pair:
      return form(" RANGE ITEM ITEM", 2, 2);
    case size_and_set:
      return form(" N [ITEM...]", 0, SIZE_MAX);
    case range_and_set:
      return form(" RANGE [ITEM...] [in PLACES]", 0, SIZE_MAX);
    case range_and_weights:
      return form(" RANGE [times WEIGHT...]", 0, 0);
    case places_and_sets:
      return form(" PLACE=ITEM...", 1, SIZE_MAX);
    case table:
      return form(" TABLE", 0, 0);
    case functions:
      break;
  }
  return std::nullopt;
}

}  // namespace

std::span<const rule_form> all_rule_forms() {
  static const std::vector<rule_form> forms = [] {
    std::vector<rule_form> found;
    for (const internal::rule_kind* kind : internal::all_rule_kinds()) {
      if (auto form = form_of(kind)) found.push_back(*std::move(form));
    }
    return found;
  }();
  return forms;
}

}  // namespace permdex::input
