"""How much memory this process could have."""

import os
import resource
from contextlib import suppress
from functools import cache
from pathlib import Path


def most_bytes() -> int:
    """Linux grants larger allocations, and then kills the process that fills them."""
    address_space = resource.getrlimit(resource.RLIMIT_AS)[0]
    if address_space == resource.RLIM_INFINITY:
        return _machine_bytes()
    return min(address_space, _machine_bytes())


@cache
def _machine_bytes() -> int:
    most = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    with suppress(OSError, ValueError):  # not in a container, or in one with no limit
        most = min(most, int(Path("/sys/fs/cgroup/memory.max").read_text()))
    return most
