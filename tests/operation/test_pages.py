"""The pages that `serve` offers, without a Prefect server behind them."""

import asyncio

import httpx
import pytest
from starlette.responses import PlainTextResponse

from kenndaten.orchestration.page_server import PageServer
from kenndaten.orchestration.pages import build_address
from kenndaten.releases.index import retract
from kenndaten.workspace.folder import Workspace

LOGIN = ("kenndaten", "geh:eim ü")
PAGES = [
    "releases/2024.1/report.html",
    "private/drafts/2025/report.html",
    "private/feedback/Süd #1 100%25.html",
    "private/2024.1/operators/Nord.html",
]
OTHER_FILES = [
    "kenndaten.yaml",
    "inbox/report.html",
    "archive/ledger.json",
    "private/findings.csv",
    "private/2024.1/rates.csv",
    "private/feedback/notes.txt",
    "private/drafts/.partial-2025/report.html",
    "releases/2024.1/datapackage.json",
    ".kenndaten/server.json",
]


@pytest.fixture
def workspace(tmp_path):
    for name in PAGES + OTHER_FILES:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        text = f'<html lang="en"><body>{name}' if name in PAGES else "SECRET"
        (tmp_path / name).write_text(text, encoding="utf-8")
    return Workspace(tmp_path)


@pytest.fixture
def get(workspace):
    """Asks as one browser does, which keeps its cookies."""
    app = PageServer(PlainTextResponse("Prefect"), workspace, ":".join(LOGIN))
    client = httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://127.0.0.1")
    return lambda address, **options: asyncio.run(client.get(address, **options))


@pytest.mark.parametrize("name", PAGES)
def test_a_page_needs_the_password(workspace, get, name):
    address = build_address(workspace, workspace.root / name)
    for login in (None, ("kenndaten", "wrong"), ("kenndaten", "")):
        assert get(address, auth=login).status_code == 401
    assert get(address, auth=LOGIN).text.endswith(name)


def test_a_login_to_the_ui_opens_the_pages(get):
    assert get("/api/admin/version", auth=("kenndaten", "wrong")).text == "Prefect"
    assert get("/pages/").status_code == 401
    assert get("/pages/", headers={"Cookie": "kenndaten-pages=guessed"}).status_code == 401
    get("/api/admin/version", auth=LOGIN)
    assert get("/pages/").text.count("<li>") == len(PAGES)


@pytest.mark.parametrize(
    "name",
    [
        *OTHER_FILES,
        "private/feedback/%2e%2e/findings.csv",
        "private/feedback/..%2F..%2Finbox%2Freport.html",
        "private/feedback/..%5C..%5Cinbox%5Creport.html",
        "private/feedback/link.html",
        "private/feedback/*.html",
    ],
)
def test_no_other_file_is_offered(workspace, get, name):
    (workspace.feedback / "link.html").symlink_to(workspace.settings)
    answer = get(f"/pages/{name}", auth=LOGIN)
    assert (answer.status_code, "SECRET" in answer.text) == (404, False)


def test_the_pages_of_a_retracted_release_say_so(workspace, get):
    retract(workspace.releases, "2024.1", "<b>Metres</b> for km")
    warning = "Release 2024.1 is retracted. Do not use it. Reason: &lt;b&gt;Metres"
    addresses = [build_address(workspace, workspace.root / name) for name in PAGES]
    assert [warning in get(each, auth=LOGIN).text for each in addresses] == [
        True,
        False,
        False,
        True,
    ]
