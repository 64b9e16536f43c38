from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def shared():
    """The folder of public matrices and models, which are not part of the project."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "models").is_dir():
        pytest.skip("the public matrices and models are not in ../shared")
    return folder


@pytest.fixture(scope="session")
def peers():
    """SCIP and CMR, as oracles."""
    try:
        from benchmarks import peers

        peers.load()
    except ImportError as error:
        pytest.skip(f"the peers are not installed: {error}")
    return peers
