import ast
from pathlib import Path

import pytest
import yaml

from kenndaten.errors import KenndatenError
from kenndaten.studies.network.conversion import assumptions
from kenndaten.studies.network.conversion.assumptions import Assumptions, translate_assumption
from kenndaten.studies.network.output import write_converted
from kenndaten.studies.release_choice import format_release_key
from tests.german_pages import english_left_in, visible_texts
from tests.network.cases import FNN, HEADER, run, studied, write_folder, write_release
from tests.network.test_report import ALL_OPTIONS

BRANCHES = f"{HEADER},component,length_km\nL1,S,A,breaker,,,cable,10\n"
LOADS = "node,customers,installed_kva\nA,1,1\n"
CLASS = {"voltage_kv": 20, "neutral": "compensated"}
CABLE = CLASS | {"part": "all", "component": "cable", "subtype": "all", "unit": "km"}


def release_with(folder, rate_per_a, *further):
    row = CABLE | {"failure_model": "UNE", "n": 50, "rate_per_a": rate_per_a, "duration_h": 1.0}
    return write_release(folder, parameters=[row, *further])


def saifi(folder, **options):
    return run(folder, folder / "out", **options)["indices"]["saifi_per_a"].item()


def test_a_study_keeps_its_release_wherever_it_is_run_and_names_it(tmp_path, capsys):
    own = release_with(tmp_path / "own", 0.05)
    folder = write_folder(tmp_path / "study", BRANCHES, LOADS, release="../own", **CLASS)
    assert saifi(folder) == pytest.approx(0.5)
    named = f"Release 2020.1, fingerprint {own.fingerprint[:12]}"
    assert named in capsys.readouterr().out
    assert f"study · {named}" in visible_texts(folder / "out" / "report.html")


def test_the_option_goes_before_the_key_and_says_so(tmp_path, capsys):
    release_with(tmp_path / "own", 0.05)
    folder = write_folder(tmp_path / "study", BRANCHES, LOADS, release="../own", **CLASS)
    assert saifi(folder, release="fnn-2004-2011") == pytest.approx(0.0666)
    assert "names the release '../own'" in capsys.readouterr().out


@pytest.mark.slow
def test_the_advised_key_pins_the_release_of_the_option(tmp_path, capsys):
    release_with(tmp_path / "own", 0.05)
    folder = write_folder(tmp_path / "study", BRANCHES, LOADS, **CLASS)
    saifi(folder, release=str(tmp_path / "own"))
    advice = capsys.readouterr().out.partition("add:\n")[2].partition("Report:")[0]
    write_folder(folder, BRANCHES, LOADS, **CLASS, **yaml.safe_load(advice))
    assert saifi(folder) == pytest.approx(0.5)
    release_with(tmp_path / "own", 0.06)
    with pytest.raises(KenndatenError, match=r"study\.yaml, release: .*not the release that was"):
        saifi(folder)


def test_converting_again_may_change_the_release_alone(tmp_path):
    own, files = release_with(tmp_path / "own", 0.05), {"study.yaml": b"sources: [S]\n"}
    write_converted(tmp_path, files, format_release_key(own, str(own.folder), tmp_path))
    written = yaml.safe_load((tmp_path / "study.yaml").read_bytes())
    assert written == {"release": {"name": "own", "sha256": own.fingerprint}, "sources": ["S"]}
    write_converted(tmp_path, files, format_release_key(FNN, "fnn-2004-2011", tmp_path))
    assert (tmp_path / "study.yaml").read_text() == "release: fnn-2004-2011\nsources: [S]\n"


def test_a_model_without_events_in_the_release_gets_a_note(tmp_path):
    quiet = CABLE | {"failure_model": "E1P", "n": 0, "rate_per_a": 0.0}
    release = release_with(tmp_path, 0.05, quiet)
    notices = studied(BRANCHES, LOADS, release, failure_models=["UNE", "E1P"], **CLASS).notices
    (note,) = (text for text in notices if "E1P" in text)
    assert "has no E1P events for cable/all" in note


@pytest.mark.slow
def test_a_german_report_has_no_english_and_has_decimal_commas(tmp_path):
    branches = f"{HEADER},component,length_km,colour\n" + "".join(
        f"{row},cable,60,red\n" for row in ("L1,S,A,breaker,switch,", "L2,A,S2,switch,breaker,to")
    )
    options = ALL_OPTIONS | {"assumptions": [], "failure_models": "all", "language": "de"}
    run(write_folder(tmp_path, branches, LOADS, **CLASS, **options), tmp_path / "out")
    report = tmp_path / "out" / "report.html"
    assert english_left_in(report) == []
    assert "0,00666" in visible_texts(report)


def test_each_assumption_of_the_converter_has_its_german():
    assumed = Assumptions()
    for module in Path(assumptions.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(module.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func).endswith(
                ("assumed.add", "assumptions.add")
            ):
                pieces = getattr(node.args[0], "values", [node.args[0]])
                text = "".join(p.value if isinstance(p, ast.Constant) else "7" for p in pieces)
                if text != "7":
                    assumed.add(text, *"abcdefg"[: 7 * (len(node.args) > 1)])
    german = {text: translate_assumption(text, "de") for text in assumed.sentences()}
    assert len(german) > 30
    assert [text for text in german if german[text] == text or " more" in german[text]] == []
    assert translate_assumption("Our own words.", "de") == "Our own words."
