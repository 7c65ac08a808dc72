"""Runs the permdex command, which comes with the package as a program of its own."""

import os
import signal
import sys
from pathlib import Path

from . import _core


def main() -> None:
    program = Path(_core.__file__).with_name("_program.exe" if os.name == "nt" else "_program")
    if not program.exists():
        sys.exit(
            "permdex: this copy was built without the command. Install a wheel, or install "
            "libcli11-dev, libutf8proc-dev and nlohmann-json3-dev and build it again"
        )
    if sys.platform == "win32":
        import subprocess

        # There is no exec. Ctrl-C reaches the program too, which then says how to go on.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call([program, *sys.argv[1:]]))
    # Python ignores this signal, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(program, ["permdex", *sys.argv[1:]])


if __name__ == "__main__":
    main()
