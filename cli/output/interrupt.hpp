#pragma once

namespace permdex::cli {

/// From now on SIGINT and SIGTERM, unless the program was started with them ignored, only ask it to
/// stop. If it has not a few seconds later, they end it.
void defer_interrupts();

/// The signal that asked, or 0.
int pending_interrupt();

/// Whether it asked over a second ago. A system call that is waiting then returns early.
bool is_interrupt_overdue();

/// Ends as that signal would have, so that a shell or a scheduler sees why.
[[noreturn]] void end_by_signal(int signal);

}  // namespace permdex::cli
