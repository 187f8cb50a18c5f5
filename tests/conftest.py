import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=int(os.environ.get("EXAMPLES", 30)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def tsplib():
    if not os.environ.get("TSPLIB_DIR"):
        pytest.skip("Set TSPLIB_DIR to a folder of TSPLIB95 files with an optima.csv.")
    return Path(os.environ["TSPLIB_DIR"])
