import os
import zipfile

import pytest

import kenndaten
from kenndaten import KenndatenError
from kenndaten.files import compute_sha256
from kenndaten.releases import zip_files
from tests.german_pages import visible_texts
from tests.releases.test_reader import XLPE, edited, format_1
from tests.workspaces import new_workspace, printed, refresh, small_year


@pytest.fixture
def folder(tmp_path):
    return format_1(tmp_path / "releases" / "2020.1")


def zipped(folder, prefix="", **further):
    path = folder.parents[1] / "copy.zip"
    with zipfile.ZipFile(path, "w") as archive:
        for file in folder.iterdir():
            archive.writestr(prefix + file.name, file.read_bytes())
        for name, content in further.items():
            archive.writestr(name, content)
    return path


def test_packing_gives_the_same_bytes_and_a_zip_that_every_command_takes(folder, tmp_path):
    first, second = tmp_path / "a.zip", tmp_path / "b.zip"
    fingerprint = compute_sha256(folder / "datapackage.json")
    assert fingerprint in printed("pack", "2020.1", "--workspace", tmp_path, "--out", first)
    os.utime(folder / "parameters.csv", (10**9, 10**9))
    (folder / "my notes.txt").write_text("private")
    printed("pack", folder, "--out", second)
    assert first.read_bytes() == second.read_bytes()
    assert kenndaten.load(first, sha256=fingerprint.upper()).parameter(**XLPE).rate_per_a == 0.02
    assert "Release 2020.1" in printed("show", f"{first}#sha256={fingerprint}")
    assert "all 2 hashes match" in printed("verify", first)


def test_a_pin_refuses_any_other_release(folder):
    for name in (folder, zipped(folder), "fnn-2004-2011"):
        with pytest.raises(KenndatenError, match="not the release that was pinned"):
            kenndaten.load(name, sha256="0" * 64)
    for pin in ("", "abc"):
        with pytest.raises(KenndatenError, match="is not a fingerprint"):
            kenndaten.load(folder, sha256=pin)


@pytest.mark.parametrize("prefix", ["2020.1/", "Ausgabe 2020\\"])
def test_a_folder_zipped_by_hand_loads(folder, prefix):
    assert kenndaten.load(zipped(folder, prefix, **{"__MACOSX/._x": ""})).version == "2020.1"


@pytest.mark.parametrize("name", ["../x", "a/../../x", "/x", "..\\x", "C:\\x", "C:x"])
def test_an_entry_that_leaves_its_folder_is_refused(folder, name):
    with pytest.raises(KenndatenError, match="leads out of its folder"):
        kenndaten.load(zipped(folder, **{name: ""}))


def test_a_zip_that_is_too_large_cut_short_or_holds_two_releases_is_refused(folder, monkeypatch):
    with pytest.raises(KenndatenError, match="exactly one release"):
        kenndaten.load(zipped(folder, **{"old/datapackage.json": "{}"}))
    path = zipped(folder)
    monkeypatch.setattr(zip_files, "MOST_RELEASE_BYTES", 100)
    with pytest.raises(KenndatenError, match="the limit is"):
        kenndaten.load(path)
    path.write_bytes(path.read_bytes()[:-30])
    with pytest.raises(KenndatenError, match="not a zip file that can be read"):
        kenndaten.load(path)


def test_a_changed_zip_is_refused_although_the_true_one_is_cached(folder):
    cached = kenndaten.load(zipped(folder)).folder
    edited(cached / "parameters.csv", b"0.02", b"0.03")
    assert kenndaten.load(zipped(folder)).parameter(**XLPE).rate_per_a == 0.02
    edited(folder / "parameters.csv", b"0.02", b"0.03")
    with pytest.raises(KenndatenError, match=r"parameters\.csv in .* does not match its hash"):
        kenndaten.load(zipped(folder))


def test_verify_needs_no_workspace_and_every_file(folder):
    assert compute_sha256(folder / "datapackage.json") in printed("verify", folder)
    (folder / "report.html").unlink()
    for name in (folder, zipped(folder)):
        with pytest.raises(KenndatenError, match=r"lacks report\.html"):
            printed("verify", name)


def test_somebody_elses_release_is_not_rebuilt_from_the_own_archive(published, tmp_path):
    other = format_1(tmp_path / "other", "2024.1")
    assert "It was not rebuilt" in printed("verify", other, "--workspace", published.root)


def test_a_diff_with_a_release_without_bounds_is_a_summary(published):
    lines = printed("diff", "fnn-2004-2011", published.root).splitlines()
    assert len(lines) < 30
    assert any("20 kV compensated, cable/" in line and "->" in line for line in lines)


@pytest.mark.slow
def test_publisher_and_licence_reach_the_data_package_and_the_report(tmp_path):
    terms = {"publisher": "Verband <Netz>", "licence": "Nur für Mitglieder"}
    refresh(new_workspace(tmp_path, small_year(), **terms))
    release = kenndaten.load(tmp_path)
    assert release.descriptor["contributors"] == [
        {"title": "Verband <Netz>", "roles": ["publisher"]}
    ]
    assert release.descriptor["licenses"] == [{"name": "other", "title": "Nur für Mitglieder"}]
    assert set(terms.values()) <= set(visible_texts(release.folder / "report.html"))
