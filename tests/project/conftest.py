import shutil

import pytest

from support import ROOT, shell


@pytest.fixture
def clone(tmp_path):
    """The working tree as a git repository of its own, with nothing built."""
    folder = tmp_path / "permdex"
    shutil.copytree(
        ROOT,
        folder,
        ignore=shutil.ignore_patterns("build", "dist", ".git", ".*_cache", "__pycache__"),
    )
    shell(
        "git init -q -b main && git add . && "
        "git -c user.name=test -c user.email=test@example.invalid commit -qm test",
        folder,
    )
    return folder
