#include <fcntl.h>
#include <sys/file.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <system_error>

#include "system/library.hpp"
#include "system/program.hpp"

namespace permdex::system {
namespace {

std::atomic<int> pending = 0;
std::atomic<int> seconds_pending = 0;

[[noreturn]] void fail() {
  throw std::system_error(errno, std::generic_category());
}

[[noreturn]] void end_by_signal(int signal) {
  sigset_t only{};
  sigemptyset(&only);
  sigaddset(&only, signal);
  static_cast<void>(std::signal(signal, SIG_DFL));
  sigprocmask(SIG_UNBLOCK, &only, nullptr);
  static_cast<void>(std::raise(signal));
  std::_Exit(128 + signal);
}

void handle(int signal, void (*handler)(int)) {
  struct sigaction action{};
  action.sa_handler = handler;
  sigfillset(&action.sa_mask);
  sigaction(signal, &action, nullptr);
}

void count_second(int /*signal*/) {
  if (++seconds_pending >= most_seconds_to_stop) end_by_signal(pending);
  alarm(1);
}

// A second signal changes nothing: timeout(1) and others send one signal twice.
void note_interrupt(int signal) {
  if (pending.exchange(signal) != 0) return;
  handle(SIGALRM, count_second);
  alarm(1);
}

file_facts facts_from(int failed, const struct stat& found) {
  if (failed != 0) return {};
  file_facts facts{.is = file_facts::device,
                   .size = static_cast<std::uint64_t>(found.st_size),
                   .identity = {static_cast<std::uint64_t>(found.st_dev), found.st_ino}};
  if (S_ISREG(found.st_mode)) facts.is = file_facts::regular;
  if (S_ISDIR(found.st_mode)) facts.is = file_facts::folder;
  if (S_ISFIFO(found.st_mode) || S_ISSOCK(found.st_mode)) facts.is = file_facts::pipe;
  return facts;
}

/// For a stream that was handed over not blocking. On macOS poll() does not take a terminal.
void wait_for(int descriptor, bool to_write) {
  if (descriptor >= FD_SETSIZE) return;
  fd_set only;
  FD_ZERO(&only);
  FD_SET(descriptor, &only);
  select(descriptor + 1, to_write ? nullptr : &only, to_write ? &only : nullptr, nullptr, nullptr);
}

int descriptor_of(std::intptr_t handle) {
  return static_cast<int>(handle);
}

}  // namespace

std::vector<std::string> start_program(int argc, char** argv) {
  // A file-size limit is a failed write like any other.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  return {argv + 1, argv + argc};
}

file_facts facts_of(const std::string& path) {
  struct stat found{};
  return facts_from(stat(path.c_str(), &found), found);
}

std::string real_path(const std::string& path) {
  const std::unique_ptr<char, void (*)(void*)> found(realpath(path.c_str(), nullptr), std::free);
  return found ? found.get() : path;
}

void replace_file(const std::string& old, const std::string& with) {
  if (std::rename(with.c_str(), old.c_str()) != 0) fail();
}

void remove_file(const std::string& path) {
  unlink(path.c_str());
}

file file::standard_input() {
  return file(STDIN_FILENO);
}

file file::standard_output() {
  widen_pipe(STDOUT_FILENO);
  return file(STDOUT_FILENO);
}

file file::standard_error() {
  return file(STDERR_FILENO);
}

file file::open(const std::string& path, access wanted) {
  constexpr std::array flags{O_RDONLY, O_WRONLY | O_CREAT | O_EXCL, O_WRONLY | O_CREAT,
                             O_WRONLY | O_CREAT | O_APPEND, O_RDWR | O_CREAT};
  const int opened =
      ::open(path.c_str(), flags.at(static_cast<std::size_t>(wanted)) | O_CLOEXEC | O_NOCTTY, 0666);
  if (opened < 0) fail();
  if (wanted != access::read) widen_pipe(opened);
  return file(opened);
}

file file::create_alike(const std::string& path) const {
  struct stat own{};
  if (fstat(descriptor_of(handle_), &own) != 0) fail();
  const int opened = ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  if (opened < 0) fail();
  // Only root can give a file away. What the old group could do is not for another group.
  const bool has_group = fchown(opened, own.st_uid, own.st_gid) == 0 ||
                         fchown(opened, static_cast<uid_t>(-1), own.st_gid) == 0;
  fchmod(opened, own.st_mode & (has_group ? 0777U : 0707U));
  return file(opened);
}

file_facts file::facts() const {
  struct stat found{};
  return facts_from(fstat(descriptor_of(handle_), &found), found);
}

bool file::is_terminal() const {
  return isatty(descriptor_of(handle_)) != 0;
}

bool file::takes_escape_codes() const {
  return is_terminal();
}

std::size_t file::read(std::span<char> buffer) const {
  for (;;) {
    const ssize_t size = ::read(descriptor_of(handle_), buffer.data(), buffer.size());
    if (size >= 0) return static_cast<std::size_t>(size);
    if (errno != EAGAIN && errno != EINTR) fail();
    if (errno == EAGAIN) wait_for(descriptor_of(handle_), false);
  }
}

std::size_t file::write(std::string_view bytes) const {
  const ssize_t size = ::write(descriptor_of(handle_), bytes.data(), bytes.size());
  if (size >= 0) return static_cast<std::size_t>(size);
  if (errno == EPIPE) end_by_signal(SIGPIPE);
  if (errno != EAGAIN && errno != EINTR) fail();
  if (errno == EAGAIN) wait_for(descriptor_of(handle_), true);
  return 0;
}

void file::seek(std::uint64_t offset) const {
  if (lseek(descriptor_of(handle_), static_cast<off_t>(offset), SEEK_SET) < 0) fail();
}

void file::cut(std::uint64_t size) const {
  seek(size);
  if (ftruncate(descriptor_of(handle_), static_cast<off_t>(size)) != 0) fail();
}

bool file::try_lock() const {
  return flock(descriptor_of(handle_), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

void file::close() const {
  if (::close(descriptor_of(handle_)) != 0) fail();
}

void defer_interrupts() {
  for (const int signal : {SIGINT, SIGTERM}) {
    struct sigaction inherited{};
    sigaction(signal, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) handle(signal, note_interrupt);
  }
}

bool is_interrupted() {
  return pending != 0;
}

bool is_interrupt_overdue() {
  return seconds_pending > 0;
}

void end_as_interrupted() {
  end_by_signal(pending);
}

std::string_view other_encodings() {
  return "another name from 'iconv -l'";
}

}  // namespace permdex::system
