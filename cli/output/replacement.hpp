#pragma once

#include <string>

#include "system/program.hpp"

namespace permdex::cli {

/// New contents for a file. They are written beside it, and take its place only when they are
/// complete. If that never comes they are removed, unless they are kept for --resume.
class replacement {
 public:
  /// `old` is that file, open and locked.
  replacement(const std::string& path, system::file old);
  replacement(const replacement&) = delete;
  replacement& operator=(const replacement&) = delete;
  ~replacement() { discard(); }

  /// Whether an earlier run has left one to finish.
  static bool is_under_way(const std::string& path);

  [[nodiscard]] const std::string& part_path() const { return part_; }
  [[nodiscard]] system::file start();
  [[nodiscard]] system::file resume() const;
  /// Once the new file has been closed.
  void complete();
  void keep() { is_ours_ = false; }
  void discard();

 private:
  std::string path_;
  std::string part_;
  system::file old_;
  bool is_ours_ = false;
};

}  // namespace permdex::cli
