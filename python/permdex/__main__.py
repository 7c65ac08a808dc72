"""Runs the permdex command, which comes with the package as a program of its own."""

import os
import signal
import sys
from pathlib import Path

from . import _core


def main() -> None:
    program = next(Path(_core.__file__).parent.glob("_program*"), None)
    if program is None:
        sys.exit(
            "permdex: this copy was built without the command. Install a wheel, or install "
            "libcli11-dev, libutf8proc-dev and nlohmann-json3-dev and build it again"
        )
    if not _core.has_exec:
        import subprocess

        # Ctrl-C reaches the program too, which then says how to go on.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call([program, *sys.argv[1:]]))
    # Python ignores this signal, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(program, ["permdex", *sys.argv[1:]])


if __name__ == "__main__":
    main()
