"""Every address here is that of a server which the test starts, or is judged without a lookup."""

import socket

import pytest

import kenndaten
from kenndaten import KenndatenError
from kenndaten.files import compute_sha256
from kenndaten.releases import transfer
from kenndaten.releases.zip_files import pack_files
from kenndaten.studies.release_choice import format_release_key
from tests.releases.servers import serve, write_certificate, write_releases
from tests.releases.test_reader import XLPE, edited
from tests.workspaces import printed

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
OTHER_PIN = "0" * 64


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    """Also makes sure that nothing but 127.0.0.1 is ever looked up."""
    look_up = socket.getaddrinfo

    def only_this_machine(host, *arguments, **options):
        assert host == "127.0.0.1"
        return look_up(host, *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", only_this_machine)
    for name in ("http_proxy", "https_proxy", "all_proxy"):
        monkeypatch.delenv(name, raising=False)
        monkeypatch.delenv(name.upper(), raising=False)
    monkeypatch.setenv("KENNDATEN_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def site(tmp_path):
    states = {"v2020_9": "published", "v2020_10": "published", "v2021_1": "retracted"}
    return write_releases(tmp_path / "site", **states)


@pytest.fixture
def server(site):
    with serve(site) as running:
        yield running


def pin_of(site, version="2020.10"):
    return compute_sha256(site / version / "datapackage.json")


def stored(cache):
    return sorted(p.name for p in cache.rglob("*") if p.is_file() and p.name != "index.json")


def test_an_address_gives_the_latest_valid_version_or_the_named_one(server):
    latest = kenndaten.load(server.address + "/")
    assert (latest.version, latest.parameter(**XLPE).rate_per_a) == ("2020.10", 0.02)
    assert kenndaten.load(f"{server.address}/2020.9").version == "2020.9"
    assert "newer release: 2020.10" in printed("show", f"{server.address}/2020.9")
    assert "newer" not in printed("show", server.address)
    assert f"name: {server.address}/2020.10" in format_release_key(latest, server.address, None)


@pytest.mark.slow
def test_a_cached_release_is_not_downloaded_again_and_loads_offline(site):
    with serve(site) as server:
        kenndaten.load(server.address)
        kenndaten.load(server.address)
    assert sum(path.endswith("parameters.csv") for path, _ in server.requests) == 1
    with pytest.MonkeyPatch.context() as patch:  # the port may belong to someone else by now
        patch.setattr(socket, "create_connection", _refuse_connection)
        for address in (server.address, f"{server.address}/2020.10"):
            with pytest.warns(UserWarning, match=r"cached release 2020\.10 is used"):
                assert kenndaten.load(address, sha256=pin_of(site)).version == "2020.10"
        with pytest.raises(KenndatenError, match="could not be fetched"):
            kenndaten.load(f"{server.address}/2020.9")


def _refuse_connection(*_, **__):
    raise ConnectionRefusedError("refused")


def test_a_retraction_reaches_a_cached_release(site, server):
    kenndaten.load(f"{server.address}/2020.10")
    write_releases(site, v2020_9="published", v2020_10="retracted")
    with pytest.warns(UserWarning, match="2020.10 was retracted: wrong lengths"):
        kenndaten.load(f"{server.address}/2020.10")
    assert kenndaten.load(server.address).version == "2020.9"
    write_releases(site, v2020_9="retracted")
    with pytest.raises(LookupError, match="Every release"):
        kenndaten.load(server.address)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["index.json", "datapackage.json", "report.html", ".csv"])
def test_a_cut_connection_stores_nothing_and_the_next_try_works(site, server, cache, name):
    (site / "2020.10" / "report.html").write_bytes(b"<p>" + b" " * 20 * (name == "report.html"))
    server.cut = name
    with pytest.raises(KenndatenError, match="connection was cut"):
        kenndaten.load(server.address)
    assert stored(cache) == []
    server.cut = ""
    (site / "2020.10" / "report.html").write_bytes(b"<p>")
    assert kenndaten.load(server.address).version == "2020.10"


def test_a_changed_file_is_refused_and_not_stored(site, server, cache):
    edited(site / "2020.10" / "parameters.csv", b"0.02", b"0.03")
    with pytest.raises(KenndatenError, match=r"parameters\.csv does not match its hash"):
        kenndaten.load(server.address)
    assert stored(cache) == []


def test_a_release_that_changes_on_the_server_replaces_the_cached_one_only_by_its_pin(site, server):
    first = kenndaten.load(server.address).fingerprint
    edited(site / "2020.10" / "datapackage.json", b'"version"', b'"title": "", "version"')
    with pytest.warns(UserWarning, match="has changed since"):
        assert kenndaten.load(server.address).fingerprint == first
    assert kenndaten.load(server.address, sha256=pin_of(site)).fingerprint == pin_of(site)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [("parameters.csv", b"0.02", b"0.03"), ("datapackage.json", b"2020.10", b"2020.11")],
)
def test_a_damaged_cache_is_downloaded_again(site, server, name, old, new):
    edited(kenndaten.load(server.address).folder / name, old, new)
    assert kenndaten.load(server.address).fingerprint == pin_of(site)


def test_another_fingerprint_or_version_is_refused_before_any_table_is_fetched(site, server, cache):
    with pytest.raises(KenndatenError, match="not the release that was pinned"):
        kenndaten.load(server.address, sha256=OTHER_PIN)
    (site / "2020.9").rename(site / "2022.1")
    with pytest.raises(KenndatenError, match=r"holds the release '2020\.9'"):
        kenndaten.load(f"{server.address}/2022.1")
    assert stored(cache) == []


def test_a_descriptor_cannot_name_a_file_outside_its_folder(site, server, cache):
    edited(site / "2020.10" / "datapackage.json", b'"report.html"', b'"../report.html"')
    with pytest.raises(KenndatenError, match="damaged or not from kenndaten"):
        kenndaten.load(server.address)
    assert stored(cache) == []


def test_without_a_usable_index_a_named_version_still_loads(site, server):
    (site / "index.json").write_text("<html>Please log in")
    with pytest.warns(UserWarning, match="unknown whether the release was retracted"):
        kenndaten.load(f"{server.address}/2020.9")
    (site / "index.json").unlink()
    (site / "LATEST").write_text("2020.10\n")
    assert kenndaten.load(server.address).version == "2020.10"
    with pytest.raises(LookupError, match=r"has no index\.json"):
        kenndaten.load(f"{server.address}/elsewhere")


def test_https_is_checked_and_a_redirect_to_plain_http_needs_a_pin(site, server, monkeypatch):
    certificate = write_certificate(site.parent / "server.pem")
    with serve(site, certificate) as secure:
        with pytest.raises(KenndatenError, match="certificate"):
            kenndaten.load(secure.address)
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        assert kenndaten.load(f"{secure.address}/2020.9").version == "2020.9"
        secure.redirect_to = server.address
        with pytest.raises(KenndatenError, match="redirects to plain http"):
            kenndaten.load(secure.address)
        assert server.requests == []
        with pytest.warns(UserWarning, match="Only the fingerprint protects"):
            assert kenndaten.load(f"{secure.address}#sha256={pin_of(site)}").version == "2020.10"


@pytest.mark.parametrize(
    ("address", "words"),
    [
        ("http://example.invalid/releases", "plain http"),
        ("http://127.0.0.1.example.invalid/releases", "plain http"),
        ("ftp://example.invalid/releases", "starts with https"),
        ("https://me:secret@example.invalid/releases", "user name or password"),
    ],
)
def test_an_unsafe_address_is_refused_by_its_text(address, words):
    with pytest.raises(KenndatenError, match=words) as refusal:
        kenndaten.load(address)
    assert "secret" not in str(refusal.value)


def test_plain_http_to_another_machine_is_allowed_only_with_a_pin():
    address = transfer.httpx.URL("http://example.invalid/releases")
    transfer.require_safe_address(address, is_pinned=True)
    with pytest.raises(KenndatenError, match="plain http"):
        transfer.require_safe_address(address, is_pinned=False)


def test_nothing_of_the_users_is_sent(server, tmp_path, monkeypatch):
    (tmp_path / "netrc").write_text("default login me password secret\n")
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    kenndaten.load(server.address)
    names = {name for _, headers in server.requests for name in headers}
    assert names == {"Host", "Accept", "Accept-Encoding", "Connection", "User-Agent"}


def test_a_download_stops_at_the_size_limit(server, cache, monkeypatch):
    monkeypatch.setattr(transfer, "MOST_RELEASE_BYTES", 300)
    with pytest.raises(KenndatenError, match="exceeds the limit"):
        kenndaten.load(server.address)
    assert stored(cache) == []


def test_a_zip_file_on_a_server_is_cached_too(site, server):
    (site / "r.zip").write_bytes(pack_files((site / "2020.10").iterdir()))
    assert kenndaten.load(f"{server.address}/r.zip").version == "2020.10"
    server.cut = ".zip"
    assert kenndaten.load(f"{server.address}/r.zip", sha256=pin_of(site)).version == "2020.10"
    with pytest.warns(UserWarning, match="cut.*The cached copy is used"):
        assert kenndaten.load(f"{server.address}/r.zip").version == "2020.10"
