"""Gives every child of the tests the signals that it would have in a terminal."""

import signal
import sys

# An ignored signal stays so in a child, and `nohup` or `&` ignores these. A caught one does not.
signal.signal(signal.SIGINT, signal.default_int_handler)
if sys.platform != "win32":
    for number in (signal.SIGHUP, signal.SIGQUIT, signal.SIGTERM):
        if signal.getsignal(number) is signal.SIG_IGN:
            signal.signal(number, lambda *_: None)
    signal.pthread_sigmask(signal.SIG_SETMASK, [])
