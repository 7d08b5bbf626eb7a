import pandas as pd
import pytest

from kenndaten.demo.tables import synthetic_tables
from kenndaten.statistics.basis import basis_of
from kenndaten.statistics.fit import Method, fit_indices, fit_parameters
from tests.report.made_up import DAMAGE_ROWS, release_of
from tests.scatter.fits import scatter_of


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The demo's release, and the private tables that go with it."""
    tables = synthetic_tables(0)
    networks = tables["networks"]
    fits = [
        fit_parameters(
            basis_of(networks, tables["inventory"], tables["disturbances"], 2011, Method())
        ),
        fit_indices(networks, tables["interruptions"]),
        scatter_of(tables, 2011, wind_zones={"north": ["Synthetisch Küste"]}),
    ]
    frames = DAMAGE_ROWS | {name: frame for fit in fits for name, frame in fit.tables.items()}
    frames["quality"] = pd.concat([fit.quality for fit in fits])
    release = release_of(tmp_path_factory.mktemp("demo"), synthetic=True, **frames)
    return release, {name: frame for fit in fits for name, frame in fit.private.items()}
