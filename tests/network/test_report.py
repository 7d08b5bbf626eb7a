import pytest
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.schemas import load_tables
from kenndaten.studies.network.outages.indices import INDICES
from kenndaten.studies.network.report.diagram import SCALE, grid_places
from tests.network.cases import HEADER, chain, network_of, random_case, run, write_folder
from tests.network.test_published_values import TERMS

MARKUP = "<img src=x onerror=alert(1)>$x^$"
ALL_OPTIONS = {
    "sources": ["S", "S2"],
    "placement": {"k": 1},
    "economics": TERMS | {"outage_eur_per_kva_min": 0.07, "lifetimes_a": [5]},
    "monte_carlo": {"years": 100},
    "forecast": {"years": 2, "strategies": {MARKUP: None, "_other": None}},
    "assumptions": [MARKUP],
}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """The feeder of Schacher (TU Graz, 2016), with markup for the name of its middle station."""
    folder = tmp_path_factory.mktemp("study")
    branches, loads = chain(["A1", "B1", MARKUP, "D1", "E1"])
    branches[-1]["capacity_kva"] = 5
    write_folder(folder, branches, [load | {"peak_kva": 1} for load in loads], **ALL_OPTIONS)
    return folder / "out", run(folder, folder / "out")


def test_each_result_has_the_columns_of_its_schema(results):
    schemas, (_, tables) = load_tables("studies/network"), results
    assert set(tables) == set(schemas) - {"branches", "loads", "stations"}
    for name, frame in tables.items():
        own = [column for column in schemas[name].columns if column not in INDICES]
        assert [column for column in frame if column not in INDICES] == own


@pytest.mark.slow
def test_the_page_loads_nothing_and_shows_indices_sets_plots_and_names_as_text(results, page):
    requests, address = [], (results[0] / "report.html").as_uri()
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address)
    assert requests == [address]
    assert "ASIDI 12.96 min/a" in " ".join(page.inner_text(".headlines").split())
    assert page.inner_text("#remote-control strong") == MARKUP
    assert "multiple earth faults (MEM)" in page.inner_text(".warnings")
    assert page.locator("img").count() == 0
    assert page.locator(".network .load").count() == 5
    for section in "remote-control", "economics", "scatter", "forecast":
        assert page.locator(f"#{section} svg.plot").count()


def test_loads_without_weights_are_coloured_from_best_to_worst(tmp_path):
    rows = "\nL1,S,A,breaker,,,0.1,1\nL2,S,B,breaker,,,0.2,1\n"
    options = {"monte_carlo": None, "forecast": {"years": 0}}
    write_folder(tmp_path, f"{HEADER},rate_per_a,duration_h{rows}", "node\nA\nB\n", **options)
    assert run(tmp_path, tmp_path / "out")["indices"].isna().all(axis=None)
    html = (tmp_path / "out" / "report.html").read_text("utf-8")
    assert f'A: 6.00 min/a</title><circle class="load" r="6" fill="{SCALE[0]}"' in html
    assert f'B: 12.00 min/a</title><circle class="load" r="6" fill="{SCALE[-1]}"' in html


@pytest.mark.slow
@given(st.integers(0, 10**9))
def test_no_two_vertices_of_the_drawing_meet_and_no_spur_cuts_through_one(seed):
    branches, loads, options = random_case(seed, most_nodes=30)
    tree = network_of(branches, loads, **options).tree
    columns, rows = grid_places(tree)
    places = set(zip(columns, rows, strict=True))
    assert len(places) == len(rows)
    for branch in tree.branches:
        node = tree.parent[branch]
        assert places.isdisjoint((columns[node], r + 1) for r in range(rows[node], rows[branch]))
