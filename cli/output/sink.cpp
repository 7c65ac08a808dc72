#include "output/sink.hpp"

#include <fcntl.h>
#include <poll.h>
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

bool is_standard_input(const struct stat& file) {
  struct stat input{};
  return fstat(STDIN_FILENO, &input) == 0 && input.st_dev == file.st_dev &&
         input.st_ino == file.st_ino;
}

}  // namespace

sink::sink(const options& given) : path_(given.output == "-" ? std::nullopt : given.output) {
  // A file-size limit is a failed write like any other.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  if (!path_) return;
  struct stat existing{};
  const bool exists = stat(path_->c_str(), &existing) == 0;
  if (exists && S_ISDIR(existing.st_mode))
    refuse(quote(*path_), " is a folder: give -o a file name");
  // A device or a pipe has no contents to lose.
  if (exists && !S_ISREG(existing.st_mode)) return;
  if (exists && !given.force && !given.append) {
    refuse(quote(*path_), " exists: use --force to replace it, or --append to continue it");
  }
  if (exists && given.streams() && is_standard_input(existing)) {
    refuse(quote(*path_), " is also standard input: write to another file");
  }
  if (exists && given.append && ends_in_mid_line(*path_)) {
    refuse(quote(*path_), " ends in the middle of a line: remove or end that line, then --append");
  }
  open_flags_ = O_CREAT | (given.append ? O_APPEND : 0) | (given.force ? O_TRUNC : 0) |
                (given.append || given.force ? 0 : O_EXCL);
}

void sink::open_once() {
  if (file_ >= 0) return;
  file_ = path_ ? open(path_->c_str(), O_WRONLY | O_CLOEXEC | open_flags_, 0666) : STDOUT_FILENO;
  if (file_ < 0) fail("cannot open ");
#ifdef F_SETPIPE_SZ
  // A larger pipe lets both ends work at once. It fails harmlessly on anything else.
  fcntl(file_, F_SETPIPE_SZ, 1 << 20);
#endif
}

void sink::flush() {
  // Emptied first, so that nothing is written twice after a failure.
  std::string_view left{buffer_.data(), std::exchange(used_, 0)};
  while (!left.empty()) {
    open_once();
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
  open_once();
  flush();
  if (close(file_) != 0) fail("cannot write to ");
}

bool sink::is_terminal() const {
  return !path_ && isatty(STDOUT_FILENO) != 0;
}

void sink::fail(std::string_view action) const {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(),
                          join(action, path_ ? quote(*path_) : "standard output"));
}

}  // namespace permdex::cli
