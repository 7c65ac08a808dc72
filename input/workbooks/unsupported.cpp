// In place of this folder's other sources, where their libraries are missing.

#include "input/text/messages.hpp"
#include "input/workbooks/workbook.hpp"

namespace permdex::input {
namespace {

[[noreturn]] void refuse_workbooks() {
  refuse("this permdex was built without pugixml, minizip or zlib, which .xlsx needs: ",
         "use CSV, or install those and build it again");
}

}  // namespace

worksheet read_worksheet(std::string_view /*bytes*/, const std::string& /*name*/,
                         const sheet_choice& /*choice*/) {
  refuse_workbooks();
}

std::string workbook_of(std::string_view /*typed_cells*/) {
  refuse_workbooks();
}

}  // namespace permdex::input
