from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def shared():
    """The folder of public matrices and models, which are not part of the project."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "models").is_dir():
        pytest.skip("the public matrices and models are not in ../shared")
    return folder
