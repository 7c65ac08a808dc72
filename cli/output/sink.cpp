#include "output/sink.hpp"

#include <system_error>
#include <utility>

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
    : path_(given.output == "-" ? std::nullopt : given.output),
      name_(path_ ? quote(*path_) : "standard output") {
  const file_facts existing =
      path_ ? system::facts_of(*path_) : system::file::standard_output().facts();
  if (existing.is == file_facts::folder) refuse(name_, " is a folder: give -o a file name");
  is_file_ = existing.is == file_facts::missing || existing.is == file_facts::regular;
  if (given.resume && (!path_ || !is_file_))
    refuse("--resume cannot read back ", name_, ": give -o a file");
  // A device or a pipe has no contents to lose.
  is_piped_ = existing.is == file_facts::pipe;
  is_terminal_ = existing.is == file_facts::device && opened().is_terminal();
  if (existing.is == file_facts::regular) refuse_if_input(existing, name_, given);
  if (is_file_ && path_) plan_file(given, existing);
  const bool follows_text = path_ ? adds_to_text() : is_file_ && existing.size > 0;
  lacks_mark_ = given.bom && !is_terminal_ && !follows_text;
}

void sink::plan_file(const options& given, const file_facts& existing) {
  if (!given.force) access_ = given.append ? access::append : access::create;
  if (given.resume) access_ = access::read_and_write;
  must_empty_ = given.force;
  if (existing.is == file_facts::missing) return;
  if (access_ == access::create) {
    refuse(name_, " exists: use --force to replace it, ",
           given.command == "list" ? "--resume to finish it, " : "", "or --append to add to it");
  }
  // Locked now, so that nothing changes it between these checks and the first row.
  const std::uint64_t size = opened().facts().size;
  earlier_size_ = given.append ? size : 0;
  if (const std::string last = earlier_text(1); !last.empty() && last != "\n") {
    refuse(name_, " ends in the middle of a line: ",
           given.command == "list" ? "run the command that wrote it with --resume"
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
  const system::file file =
      or_fail_with("cannot open", name_, [&] { return system::file::open(*path_, access_); });
  if (is_file_ && !file.try_lock())
    refuse(name_, " is being written by another run: wait for that to end");
  if (access_ == access::read_and_write) earlier_.emplace(file, *path_);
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
  if (std::exchange(lacks_mark_, false)) write_out("\xEF\xBB\xBF");
  write_out(text);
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
  start_writing();
  flush();
  if (earlier_) earlier_->expect_end();
  close_early();
}

void sink::close_early() {
  const system::file& file = start_writing();
  flush();
  or_fail_with("cannot write to", name_, [&] { file.close(); });
}

}  // namespace permdex::cli
