#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// What the program needs of the operating system. Text and paths are UTF-8, and files are bytes.
namespace permdex::system {

/// Sets the process up, and returns its arguments without its name.
std::vector<std::string> start_program(int argc, char** argv);

struct file_facts {
  enum kind : std::uint8_t { missing, regular, folder, pipe, device };

  kind is = missing;
  std::uint64_t size = 0;
  /// Of the volume, and of the file on it. Either is 0 if it cannot be known.
  std::array<std::uint64_t, 2> identity{};

  [[nodiscard]] bool is_same_file(const file_facts& other) const {
    const bool may_share_volume =
        identity[0] == other.identity[0] || identity[0] == 0 || other.identity[0] == 0;
    return is == regular && other.is == regular && may_share_volume && identity[1] != 0 &&
           identity[1] == other.identity[1];
  }
};

file_facts facts_of(const std::string& path);
/// Of the file that a path leads to, by way of any links.
std::string real_path(const std::string& path);
/// In one step, so that `old` is never missing or half written. Throws std::system_error.
void replace_file(const std::string& old, const std::string& with);
/// If it can.
void remove_file(const std::string& path);

/// An open file, pipe or terminal, which stays open until close() or the program's end. A failure
/// throws std::system_error, with a code of std::errc where one fits.
class file {
 public:
  enum class access : std::uint8_t {
    read,
    /// The file must not exist.
    create,
    // These create it if need be, and change nothing in it.
    write,
    append,
    read_and_write,
  };

  static file standard_input();
  static file standard_output();
  static file standard_error();
  static file open(const std::string& path, access wanted);
  /// A new one that nobody may read who may not read this.
  [[nodiscard]] file create_alike(const std::string& path) const;

  [[nodiscard]] file_facts facts() const;
  [[nodiscard]] bool is_terminal() const;
  /// Whether it is a terminal that can erase a line.
  [[nodiscard]] bool takes_escape_codes() const;

  /// Returns 0 only at the end.
  [[nodiscard]] std::size_t read(std::span<char> buffer) const;
  /// Returns how much it wrote, which is nothing if an interrupt cut its wait short. If the reader
  /// of a pipe has gone, the program ends without a word.
  [[nodiscard]] std::size_t write(std::string_view bytes) const;
  void seek(std::uint64_t offset) const;
  /// Drops all from there on, and goes there.
  void cut(std::uint64_t size) const;
  /// Returns false if another run has it. Where there are no locks, nobody does.
  [[nodiscard]] bool try_lock() const;
  void close() const;

 private:
  explicit file(std::intptr_t handle, bool appends = false) : handle_(handle), appends_(appends) {}

  std::intptr_t handle_;
  /// For a system whose own way to append cannot go with a lock.
  [[maybe_unused]] bool appends_;
};

/// From now on Ctrl-C and a request to end, unless the program was started with them ignored, only
/// ask it to stop. If it has not within most_seconds_to_stop, they end it.
void defer_interrupts();
inline constexpr int most_seconds_to_stop = 3;
[[nodiscard]] bool is_interrupted();
/// Whether that was over a second ago. A write that is waiting then returns early.
[[nodiscard]] bool is_interrupt_overdue();
/// Ends as the interrupt would have, so that a shell or a scheduler sees why.
[[noreturn]] void end_as_interrupted();

/// For a message: where to find the names of encodings.
std::string_view other_encodings();

/// Turns one encoding into UTF-8.
class converter {
 public:
  /// By a name of iconv's. Nothing if the system has no such encoding.
  static std::optional<converter> open(const std::string& encoding);

  /// Takes what it can from `bytes`, and leaves an unfinished character there. Returns false if it
  /// stopped at one that is not valid.
  bool convert(std::string_view& bytes, std::string& text);
  /// Appends a last letter that was held back in case an accent followed it.
  void finish(std::string& text);

 private:
  explicit converter(std::shared_ptr<void> state) : state_(std::move(state)) {}

  std::shared_ptr<void> state_;
};

}  // namespace permdex::system
