#pragma once

#include <chrono>
#include <cstddef>
#include <fstream>
#include <string>

// For a program that measures one job in a fresh process.

template <class Action>
double seconds(Action action) {
  const auto start = std::chrono::steady_clock::now();
  action();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Not from getrusage, whose peak starts at that of the process that ran this one.
inline std::size_t peak_bytes() {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != "VmHWM:") word.clear();
  std::size_t kilobytes = 0;
  status >> kilobytes;
  return kilobytes * 1'024;
}
