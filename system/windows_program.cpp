// clang-format off
#include <windows.h>
#include <shellapi.h>
// clang-format on

#include <algorithm>
#include <atomic>
#include <bit>
#include <system_error>

#include "system/program.hpp"

namespace permdex::system {
namespace {

/// What a POSIX shell shows for a program whose reader has gone.
constexpr UINT closed_pipe_status = 141;

std::atomic<bool> is_asked_to_stop = false;
std::atomic<bool> is_overdue = false;
HANDLE main_thread = nullptr;

// In both, what is not valid becomes U+FFFD.
// NOLINTBEGIN(bugprone-suspicious-stringview-data-usage): both calls are given the size

std::wstring to_utf16(std::string_view text) {
  std::wstring wide(text.size(), 0);
  const auto size = static_cast<int>(text.size());
  wide.resize(static_cast<std::size_t>(
      MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
  return wide;
}

std::string to_utf8(std::wstring_view wide) {
  std::string text(3 * wide.size(), 0);
  const auto size = static_cast<int>(wide.size());
  text.resize(static_cast<std::size_t>(
      WideCharToMultiByte(CP_UTF8, 0, wide.data(), size, text.data(), 3 * size, nullptr, nullptr)));
  return text;
}
// NOLINTEND(bugprone-suspicious-stringview-data-usage)

/// The C++ library's own gives the system's words in the ANSI code page.
class system_errors final : public std::error_category {
 public:
  [[nodiscard]] const char* name() const noexcept override { return "Windows"; }
  [[nodiscard]] std::string message(int error) const override {
    std::wstring text(1'000, 0);
    text.resize(FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr,
                               static_cast<DWORD>(error), 0, text.data(), 1'000, nullptr));
    text.erase(text.find_last_not_of(L".\r\n") + 1);
    return text.empty() ? "error " + std::to_string(error) : to_utf8(text);
  }
};

HANDLE native(std::intptr_t handle) {
  return reinterpret_cast<HANDLE>(handle);  // NOLINT(performance-no-int-to-ptr)
}

[[noreturn]] void fail(DWORD error = GetLastError()) {
  static const system_errors category;
  const auto throw_as = [](std::errc same) { throw std::system_error(std::make_error_code(same)); };
  if (error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND)
    throw_as(std::errc::no_such_file_or_directory);
  if (error == ERROR_DISK_FULL || error == ERROR_HANDLE_DISK_FULL)
    throw_as(std::errc::no_space_on_device);
  if (error == ERROR_ACCESS_DENIED) throw_as(std::errc::permission_denied);
  throw std::system_error(static_cast<int>(error), category);
}

/// Past MAX_PATH, Windows takes only a full path with a prefix.
std::wstring native_path(const std::string& path) {
  std::wstring given = to_utf16(path);
  std::wstring full(GetFullPathNameW(given.c_str(), 0, nullptr, nullptr), 0);
  full.resize(
      GetFullPathNameW(given.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr));
  if (full.size() < MAX_PATH) return given;
  if (full.starts_with(LR"(\\?\)") || full.starts_with(LR"(\\.\)")) return full;
  return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

/// Others may read, write and rename it meanwhile, as on POSIX; try_lock() keeps other runs out.
HANDLE open_shared(const std::string& path, DWORD rights, DWORD creation) {
  return CreateFileW(native_path(path).c_str(), rights,
                     FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr, creation,
                     creation == OPEN_EXISTING ? FILE_FLAG_BACKUP_SEMANTICS : FILE_ATTRIBUTE_NORMAL,
                     nullptr);
}

file_facts facts_from(HANDLE handle) {
  const DWORD type = GetFileType(handle);
  if (type == FILE_TYPE_PIPE) return {.is = file_facts::pipe};
  FILE_STANDARD_INFO usual{};
  if (type != FILE_TYPE_DISK ||
      GetFileInformationByHandleEx(handle, FileStandardInfo, &usual, sizeof usual) == 0)
    return {.is = file_facts::device};
  file_facts facts{.is = usual.Directory != 0 ? file_facts::folder : file_facts::regular,
                   .size = static_cast<std::uint64_t>(usual.EndOfFile.QuadPart)};
  // Some file systems have only the first kind of number, and some handles give only the second.
  BY_HANDLE_FILE_INFORMATION older{};
  FILE_ID_INFO newer{};
  if (GetFileInformationByHandle(handle, &older) != 0) {
    facts.identity = {older.dwVolumeSerialNumber,
                      (std::uint64_t{older.nFileIndexHigh} << 32U) | older.nFileIndexLow};
  } else if (GetFileInformationByHandleEx(handle, FileIdInfo, &newer, sizeof newer) != 0) {
    facts.identity = {static_cast<DWORD>(newer.VolumeSerialNumber),
                      std::bit_cast<std::array<std::uint64_t, 2>>(newer.FileId)[0]};
  }
  return facts;
}

/// A console gives UTF-16. Ctrl-Z ends its input.
std::size_t read_console(HANDLE console, std::span<char> buffer) {
  static std::string typed;
  while (typed.empty()) {
    std::wstring line(4'096, 0);
    DWORD size = 0;
    DWORD more = 0;
    if (ReadConsoleW(console, line.data(), 4'000, &size, nullptr) == 0) fail();
    if (size > 0 && IS_HIGH_SURROGATE(line[size - 1]))
      ReadConsoleW(console, &line[size], 1, &more, nullptr);
    if (line[0] == L'\x1A' || (size == 0 && GetLastError() != ERROR_OPERATION_ABORTED)) return 0;
    typed = to_utf8({line.data(), size + more});
  }
  const std::size_t size = typed.copy(buffer.data(), buffer.size());
  typed.erase(0, size);
  return size;
}

std::size_t write_console(HANDLE console, std::string_view text) {
  std::size_t size = std::min<std::size_t>(text.size(), 8'192);
  const auto continues = [&](std::size_t at) {
    return (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80;
  };
  while (size < text.size() && size > 1 && continues(size)) --size;
  const std::wstring wide = to_utf16(text.substr(0, size));
  for (DWORD done = 0, written = 0; done < wide.size(); done += written) {
    if (WriteConsoleW(console, &wide[done], static_cast<DWORD>(wide.size()) - done, &written,
                      nullptr) == 0) {
      if (GetLastError() == ERROR_OPERATION_ABORTED) return 0;
      fail();
    }
  }
  return size;
}

/// Runs in a thread of its own. When a console closes, the program ends as soon as this returns.
BOOL WINAPI note_interrupt(DWORD /*event*/) {
  if (is_asked_to_stop.exchange(true)) return TRUE;
  for (int tenths = 1; tenths < 10 * most_seconds_to_stop; ++tenths) {
    Sleep(100);
    is_overdue = tenths >= 10;
    if (is_overdue) CancelSynchronousIo(main_thread);
  }
  end_as_interrupted();
}

}  // namespace

// The C library's arguments are in a code page, and it may take a mask for a wildcard.
std::vector<std::string> start_program(int /*argc*/, char** /*argv*/) {
  int size = 0;
  wchar_t** words = CommandLineToArgvW(GetCommandLineW(), &size);
  if (words == nullptr) fail();
  std::vector<std::string> arguments;
  for (int at = 1; at < size; ++at) arguments.push_back(to_utf8(words[at]));
  LocalFree(static_cast<void*>(words));
  return arguments;
}

file_facts facts_of(const std::string& path) {
  // Opening a pipe would use up its one connection.
  if (path.starts_with(R"(\\.\pipe\)")) return {.is = file_facts::pipe};
  HANDLE handle = open_shared(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING);
  if (handle == INVALID_HANDLE_VALUE) return {};
  const file_facts found = facts_from(handle);
  CloseHandle(handle);
  return found;
}

std::string real_path(const std::string& path) {
  if ((GetFileAttributesW(native_path(path).c_str()) & FILE_ATTRIBUTE_REPARSE_POINT) == 0)
    return path;
  HANDLE handle = open_shared(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING);
  std::wstring found(32'768, 0);
  found.resize(
      GetFinalPathNameByHandleW(handle, found.data(), static_cast<DWORD>(found.size()), 0));
  CloseHandle(handle);
  return found.empty() ? path : to_utf8(found);
}

// The first keeps who may read the old file, but not every file system has it.
void replace_file(const std::string& old, const std::string& with) {
  const std::wstring to = native_path(old);
  const std::wstring from = native_path(with);
  if (ReplaceFileW(to.c_str(), from.c_str(), nullptr, 0, nullptr, nullptr) == 0 &&
      MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) == 0)
    fail();
}

void remove_file(const std::string& path) {
  DeleteFileW(native_path(path).c_str());
}

file file::standard_input() {
  return file(reinterpret_cast<std::intptr_t>(GetStdHandle(STD_INPUT_HANDLE)));
}

file file::standard_output() {
  return file(reinterpret_cast<std::intptr_t>(GetStdHandle(STD_OUTPUT_HANDLE)));
}

file file::standard_error() {
  return file(reinterpret_cast<std::intptr_t>(GetStdHandle(STD_ERROR_HANDLE)));
}

file file::open(const std::string& path, access wanted) {
  const bool reads = wanted == access::read || wanted == access::read_and_write;
  const DWORD rights =
      (reads ? GENERIC_READ : FILE_READ_ATTRIBUTES) | (wanted == access::read ? 0 : GENERIC_WRITE);
  const DWORD to_write = wanted == access::create ? CREATE_NEW : OPEN_ALWAYS;
  HANDLE handle = open_shared(path, rights, wanted == access::read ? OPEN_EXISTING : to_write);
  if (handle == INVALID_HANDLE_VALUE) fail();
  return file(reinterpret_cast<std::intptr_t>(handle), wanted == access::append);
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): replace_file() sees to that here
file file::create_alike(const std::string& path) const {
  return open(path, access::create);
}

file_facts file::facts() const {
  return facts_from(native(handle_));
}

bool file::is_terminal() const {
  DWORD mode = 0;
  return GetConsoleMode(native(handle_), &mode) != 0;
}

bool file::takes_escape_codes() const {
  DWORD mode = 0;
  return GetConsoleMode(native(handle_), &mode) != 0 &&
         SetConsoleMode(native(handle_),
                        mode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

std::size_t file::read(std::span<char> buffer) const {
  if (is_terminal()) return read_console(native(handle_), buffer);
  const auto most = static_cast<DWORD>(std::min<std::size_t>(buffer.size(), 1U << 30U));
  for (DWORD size = 0;;) {
    if (ReadFile(native(handle_), buffer.data(), most, &size, nullptr) != 0) {
      // A pipe that is still open also passes on a write of nothing.
      if (size > 0 || PeekNamedPipe(native(handle_), nullptr, 0, nullptr, nullptr, nullptr) == 0)
        return size;
      continue;
    }
    const DWORD error = GetLastError();
    if (error == ERROR_BROKEN_PIPE || error == ERROR_HANDLE_EOF) return 0;
    if (facts().is == file_facts::folder)
      throw std::system_error(std::make_error_code(std::errc::is_a_directory));
    if (error != ERROR_OPERATION_ABORTED) fail(error);
  }
}

std::size_t file::write(std::string_view bytes) const {
  if (is_terminal()) return write_console(native(handle_), bytes);
  if (appends_) SetFilePointerEx(native(handle_), {}, nullptr, FILE_END);
  // A write that is cancelled does not say how far it got, so into a pipe they are kept small.
  const std::size_t most = GetFileType(native(handle_)) == FILE_TYPE_PIPE ? 4'096 : 1U << 30U;
  DWORD size = 0;
  if (WriteFile(native(handle_), bytes.data(), static_cast<DWORD>(std::min(bytes.size(), most)),
                &size, nullptr) != 0)
    return size;
  const DWORD error = GetLastError();
  if (error == ERROR_NO_DATA || error == ERROR_BROKEN_PIPE || error == ERROR_PIPE_NOT_CONNECTED)
    ExitProcess(closed_pipe_status);
  if (error != ERROR_OPERATION_ABORTED) fail(error);
  return size;
}

void file::seek(std::uint64_t offset) const {
  const LARGE_INTEGER to{.QuadPart = static_cast<LONGLONG>(offset)};
  if (SetFilePointerEx(native(handle_), to, nullptr, FILE_BEGIN) == 0) fail();
}

void file::cut(std::uint64_t size) const {
  seek(size);
  if (SetEndOfFile(native(handle_)) == 0) fail();
}

// A lock here also keeps readers out, so it is on a byte that no file reaches.
bool file::try_lock() const {
  OVERLAPPED far_out{};
  far_out.OffsetHigh = 1U << 30U;
  return LockFileEx(native(handle_), LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0,
                    &far_out) != 0 ||
         GetLastError() != ERROR_LOCK_VIOLATION;
}

void file::close() const {
  // Standard error may be the same handle.
  if (native(handle_) != GetStdHandle(STD_OUTPUT_HANDLE) && CloseHandle(native(handle_)) == 0)
    fail();
}

void defer_interrupts() {
  main_thread = OpenThread(THREAD_TERMINATE, FALSE, GetCurrentThreadId());
  SetConsoleCtrlHandler(note_interrupt, TRUE);
}

bool is_interrupted() {
  return is_asked_to_stop;
}

bool is_interrupt_overdue() {
  return is_overdue;
}

void end_as_interrupted() {
  ExitProcess(STATUS_CONTROL_C_EXIT);
}

std::string_view other_encodings() {
  return "the number of a code page, such as cp850";
}

}  // namespace permdex::system
