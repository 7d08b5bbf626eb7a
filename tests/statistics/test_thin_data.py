from itertools import product

import pytest

from kenndaten.schemas import load_release_tables
from tests.statistics.frames import fit, indices_of

pytestmark = pytest.mark.filterwarnings("error")


def assert_has_its_columns(fitted):
    for name, table in fitted.tables.items():
        assert set(table) >= set(load_release_tables()[name].columns)
    assert list(fitted.quality) == ["table", "year", "measure", "count"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("disturbances", "inventory", "networks"), list(product([[], [{}]], repeat=3))
)
def test_any_table_may_be_empty(disturbances, inventory, networks):
    fitted = fit(disturbances, inventory, networks)
    assert_has_its_columns(fitted)
    assert fitted.tables["parameters"].empty != all([disturbances, inventory, networks])


@pytest.mark.parametrize(("networks", "stages"), list(product([[], [{"customers": 5}]], repeat=2)))
def test_indices_need_both_networks_and_interruptions(networks, stages):
    fitted = indices_of(networks, stages)
    assert_has_its_columns(fitted)
    assert fitted.tables["indices"].empty != all([networks, stages])
