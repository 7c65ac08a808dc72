#include "output/sink.hpp"

#include <system_error>
#include <utility>

#include "input/text/input_limits.hpp"
#include "input/workbooks/workbook.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

using system::file_facts;
using access = system::file::access;

void refuse_if_input(const file_facts& output, const std::string& name, const options& given) {
  for (const std::string& path : given.input_paths()) {
    const file_facts input =
        path == "-" ? system::file::standard_input().facts() : system::facts_of(path);
    if (!input.is_same_file(output)) continue;
    refuse(name, " is also ", path == "-" ? "standard input" : "the input " + quote(path),
           ": write to another file");
  }
}

}  // namespace

sink::sink(const options& given)
    : given_(given),
      path_(given.output == "-" ? std::nullopt : given.output),
      name_(path_ ? quote(*path_) : "standard output") {
  if (given.writes_workbook()) cells_.emplace();
  if (given.output_each) return;
  const file_facts existing =
      path_ ? system::facts_of(*path_) : system::file::standard_output().facts();
  is_file_ = existing.is == file_facts::missing || existing.is == file_facts::regular;
  // A device or a pipe has no contents to lose.
  is_piped_ = existing.is == file_facts::pipe;
  is_terminal_ = existing.is == file_facts::device && opened().is_terminal();
  if (cells_) check_workbook();
  refuse_unless_writable(existing, name_);
  if (given.resume && (!path_ || !is_file_))
    refuse("--resume cannot read back ", name_, ": give -o a file");
  if (is_file_ && path_) plan_file(existing);
  const bool follows_text = path_ ? adds_to_text() : is_file_ && existing.size > 0;
  lacks_mark_ = given.bom && !is_terminal_ && !follows_text;
}

void sink::check_workbook() const {
  if (given_.command == "check" || given_.command == "explain" || given_.plot)
    refuse(given_.plot ? "--plot" : given_.command, " writes text, not a workbook: ",
           given_.format == "xlsx" && !given_.reads_rows() ? "leave out --format"
                                                           : "give -o another name");
  if (given_.append || given_.resume)
    refuse(given_.append ? "--append" : "--resume",
           " cannot add to a workbook: write a new one, or use --format csv and a .csv");
  if (is_terminal_) refuse("a workbook is not text for a terminal: add -o NAME.xlsx");
}

void sink::refuse_unless_writable(const file_facts& existing, const std::string& name) const {
  if (existing.is == file_facts::folder)
    refuse(name, " is a folder: give ", series_ ? "--output-each" : "-o", " a file name");
  if (existing.is != file_facts::regular) return;
  refuse_if_input(existing, name, given_);
  if ((!path_ && !series_) || given_.force || given_.append || given_.resume) return;
  if (series_ || cells_) refuse(name, " exists: use --force to replace it, or another name");
  refuse(name, " exists: use --force to replace it, ",
         given_.command == "list" ? "--resume to finish it, " : "", "or --append to add to it");
}

void sink::plan_series(const file_series& files) {
  series_ = files;
  for (std::uint64_t which = 0; which < files.size(); ++which) {
    const std::string path = files.name(which);
    refuse_unless_writable(system::facts_of(path), quote(path));
    const std::string folder = path.substr(0, path.rfind('/') + 1);
    if (!folder.empty() && system::facts_of(folder).is != file_facts::folder)
      refuse("there is no folder ", quote(folder), " for ", quote(path), ": make it first");
  }
}

void sink::start_next_file() {
  if (path_) close();
  file_.reset();
  replacement_.reset();
  path_ = series_.value().name(files_started_++);
  name_ = quote(*path_);
  lacks_mark_ = given_.bom;
  const file_facts existing = system::facts_of(*path_);
  is_file_ = existing.is == file_facts::missing || existing.is == file_facts::regular;
  access_ = access::write;
  if (is_file_) plan_file(existing);
}

void sink::plan_file(const file_facts& existing) {
  if (!given_.force) access_ = given_.append ? access::append : access::create;
  if (given_.resume) access_ = access::read_and_write;
  must_empty_ = given_.force;
  if (existing.is == file_facts::missing) return;
  // Locked now, so that nothing changes it between these checks and the first row.
  const std::uint64_t size = opened().facts().size;
  if (given_.force ? size > 0 : given_.resume && replacement::is_under_way(*path_)) {
    replacement_.emplace(*path_, *std::exchange(file_, std::nullopt));
    earlier_.reset();
    must_empty_ = false;
  }
  earlier_size_ = given_.append ? size : 0;
  if (const std::string last = earlier_text(1); !last.empty() && last != "\n") {
    refuse(name_, " ends in the middle of a line: ",
           given_.command == "list" ? "run the command that wrote it with --resume"
                                    : "remove that line, then --append");
  }
}

std::string sink::earlier_text(std::size_t most) const {
  std::string text(std::min<std::uint64_t>(most, earlier_size_), 0);
  if (text.empty()) return text;
  try {
    const system::file file = system::file::open(*path_, access::read);
    file.seek(earlier_size_ - text.size());
    text.resize(file.read(text));
    return text;
  } catch (const std::system_error&) {
    // A file that can only be written to is still appended to.
    return "";
  }
}

const system::file& sink::opened() {
  if (file_) return *file_;
  if (!path_) return file_.emplace(system::file::standard_output());
  const std::string& path = replacement_ ? replacement_->part_path() : *path_;
  const system::file file = or_fail_with("cannot open", quote(path), [&] {
    if (!replacement_) return system::file::open(path, access_);
    return given_.resume ? replacement_->resume() : replacement_->start();
  });
  if (is_file_ && !file.try_lock())
    refuse(name_, " is being written by another run: wait for that to end");
  if (access_ == access::read_and_write) earlier_.emplace(file, path);
  return file_.emplace(file);
}

const system::file& sink::start_writing() {
  const system::file& file = opened();
  if (std::exchange(must_empty_, false))
    or_fail_with("cannot write to", name_, [&] { file.cut(0); });
  return file;
}

void sink::flush() {
  // Emptied first, so that nothing is written twice after a failure.
  const std::string_view text{buffer_.data(), std::exchange(used_, 0)};
  if (text.empty()) return;
  if (cells_) return hold_cells(text);
  if (std::exchange(lacks_mark_, false)) write_out("\xEF\xBB\xBF");
  write_out(text);
}

void sink::hold_cells(std::string_view text) {
  for (const char letter : text) {
    if (letter == '"') is_in_quotes_ = !is_in_quotes_;
    sheet_rows_ += letter == '\n' && !is_in_quotes_ ? 1 : 0;
  }
  if (sheet_rows_ > input_limits::sheet_rows ||
      cells_.value().append(text).size() > input_limits::file_bytes)
    refuse("a sheet takes at most ", input_limits::sheet_rows, " rows, and ",
           input_limits::file_bytes, " bytes: ask for fewer, or write CSV");
}

void sink::write_out(std::string_view text) {
  const system::file& file = start_writing();
  if (earlier_ && !earlier_->is_passed()) text = earlier_->pass_over(text);
  while (!text.empty()) {
    if (lost_lines_ > 0 || (!is_file_ && system::is_interrupt_overdue())) {
      lost_lines_ += static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
      return;
    }
    text.remove_prefix(or_fail_with("cannot write to", name_, [&] { return file.write(text); }));
  }
}

void sink::finish() {
  if (access_ == access::read_and_write) start_writing();
  flush();
  if (earlier_) earlier_->expect_end();
  close();
}

void sink::write_workbook() {
  const std::string bytes = workbook_of(std::exchange(*cells_, ""));
  sheet_rows_ = 0;
  // Part of a workbook is of no use, so this moment is neither cut short nor left half done.
  system::defer_interrupts();
  const bool is_new = path_ && is_file_ && !file_ && !replacement_;
  const system::file& file = start_writing();
  try {
    write_out(bytes);
  } catch (const std::system_error&) {
    if (path_ && is_file_) file.cut(0);
    if (is_new) system::remove_file(*path_);
    throw;
  }
}

void sink::close() {
  if (given_.output_each && !path_) return;
  flush();
  if (cells_) write_workbook();
  const system::file& file = start_writing();
  or_fail_with("cannot write to", name_, [&] {
    file.close();
    if (replacement_) replacement_->complete();
  });
}

std::string sink::close_early() {
  if (!replacement_ || series_) {
    close();
    return "";
  }
  std::string as_it_was = join(name_, " is as it was");
  if (can_only_start_again()) {
    replacement_->discard();
    return as_it_was;
  }
  const system::file& file = start_writing();
  or_fail_with("cannot write to", name_, [&] { file.close(); });
  replacement_->keep();
  return join(as_it_was, ", and the new rows are in ", quote(replacement_->part_path()));
}

}  // namespace permdex::cli
