from dataclasses import replace

import pandas as pd
import pytest

from kenndaten.demo.tables import synthetic_tables
from kenndaten.statistics.fit import fit_indices, fit_parameters
from kenndaten.statistics.scatter.fit import fit_scatter
from kenndaten.warehouse.scatter import query_scatter_sums
from kenndaten.warehouse.sums import query_index_sums, query_parameter_sums
from tests.report.made_up import DAMAGE_ROWS, release_of
from tests.warehouses import METHOD, warehouse_of


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The demo's release, and the private tables that go with it."""
    with_zones = replace(METHOD, wind_zones={"north": ["Synthetisch Küste"]})
    window = METHOD.window(2011)
    with warehouse_of(year=2011, **synthetic_tables(0)) as connection:
        parameters = fit_parameters(query_parameter_sums(connection, window), METHOD)
        scatter = query_scatter_sums(connection, window)
        fits = [
            parameters,
            fit_indices(query_index_sums(connection, window)),
            fit_scatter(scatter, parameters.tables["trends"], 2011, with_zones),
        ]
    frames = DAMAGE_ROWS | {name: frame for fit in fits for name, frame in fit.tables.items()}
    frames["quality"] = pd.concat([fit.quality for fit in fits])
    release = release_of(tmp_path_factory.mktemp("demo"), synthetic=True, **frames)
    return release, {name: frame for fit in fits for name, frame in fit.private.items()}
