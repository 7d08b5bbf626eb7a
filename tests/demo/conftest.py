import pytest

from kenndaten.demo.deliveries import SEED
from kenndaten.demo.tables import synthetic_tables


@pytest.fixture(scope="session")
def tables():
    return synthetic_tables(SEED)
