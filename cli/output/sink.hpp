#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "output/earlier_run.hpp"
#include "output/file_series.hpp"
#include "output/replacement.hpp"
#include "usage/options.hpp"

namespace permdex::cli {

/// Where results go: standard output or the file of -o, by way of a buffer.
/// A file that is replaced stays as it is until the new one is complete, so no failure costs its
/// contents. For a workbook it takes typed cells, and writes only at the end.
class sink {
 public:
  /// Refuses at once a file that is an input, may not be replaced, cannot be continued, or is being
  /// written by another run.
  explicit sink(const options& given);

  /// For --output-each. Refuses before it writes any of them.
  void plan_series(const file_series& files);
  /// Finishes any earlier one.
  void start_next_file();

  /// Space for `size` more bytes; commit() then says where they end.
  char* reserve(std::size_t size) {
    if (buffer_.size() - used_ < size) buffer_.resize(std::max(used_ + size, 2 * buffer_.size()));
    return buffer_.data() + used_;
  }
  void commit(const char* end) {
    used_ = static_cast<std::size_t>(end - buffer_.data());
    if (used_ >= flush_bytes_) flush();
  }
  void write(std::string_view text) {
    commit(std::copy_n(text.begin(), text.size(), reserve(text.size())));
  }

  /// Gives what `write()` writes here, which then does not go out.
  template <class Write>
  std::string captured(Write write) {
    const std::size_t start = used_;
    const std::size_t usual = std::exchange(flush_bytes_, SIZE_MAX);
    write();
    flush_bytes_ = usual;
    return {buffer_.data() + start, std::exchange(used_, start) - start};
  }

  void flush();
  /// Makes the file even if it is empty, and reports an error that only closing it shows.
  void finish();

  /// As finish(), for a run that was interrupted. Returns words for what became of a file that was
  /// to be replaced, or else nothing.
  std::string close_early();
  /// Whether that drops the rows so far.
  [[nodiscard]] bool can_only_start_again() const {
    return replacement_ && !series_ && (cells_ || given_.command != "list");
  }

  [[nodiscard]] bool is_terminal() const { return is_terminal_; }
  [[nodiscard]] bool is_file() const { return is_file_; }
  /// Whether --append found something in the file.
  [[nodiscard]] bool adds_to_text() const { return earlier_size_ > 0; }
  /// The last bytes of that.
  [[nodiscard]] std::string earlier_text(std::size_t most) const;
  /// Whether another program reads the results, and so may be writing to the terminal.
  [[nodiscard]] bool is_piped() const { return is_piped_; }
  /// After an interrupt, the lines that a reader did not take in time, whole or in part.
  [[nodiscard]] std::uint64_t lost_lines() const { return lost_lines_; }

 private:
  void check_workbook() const;
  void refuse_unless_writable(const system::file_facts& existing, const std::string& name) const;
  void plan_file(const system::file_facts& existing);
  void hold_cells(std::string_view text);
  /// Takes the lock on a file, and changes nothing in it.
  const system::file& opened();
  const system::file& start_writing();
  void write_workbook();
  void close();
  void write_out(std::string_view text);

  const options& given_;
  std::optional<file_series> series_;
  std::uint64_t files_started_ = 0;
  /// For a workbook: all that it will hold.
  std::optional<std::string> cells_;
  std::uint64_t sheet_rows_ = 0;
  bool is_in_quotes_ = false;

  std::optional<std::string> path_;
  std::string name_;
  system::file::access access_ = system::file::access::write;
  std::optional<system::file> file_;
  std::optional<replacement> replacement_;
  std::vector<char> buffer_;
  std::size_t used_ = 0;
  std::size_t flush_bytes_ = 120'000;
  std::optional<earlier_run> earlier_;
  bool lacks_mark_ = false;
  bool must_empty_ = false;
  std::uint64_t earlier_size_ = 0;
  bool is_terminal_ = false;
  bool is_piped_ = false;
  bool is_file_ = true;
  std::uint64_t lost_lines_ = 0;
};

}  // namespace permdex::cli
