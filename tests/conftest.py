"""Fixtures for all tests. Property tests are seeded and short."""

import pytest
from hypothesis import settings

from tests.support import stahlbau

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def copies(tmp_path):
    """A folder made by `stahlbau init`."""
    assert stahlbau("init", tmp_path / "copies").returncode == 0
    return tmp_path / "copies"
