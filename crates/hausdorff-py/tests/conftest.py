from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture
def samples():
    return ROOT / "docs/samples"


@pytest.fixture
def data():
    """The files that the readers are tested on."""
    return ROOT / "crates/hausdorff-io/tests/data"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
