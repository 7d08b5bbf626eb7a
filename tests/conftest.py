import gc
import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

import kenndaten  # noqa: F401  (switches telemetry off before anything imports Prefect)
from tests.depth import IS_DEEP, USUAL_EXAMPLES, scale

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command line does
settings.register_profile(
    "kenndaten",
    max_examples=scale(USUAL_EXAMPLES),
    derandomize=not IS_DEEP,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],  # A busy machine must not fail a test.
)
settings.load_profile("kenndaten")


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """Spare the imports the garbage collector, as the command line does. They leave no garbage."""
    gc.disable()
    try:
        return (yield)
    finally:
        gc.freeze()
        gc.enable()


def pytest_collection_modifyitems(items):
    # The files that wait for servers go first, so that no core idles at the end.
    items.sort(key=lambda item: item.path.parent.name != "operation")


@pytest.fixture(scope="session", autouse=True)
def one_duckdb_thread():
    """On a few rows, more threads only cost time. Commands and `make deep-test` use them all."""
    if not IS_DEEP:
        from kenndaten.warehouse import database

        database._CONFIG["threads"] = 1


@pytest.fixture(scope="session", autouse=True)
def own_prefect_home(tmp_path_factory):
    """Keeps the tests away from the developer's Prefect profile, history and workspace."""
    for name in ("PREFECT_API_URL", "PREFECT_PROFILE", "KENNDATEN_WORKSPACE"):
        os.environ.pop(name, None)
    os.environ["PREFECT_HOME"] = str(tmp_path_factory.mktemp("prefect"))
    os.environ["KENNDATEN_CACHE"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="session")
def _published_once(tmp_path_factory):
    from tests.workspaces import new_workspace, refresh, small_year

    workspace = new_workspace(tmp_path_factory.mktemp("published"), small_year())
    refresh(workspace)
    return workspace.root


@pytest.fixture
def published(_published_once, tmp_path):
    """A copy of a workspace that has published the small worked example as 2024.1."""
    from kenndaten.workspace.folder import Workspace

    return Workspace(shutil.copytree(_published_once, tmp_path / "Störungs daten"))


@pytest.fixture
def page():
    """A page in headless Chromium. The installed browser is used, so nothing is downloaded."""
    from playwright.sync_api import sync_playwright

    names = ("chromium", "chromium-browser", "google-chrome", "msedge")
    found = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    if not found and not os.environ.get("CI"):
        pytest.skip("no Chromium on PATH; CHROMIUM may name one")
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=found, args=quiet)
        yield browser.new_page(viewport={"width": 1280, "height": 900})
        browser.close()
