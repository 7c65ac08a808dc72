#include "output/sink.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <fstream>
#include <system_error>
#include <utility>

#include "output/interrupt.hpp"
#include "text/messages.hpp"

namespace permdex::cli {
namespace {

bool ends_in_mid_line(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  char last = '\n';
  file.seekg(-1, std::ios::end).get(last);
  return last != '\n';
}

void refuse_if_input(const struct stat& output, const std::string& name, const options& given) {
  for (const std::string& path : given.input_paths()) {
    struct stat input{};
    const int failed = path == "-" ? fstat(STDIN_FILENO, &input) : stat(path.c_str(), &input);
    if (failed != 0 || input.st_dev != output.st_dev || input.st_ino != output.st_ino) continue;
    refuse(name, " is also ", path == "-" ? "standard input" : "the input " + quote(path),
           ": write to another file");
  }
}

}  // namespace

sink::sink(const options& given)
    : path_(given.output == "-" ? std::nullopt : given.output), resumes_(given.resume) {
  // A file-size limit is a failed write like any other.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  const std::string name = path_ ? quote(*path_) : "standard output";
  struct stat existing{};
  const bool exists =
      (path_ ? stat(path_->c_str(), &existing) : fstat(STDOUT_FILENO, &existing)) == 0;
  if (exists && S_ISDIR(existing.st_mode)) refuse(name, " is a folder: give -o a file name");
  is_file_ = !exists || S_ISREG(existing.st_mode);
  if (resumes_ && (!path_ || !is_file_))
    refuse("--resume cannot read back ", name, ": give -o a file");
  if (!is_file_) {
    // A device or a pipe has no contents to lose.
    is_piped_ = S_ISFIFO(existing.st_mode) || S_ISSOCK(existing.st_mode);
    if (!is_piped_) open_once();
    is_terminal_ = !is_piped_ && isatty(file_) != 0;
    return;
  }
  if (exists) refuse_if_input(existing, name, given);
  if (path_) plan_file(given, exists, exists && existing.st_size > 0);
}

void sink::plan_file(const options& given, bool exists, bool has_text) {
  const std::string name = quote(*path_);
  const bool may_exist = given.force || given.append || given.resume;
  if (exists && !may_exist) {
    refuse(name, " exists: use --force to replace it, ",
           given.command == "list" ? "--resume to finish it, " : "", "or --append to add to it");
  }
  open_flags_ = O_CREAT | (given.append ? O_APPEND : 0) | (may_exist ? 0 : O_EXCL);
  must_empty_ = given.force;
  // Locked now, so that nothing changes it between these checks and the first row.
  if (exists) open_once();
  adds_to_text_ = has_text && given.append;
  if (exists && given.append && ends_in_mid_line(*path_)) {
    refuse(name, " ends in the middle of a line: ",
           given.command == "list" ? "run the command that wrote it with --resume"
                                   : "remove that line, then --append");
  }
}

void sink::open_once() {
  if (file_ >= 0) return;
  const int access = resumes_ ? O_RDWR : O_WRONLY;
  const int file = path_ ? open(path_->c_str(), access | O_CLOEXEC | O_NOCTTY | open_flags_, 0666)
                         : STDOUT_FILENO;
  if (file < 0) fail("cannot open ");
  // Any other failure means that the file system has no locks.
  if (path_ && is_file_ && flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    refuse(quote(*path_), " is being written by another run: wait for that to end");
  if (resumes_) earlier_.emplace(file, *path_);
  file_ = file;
#ifdef F_SETPIPE_SZ
  // A larger pipe lets both ends work at once. It fails harmlessly on anything else.
  fcntl(file_, F_SETPIPE_SZ, 1 << 20);
#endif
}

void sink::start_writing() {
  open_once();
  if (std::exchange(must_empty_, false) && ftruncate(file_, 0) != 0) fail("cannot write to ");
}

void sink::flush() {
  // Emptied first, so that nothing is written twice after a failure.
  std::string_view left{buffer_.data(), std::exchange(used_, 0)};
  if (left.empty()) return;
  start_writing();
  if (earlier_ && !earlier_->is_passed()) left = earlier_->pass_over(left);
  while (!left.empty()) {
    if (lost_lines_ > 0 || (!is_file_ && is_interrupt_overdue())) {
      lost_lines_ += static_cast<std::uint64_t>(std::ranges::count(left, '\n'));
      return;
    }
    const ssize_t written = ::write(file_, left.data(), left.size());
    if (written >= 0) {
      left.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EPIPE) {
      end_by_signal(SIGPIPE);
    } else if (errno == EAGAIN) {
      pollfd writable{.fd = file_, .events = POLLOUT, .revents = 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      fail("cannot write to ");
    }
  }
}

void sink::finish() {
  start_writing();
  flush();
  if (earlier_) earlier_->expect_end();
  close_early();
}

void sink::close_early() {
  start_writing();
  flush();
  if (close(file_) != 0) fail("cannot write to ");
}

void sink::fail(std::string_view action) const {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(),
                          join(action, path_ ? quote(*path_) : "standard output"));
}

}  // namespace permdex::cli
