"""Warnings for calls that are valid, but probably not what was meant."""

import sys
import warnings


def warn(message: str) -> None:
    """At the line that called permdex, however deep in it this is."""
    level, frame = 2, sys._getframe(1)
    while frame.f_back is not None and frame.f_globals.get("__package__") == "permdex":
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
