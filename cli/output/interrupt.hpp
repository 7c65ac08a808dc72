#pragma once

namespace permdex::cli {

/// From now on SIGINT and SIGTERM only ask the program to stop. If it has not a second later,
/// another one ends it.
void defer_interrupts();

/// The signal that asked, or 0.
int pending_interrupt();

/// Ends as that signal would have, so that a shell or a scheduler sees why.
[[noreturn]] void end_by_signal(int signal);

}  // namespace permdex::cli
