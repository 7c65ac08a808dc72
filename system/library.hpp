#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

// What the library needs of the operating system. Each system has a file that defines these.
namespace permdex::system {

/// Throws std::system_error.
void get_random_bits(std::span<std::uint64_t> words);

/// The cores that this thread may run on, which a scheduler or a container can hold below the
/// machine's.
std::size_t usable_cores();

/// Whether a new block of this size could be had now. It leaves the heap alone.
bool can_map(std::size_t bytes);

/// The most memory that this process could fill. Linux grants more, and then kills it.
std::uint64_t most_bytes();
/// On Linux, the least limit of this process's control groups and of all above them, since Slurm
/// limits the job and not the task. `root` stands before each path.
std::uint64_t control_group_bytes(const std::string& root = "");

/// Whether a process can turn into another program.
extern const bool has_exec;

/// Asks for a large new block to be given in large pages, since the faults for small ones can take
/// longer than filling it. It is only a hint.
void prefer_large_pages(void* block, std::size_t bytes);

/// After many small blocks have been freed, so that large ones do not come on top of them.
void return_free_memory();

/// Registers what to run around each fork, where there is such a thing.
void around_fork(void (*before)(), void (*in_parent)(), void (*in_child)());

/// Lets both ends of a pipe work at once, where its size can be set. Anything else is left alone.
void widen_pipe(std::intptr_t handle);

}  // namespace permdex::system
