import pytest

from support import fresh_clone


@pytest.fixture
def clone(tmp_path):
    return fresh_clone(tmp_path)
