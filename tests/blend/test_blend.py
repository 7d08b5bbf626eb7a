import math

import frictionless
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import kenndaten
from kenndaten import KenndatenError
from kenndaten.blend.blending import blend_faults, read_own_faults
from kenndaten.blend.package import write_blend
from kenndaten.releases.datapackage import describe_terms, write_package
from kenndaten.releases.tables import format_release_csv
from kenndaten.schemas import load_release_tables
from tests.depth import draw_examples
from tests.german_pages import english_left_in, visible_texts
from tests.network.cases import HEADER, run, write_folder, write_release
from tests.workspaces import printed

FNN = kenndaten.load("fnn-2004-2011")
COLUMNS = "voltage_kv,neutral,component,subtype,failure_model,n,exposure,duration_h,duration_n,year"
CLASS = {"voltage_kv": 20, "neutral": "compensated"}
CABLE = CLASS | {"component": "cable"}
TOTAL = "cable,all,,180,7200"


def typed(folder, *rows):
    """Each row starts at the column `component`, for 20 kV compensated."""
    lines = [f"20,compensated,{row}" + "," * (7 - row.count(",")) for row in rows]
    (folder / "own.csv").write_text("\n".join([COLUMNS, *lines]), encoding="utf-8")
    return str(folder / "own.csv")


def blended(folder, *rows, spread=0.5, reference=FNN):
    return blend_faults(read_own_faults(typed(folder, *rows), None), reference, spread)


def at(frame, subtype="all", model="UNE", component="cable"):
    return frame.loc[20, "compensated", model, component, subtype]


def write_reference(folder, spread=0.3):
    """0.01 faults for each km from 400 events, 10 h, and an ageing curve and an index."""
    row = CABLE | {"failure_model": "UNE", "subtype": "all", "unit": "km", "n": 400}
    row |= {"rate_per_a": 0.01, "duration_h": 10.0}
    item = {"subsystem": "cable", "location": "cable", "subtype": "all"}
    rows = {
        "parameters": row | {"part": "all", "rate_per_a": 0.02, "duration_n": 100},
        "planning": row | {"operator_spread": spread},
        "ageing": item | {"stream": "with_disturbance", "n": 5, "mean_rate_per_a": 0.1},
        "indices": {"year": 2020, "frequency": 0.3},
    }
    tables = {
        name: format_release_csv(pd.DataFrame([row]).reindex(columns=[*schema.columns]), schema)
        for name, row in rows.items()
        for schema in [load_release_tables()[name]]
    }
    folder.mkdir()
    terms = describe_terms("Verband", "CC-BY-4.0")
    details = {"synthetic": True}
    write_package(folder, tables, version="2020.1", title="", details=details, properties=terms)
    return kenndaten.load(folder)


@pytest.fixture(scope="module")
def command_result(tmp_path_factory):
    folder = tmp_path_factory.mktemp("blend")
    (folder / "Störungen.csv").write_text(
        "Nennspannung;Sternpunkt;Komponente;Untertyp;Anzahl;Bezugsmenge;Aus-Dauer\n"
        "20;gelöscht;Kabel;;180;7.200,0;12,5\n"
        "20;gelöscht;Trafo;;0;4.000,0;\n"
        "20;gelöscht;Freileitung;;20;800,0;\n",
        encoding="cp1252",
    )
    options = ("--spread", "0,5", "--language", "de", "--out", folder / "out")
    text = printed("blend", folder / "Störungen.csv", "--with", "fnn-2004-2011", *options)
    return kenndaten.load(folder / "out"), text


def test_the_pencil_case_gives_its_rate_and_comparison(command_result):
    release, text = command_result
    assert release.parameter(**CABLE).planning_rate_per_a() == pytest.approx(0.023589, abs=5e-7)
    (row,) = release.table("comparison", component="cable").itertuples()
    assert (row.n, row.expected_n, row.ratio) == pytest.approx((180, 47.952, 180 / 47.952))
    assert row.own_weight == pytest.approx(7200 / (7200 + 1 / (0.25 + 1 / 6732) / 0.00666))
    share = stats.binomtest(180, 180 + 6732).proportion_ci(method="exact")
    assert [row.ratio_low, row.ratio_high] == pytest.approx(
        [p / (1 - p) * 6732 / 47.952 for p in share]
    )
    worse, better, unclear = (text.index(x) for x in ("Worse", "Better", "No significant"))
    assert worse < text.index("cable") < better < text.index("transformer") < unclear
    assert unclear < text.index("overhead line")


def test_a_blend_says_what_it_is_and_is_a_valid_package(command_result):
    release, _ = command_result
    assert release.version.startswith("blend-fnn-2004-2011-")
    assert release.descriptor["kenndaten"]["blend"]["reference"]["sha256"] == FNN.fingerprint
    assert "not the national release" in printed("show", release.folder, "--component", "cable")
    assert "hashes match" in printed("verify", release.folder)
    assert frictionless.Package.validate_descriptor(release.descriptor).valid
    for resource in release.descriptor["resources"]:
        for field in resource["schema"]["fields"] if resource["format"] == "csv" else ():
            text = field["description"]
            assert "Poisson" not in text
            if text.startswith("Blank in a blend"):
                assert release.table(resource["name"])[field["name"]].isna().all()
    assert english_left_in(release.folder / "report.html") == [
        FNN.descriptor["sources"][0]["title"]
    ]
    assert "0,0236" in visible_texts(release.folder / "report.html")


def test_a_package_is_valid_though_blanks_and_fractions_come_only_in_late_rows(tmp_path):
    rows = [CABLE | {"failure_model": "UNE", "part": "all", "subtype": "all"}] * 200
    rows = [row | {"voltage_kv": kv, "n": 1, "operators": 2} for kv, row in enumerate(rows, 1)]
    rows[-1] |= {"n": 0.5, "operators": None}
    report = frictionless.validate(
        write_release(tmp_path, parameters=rows).folder / "datapackage.json"
    )
    assert report.valid, report.flatten(["message"])


def test_a_study_takes_a_blend_also_for_a_class_without_own_faults(command_result, tmp_path):
    release, _ = command_result
    branches = f"{HEADER},component,length_km\nL1,S,A,breaker,,,cable,10\nT,A,B,,,,transformer,\n"
    write_folder(tmp_path, branches, "node,customers\nB,1\n", release=str(release.folder), **CLASS)
    alpha = 1 / (0.25 + 1 / 2947)
    saifi = run(tmp_path, tmp_path / "out")["indices"]["saifi_per_a"].item()
    assert saifi == pytest.approx(0.23589 + alpha / (alpha / 0.00207 + 4000), rel=1e-4)
    assert "own blend" in (tmp_path / "out" / "report.html").read_text("utf-8")


def test_parts_and_subtypes_follow_the_blend_and_other_classes_are_marked(command_result):
    release, _ = command_result
    whole = release.parameter(**CABLE)
    for name, values in {"part": ["short", "long"], "failure_model": ["EAS", "UHA"]}.items():
        parts = [release.parameter(**CABLE, **{name: value}) for value in values]
        total = sum(part.planning_rate_per_a() for part in parts)
        assert total == pytest.approx(whole.rate_per_a, rel=2e-3)  # FNN prints five decimals
    xlpe = release.parameter(**CABLE, subtype="xlpe")
    assert xlpe.rate_per_a == pytest.approx(0.00293 * (4 + 180) / (4 + 47.952))
    assert xlpe.planning_caveats() == ["scaled_reference"]
    other = release.parameter(**CABLE | {"voltage_kv": 10})
    assert other.rate_per_a == FNN.parameter(**CABLE | {"voltage_kv": 10}).rate_per_a
    assert "reference_only" in other.planning_caveats()


@pytest.mark.slow
def test_the_planning_rate_and_spread_of_the_reference_are_used(tmp_path):
    for number, (given_spread, stated, c) in enumerate(
        [(0.3, None, 0.3), (None, None, 0.7), (0.3, 0, 0)]
    ):
        reference = write_reference(tmp_path / str(number), given_spread)
        row = at(
            blended(tmp_path, "cable,,,9,100,40,5", spread=stated, reference=reference).classes
        )
        alpha = 1 / (c**2 + 1 / 400)
        law = stats.gamma(alpha + 9, scale=1 / (alpha / 0.01 + 100))
        figures = row[["rate_per_a", "rate_low_per_a", "rate_high_per_a"]].tolist()
        assert figures == pytest.approx([law.mean(), *law.interval(0.95)])
        between = c**2 + 2.5**2 / 100
        weight = between / (between + 2.5**2 / 5)
        assert row["duration_h"] == pytest.approx(weight * 40 + (1 - weight) * 10)


@pytest.mark.slow
def test_models_for_studies_are_copied_with_credit_and_indices_are_not(tmp_path):
    reference = write_reference(tmp_path / "national")
    blend = blended(tmp_path, TOTAL, reference=reference)
    first, second = (write_blend(blend, tmp_path / name, "en") for name in "ab")
    assert first.fingerprint == second.fingerprint
    assert first.synthetic
    assert first.table("ageing").equals(reference.table("ageing"))
    assert "indices" not in first.table_names
    assert first.descriptor["kenndaten"]["blend"]["copied_tables"] == {"reference": ["ageing"]}
    assert first.descriptor["licenses"][0]["name"] == "CC-BY-4.0"
    assert "contributors" not in first.descriptor
    assert "Verband" in visible_texts(first.folder / "report.html")


def test_a_subtype_with_few_faults_learns_from_the_rest_of_its_component(tmp_path):
    alone = at(blended(tmp_path, "cable,xlpe,,1,200").classes, "xlpe")["rate_per_a"]
    alpha = 1 / (0.25 + 1 / 1819)
    assert alone == pytest.approx((alpha + 1) / (alpha / 0.00293 + 200))
    blend = blended(tmp_path, "cable,xlpe,,1,200", "cable,paper,,179,4000")
    prior = 0.00293 * (4 + 179) / (4 + 0.01073 * 4000)
    assert at(blend.classes, "xlpe")["rate_per_a"] == pytest.approx(
        (alpha + 1) / (alpha / prior + 200)
    )
    assert at(blend.classes, "pe")["source"] == "reference_only"
    total = at(blend.comparison)
    assert (total["n"], total["exposure"]) == (180, 4200)
    assert total["expected_same_mix_n"] == pytest.approx(0.00293 * 200 + 0.01073 * 4000)


def test_years_that_scatter_more_than_chance_count_for_less(tmp_path):
    steady, stormy = (
        at(
            blended(
                tmp_path, *(f"cable,,,{n},900,,,{2017 + y}" for y, n in enumerate(ns))
            ).comparison
        )
        for ns in ([22, 23] * 4, [5] * 7 + [145])
    )
    assert steady["rate_per_a"] == pytest.approx(0.023589, abs=5e-7)
    # With equal exposures, the dispersion is the years' variance over their mean.
    assert stormy["dispersion"] == pytest.approx(pd.Series([5] * 7 + [145]).var() / 22.5)
    assert stormy["own_weight"] < 0.2
    assert (steady["verdict"], stormy["verdict"]) == ("worse", "unclear")


def test_probabilities_are_blended_alike_and_eas_and_uha_make_une(tmp_path):
    rows = blended(tmp_path, "protection,,SVS,4,300", "cable,,EAS,170,7200", "cable,,UHA,10,7200")
    alpha = 1 / (0.25 + 1 / 51)
    svs = at(rows.classes, model="SVS", component="protection")
    assert svs["probability"] == pytest.approx((alpha + 4) / (alpha / 0.0015 + 300))
    assert math.isnan(svs["rate_per_a"])
    assert at(rows.classes)["rate_per_a"] == pytest.approx(0.023589, abs=5e-7)
    assert "Exports and studies use UNE" in blended(tmp_path, "cable,,EAS,50,7200").notices[0]


def test_a_class_that_the_reference_lacks_is_the_utilitys_own(tmp_path):
    blend = blended(tmp_path, "station_bay,,,3,1000,5", reference=write_reference(tmp_path / "r"))
    release = write_blend(blend, tmp_path / "out", "en")
    row = release.parameter(**CLASS, component="station_bay")
    assert (row.rate_per_a, row.duration_h, row.unit) == (0.003, 5, "piece")
    assert row.rate_high_per_a == pytest.approx(stats.chi2.ppf(0.975, 8) / 2 / 1000)
    assert row.planning_caveats() == ["own_only"]
    assert release.table("comparison")["expected_n"].isna().all()
    assert "are based only on your own faults" in blend.notices[0]


@pytest.fixture(scope="module")
def small_reference(tmp_path_factory):
    return write_reference(tmp_path_factory.mktemp("reference") / "r")


@pytest.mark.slow
@draw_examples(15)
@given(st.integers(0, 10**6), st.floats(1e-3, 1e9), st.floats(0, 10))
def test_the_blend_is_the_weighted_mean_of_both_sides(small_reference, n, exposure, spread):
    folder, row = small_reference.folder.parent, f"cable,,,{n},{exposure:.6f}"
    result = at(blended(folder, row, spread=spread, reference=small_reference).comparison)
    weight, own = result["own_weight"], n / result["exposure"]
    assert 0 < weight < 1
    assert result["rate_per_a"] == pytest.approx(weight * own + (1 - weight) * 0.01, rel=1e-5)
    assert result["ratio_low"] <= result["ratio"] < result["ratio_high"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("kable,,,1,10", "row 3, column 'component'"),
        ("transformer,xlpe,,1,10", "row 3, column 'subtype'.*only with cable"),
        ("transformer,,,-1,10", "row 3, column 'n'.*at least 0"),
        ("transformer,,,,10", "row 3, column 'n'.*blank"),
        ("transformer,,,1,", "row 3.*faults, but no exposure"),
        ("transformer,,,1,0", "row 3.*faults, but no exposure"),
        ("transformer,,SVS,1,10", "row 3.*protection"),
        ("protection,,SVS,11,10", "row 3.*cannot exceed"),
        ("switchgear,,,1,10", "row 3.*needs a subtype"),
        ("transformer,,,1,10,5,2", "row 3.*more outage times"),
        ("cable,all,UNE,1,10", "row 3: row 2 has the same class"),
        ("cable,xlpe,,181,10", "row 2.*add up to more"),
        ("cable,all,,1,10,,,2020", "row 2.*other rows of this component have a year"),
    ],
)
def test_a_bad_row_is_named(tmp_path, row, words):
    with pytest.raises(KenndatenError, match=words):
        read_own_faults(typed(tmp_path, TOTAL, row), None)


def test_a_workspace_is_blended_with_its_own_counts(published):
    own = kenndaten.load(published.root)
    blend = blend_faults(read_own_faults(str(published.root), None), FNN, None)
    row, cable = at(blend.comparison), own.parameter(**CABLE)
    assert (row["n"], row["exposure"]) == (cable.n, cable.exposure)
    assert row["expected_n"] == pytest.approx(0.00666 * cable.exposure)
    with pytest.raises(KenndatenError, match="compared with themselves"):
        blend_faults(blend.own, own, None)


def test_a_blend_is_no_input_to_another_and_never_lands_among_releases(command_result, tmp_path):
    folder, own = command_result[0].folder, typed(tmp_path, TOTAL)
    cases = [
        ((folder, "--with", "fnn-2004-2011", "--out", tmp_path / "a"), "is a blend already"),
        ((own, "--with", folder, "--out", tmp_path / "a"), "is a blend itself"),
        ((own, "--with", "aif-2005", "--out", tmp_path / "a"), "no failure rates"),
        (("fnn-2004-2011", "--with", folder, "--out", tmp_path / "a"), "with their exposure"),
        ((own, "--with", "fnn-2004-2011", "--out", tmp_path / "2025.1"), "published release"),
        ((own, "--with", "fnn-2004-2011", "--out", tmp_path), "not an empty folder"),
    ]
    for arguments, words in cases:
        with pytest.raises(KenndatenError, match=words):
            printed("blend", *arguments)
    assert [path.name for path in tmp_path.iterdir()] == ["own.csv"]


def test_the_fnn_tables_bays_are_compared_with_whole_bays(tmp_path):
    rows = ["switchgear,bay_feeder_side,,1,9000", "switchgear,whole_bay_feeder_side,,7,9000"]
    comparison = blended(tmp_path, *rows).comparison
    assert at(comparison, "bay_feeder_side", component="switchgear")["n"] == 7


def test_a_failure_model_that_a_release_never_records_is_not_called_better(tmp_path):
    row = CABLE | {"part": "all", "subtype": "all", "exposure": 7200}
    counts = {"UNE": 180, "E1P": 0, "VHA": 0}  # FNN expects 44 of E1P, and 5.3 of VHA
    years = [
        {"level": "mv", "component": "cable", "cause": "all", "year": year, "n": n, "exposure": 900}
        for year, n in enumerate([5] * 7 + [145], 2017)
    ]
    rows = [row | {"failure_model": model, "n": n} for model, n in counts.items()]
    write_release(tmp_path, parameters=rows, yearly_rates=years)
    blend = blend_faults(read_own_faults(str(tmp_path), None), FNN, None)
    assert at(blend.classes, model="E1P")["rate_per_a"] == 0.00613
    assert at(blend.classes, model="VHA")["source"] == "both"
    assert "no event at all of E1P," in blend.notices[-1]
    assert at(blend.classes)["dispersion"] == pytest.approx(pd.Series([5] * 7 + [145]).var() / 22.5)
