"""No withheld figure follows from a release, though many do if thin rows are merely dropped."""

from functools import cache

import numpy as np
import pytest

from kenndaten.disclosure.view import leave_out_uncounted_damages, open_disclosed
from kenndaten.warehouse.database import open_read_only
from tests.disclosure import solver, worlds
from tests.warehouses import METHOD

pytestmark = pytest.mark.slow
CASES = [(1, 3), (2, 2)]


@pytest.fixture(scope="module")
def world(tmp_path_factory):
    """By seed: the warehouse, its unknowns, and the release that withholds nothing."""

    @cache
    def of_seed(seed):
        path = tmp_path_factory.mktemp("world") / "warehouse.duckdb"
        with open_read_only(worlds.stored(path, worlds.random_world(seed))) as connection:
            unknowns = solver.unknowns_of(connection)
        return path, unknowns, worlds.tables_of(worlds.draft(path, 1))

    return of_seed


def recovered(unknowns, open_tables, seen, tables, min_operators):
    """The secrets that follow from `tables`, each checked against the truth, and all secrets."""
    published, found, secrets = solver.equations(tables, seen), [], []
    for (name, column), figures in solver.equations(open_tables, unknowns, False).items():
        rows = unknowns[name]
        wanted = _secrets(rows, figures, published[name, column], min_operators)
        truth = np.nan_to_num(rows[column].to_numpy(float))
        for figure, value in solver.solve(published[name, column], wanted, truth).items():
            assert value == pytest.approx(truth[wanted[figure]].sum(), rel=1e-2, abs=1)
            found.append(figure)
        secrets += wanted
    return found, secrets


def _secrets(rows, figures, published, min_operators):
    """Each withheld figure that too few operators make up, and each one's part of any figure.

    A single operator may have had all the events of a class that many hold, and rightly shows.
    """
    shown, operators = {name for name, *_ in published}, rows["operator"].to_numpy()
    wanted = {}
    for name, chosen, _ in figures:
        if name[0] == "durations" or "E1P" in name:
            continue
        holders = set(operators[chosen])
        if name not in shown and len(holders) < min_operators:
            wanted[name] = chosen
        if name not in shown or len(holders) > 1:
            wanted |= {(*name, each): chosen & (operators == each) for each in holders}
    return wanted


@pytest.mark.parametrize(("seed", "min_operators"), CASES)
def test_no_withheld_figure_and_no_single_operator_follows(world, seed, min_operators):
    path, unknowns, open_tables = world(seed)
    with open_disclosed(path, METHOD.window(worlds.YEAR), min_operators) as public:
        leave_out_uncounted_damages(public, worlds.YEAR, min_operators)
        seen = solver.seen_by_release(unknowns, solver.unknowns_of(public.connection))
    tables = worlds.tables_of(worlds.draft(path, min_operators))
    found, secrets = recovered(unknowns, open_tables, seen, tables, min_operators)
    assert len(secrets) > 1000
    assert len(tables["parameters"]) > len(open_tables["parameters"]) / 4
    assert all(len(tables[name]) for name in ("ageing", "cohort_rates", "cohort_backtest"))
    assert found == []


def test_the_solver_succeeds_where_only_the_thin_rows_are_dropped(world):
    tables_hit = set()
    for seed, min_operators in CASES:
        _, unknowns, open_tables = world(seed)
        tables = {
            name: rows[rows["operators"] >= min_operators] if "operators" in rows else rows
            for name, rows in open_tables.items()
        }
        # These have no count of operators. Even without them, figures follow.
        tables |= {name: tables[name].head(0) for name in ("backtest", "durations", "indices")}
        # The first has weighted outage times, and the second follows the rows of `ageing`.
        tables |= {name: tables[name].head(0) for name in ("planning", "cohort_rates")}
        found, _ = recovered(unknowns, open_tables, unknowns, tables, min_operators)
        tables_hit |= {figure[0] for figure in found}
    assert tables_hit >= {"parameters", "ageing", "damage_rates", "costs", "cohort_backtest"}
