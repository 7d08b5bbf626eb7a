from math import exp

import pandas as pd
import pytest
from scipy.stats import poisson

import kenndaten
from kenndaten.errors import KenndatenError
from tests.network.cases import HEADER, close, run, studied, write_folder, write_release

COLUMNS = f"{HEADER},component,subtype,length_km,rate_per_a,duration_h,age_a\n"
LOADS = "node,customers\nA,1\n"
CURVE = {"a_per_a": 0.002, "b_per_a": 0.07}
ITEM = {"subsystem": "station", "location": "mv_lv_transformer"}
XLPE = {"subsystem": "cable", "location": "cable", "subtype": "xlpe_new"}
PAPER = XLPE | {"subtype": "paper"}
AIF = kenndaten.load("aif-2005")
WITHOUT_EARTH_FAULTS = (
    "Forecast: the repair costs and their bound leave out the earth faults of %s. To count them, "
    "add VHA and E1P to failure_models."
)


def cable(age="38", length="2"):
    return f"{COLUMNS}L1,S,A,breaker,,,cable,xlpe,{length},0.02,5,{age}\n"


def transformer(age):
    return f"{COLUMNS}T1,S,A,fuse,,,transformer,,,0.02,5,{age}\n"


def forecast(branches, assets, strategy=None, years=3, **options):
    wish = {"years": years, "assets": assets, "strategies": {"one": strategy}}
    study = studied(branches, LOADS, forecast=wish, **options)
    return study.tables["forecast"], "\n".join(study.notices)


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    names = ["stream", "scenario", "method", "ages", "a_per_a", "b_per_a", "mean_rate_per_a"]
    curves = [
        ("EAS", "maintained", "least_squares", True, 9.0, 0.9, 9.0),
        ("EAS", "maintained", "likelihood", True, 0.01, 0.05, 0.03),
        ("UHA", "maintained", "likelihood", False, 9.0, 0.9, 0.004),
        ("third_party", "maintained", "likelihood", False, None, None, 0.001),
        ("VHA", "maintained", "likelihood", False, None, None, 0.02),
        ("with_disturbance", "maintained", "likelihood", True, 0.03, 0.03, 0.055),
        ("without_disturbance", "maintained", "likelihood", True, 0.1, 0.02, 0.15),
        ("EAS", "unmaintained", "likelihood", True, 0.08, 0.03, 0.2),
    ]
    item = ITEM | {"subtype": "all"}
    costs = {"with_disturbance": 4000, "without_disturbance": 1000}
    parameter = {"voltage_kv": 20, "neutral": "isolated", "failure_model": "UNE", "part": "all"}
    parameter |= {"component": "cable", "subtype": "xlpe", "unit": "km", "n": 4}
    return write_release(
        tmp_path_factory.mktemp("release"),
        ageing=[item | dict(zip(names, row, strict=True)) | {"oldest_age": 30} for row in curves],
        costs=[item | {"stream": name, "total_mean_eur": eur} for name, eur in costs.items()],
        parameters=[parameter | {"rate_per_a": 0.01, "rate_corrected_per_a": 0.008}],
    )


def test_a_branch_ages_is_replaced_and_ages_again():
    costs = {"repair_eur": 3000, "replacement_eur": 100_000, "maintenance_eur_per_a": 50}
    assets = {"cable": CURVE | costs | {"constant_per_a": 0.003}}
    years, notices = forecast(cable(), assets, {"cable": {"replace_at_age_a": 40}})
    faults = pd.Series([2 * (0.002 * exp(0.07 * age) + 0.003) for age in (38, 39, 0, 1)])
    planned = pd.Series([100, 100, 200_100, 100])
    close(years["saifi_per_a"], faults)
    close(years["saidi_min_per_a"], 300 * faults)
    close(years["replacement_eur"], [0, 0, 200_000, 0])
    close(years["total_eur"], planned + 3000 * faults)
    close(years["total_p95_eur"], planned + 3000 * poisson.ppf(0.95, faults))
    assert notices == WITHOUT_EARTH_FAULTS % "cable/xlpe"


def test_settings_merge_key_by_key_and_a_strategy_goes_before_a_subtype():
    assets = {
        "Kabel/VPE": {"a_per_a": 0.1, "repair_eur": 20, "replace_at_age_a": 1},
        "cable": {"a_per_a": 9, "b_per_a": 0.01, "repair_eur": 10},
    }
    years, _ = forecast(cable(), assets, {"cable": {"repair_eur": 30, "replace_at_age_a": None}})
    close(years["repair_eur"].iat[0], 30 * 2 * 0.1 * exp(0.38))


def test_without_an_age_a_branch_keeps_its_rate_and_is_never_replaced():
    assets = {"cable": CURVE | {"replace_at_age_a": 1, "replacement_eur": 5, "repair_eur": 100}}
    years, notices = forecast(cable(age=""), assets)
    close(years[["saifi_per_a", "total_eur"]], [[0.04, 4]] * 4)
    assert "never replaced: 'L1'" in notices


def test_an_item_interrupts_by_three_streams_and_pays_for_all_damages(release):
    years, notices = forecast(transformer(29), {"transformer": {"item": ITEM}}, release=release)
    faults = 0.01 * exp(0.05 * 29) + 0.004 + 0.001
    close(years["saifi_per_a"].iat[0], faults)
    close(years["repair_eur"].iat[0], 4000 * 0.03 * exp(0.03 * 29) + 1000 * 0.1 * exp(0.02 * 29))
    assert "based on ages up to 30" in notices


def test_without_maintenance_the_rate_changes_at_age_5_and_no_damage_is_minor(release):
    neglect = {"transformer": {"scenario": "unmaintained"}}
    years, _ = forecast(
        transformer(4), {"transformer": {"item": ITEM}}, neglect, 1, release=release
    )
    faults = pd.Series([0.01 * exp(0.05 * 4) + 0.005, 0.08 * exp(0.03 * 5)])
    close(years["saifi_per_a"], faults)
    close(years["repair_eur"], 4000 * faults)


def test_what_is_stated_goes_before_the_item(release):
    assets = {"transformer": CURVE | {"item": ITEM, "repair_eur": 10}}
    years, _ = forecast(transformer(0), assets, release=release)
    close(years["repair_eur"].iat[0], 10 * 0.002 + 1000 * 0.1)


def test_the_published_curves_of_2005_are_taken_and_their_constant_share_is_pointed_out():
    years, notices = forecast(cable(), {"cable": {"item": XLPE}}, release=AIF)
    faults = 2 * 0.001209 * exp(0.039746 * 38)  # its Table 12
    deferred = 2 * 0.000242 * exp(0.039746 * 38)
    repair_eur = 3890 * (faults + deferred)  # Table 15
    close(years[["saifi_per_a", "repair_eur"]].iloc[0], [faults, repair_eur])
    assert "constant_per_a: 0.004737" in notices  # Table 13
    assert "has no UHA rate" in notices


@pytest.mark.parametrize(
    ("assets", "notice"),
    [
        ({"cabel": CURVE}, "no branch is a 'cabel', so that entry has no effect"),
        ({"cable": {"constant_per_a": 1}}, "There is none, so the usual rate stays"),
        ({"cable": CURVE | {"scenario": "unmaintained"}}, "changes only curves from a release"),
        ({"cable": {"replace_at_age_a": 3}}, "replacement costs nothing"),
        ({"cable": CURVE | {"b_per_a": 0.2}}, "over one fault a year"),
        ({"cable": {"item": PAPER, "replace_at_age_a": 3}}, "stays of this old type"),
    ],
)
def test_a_setting_that_cannot_be_meant_is_pointed_out(assets, notice):
    assert notice in forecast(cable(), assets, release=AIF)[1]


@pytest.mark.parametrize(
    ("branches", "asset", "message"),
    [
        (cable(), {"item": XLPE | {"subtype": "xlpe"}}, "'L1'.*one of: .*cable/cable/xlpe_new"),
        (cable(), {"item": XLPE, "scenario": "unmaintained"}, "'L1'.*no rate .* unmaintained"),
        (cable(), CURVE | {"item": XLPE | {"subtype": "pe"}}, "no cost .* State repair_eur"),
        (cable(length=""), {"item": XLPE}, "'L1' takes a rate per km"),
        (cable(), {"b_per_a": 0.1}, "without a_per_a"),
        (cable(), {"item": XLPE, "a_per_a": 0.1}, "State b_per_a too"),
        (cable(), CURVE | {"b_per_a": 0.7}, "over a million faults"),
        (cable(), CURVE | {"successor": "cable/xlpe_neu"}, "does not exist.*'cable/xlpe_new'"),
        (cable(), {"successor": "cable/pvc"}, "cable/pvc.*no rate for cable/cable/pvc"),
    ],
)
def test_a_forecast_without_a_basis_is_refused(branches, asset, message):
    with pytest.raises(KenndatenError, match=message):
        forecast(branches, {"cable": asset}, release=AIF)


@pytest.mark.slow
def test_the_forecast_may_name_a_release_of_its_own(tmp_path):
    wish = {"years": 0, "assets": {"cable": {"item": XLPE}}}
    folder = write_folder(tmp_path / "in", cable(age="0"), LOADS, forecast=wish)
    with pytest.raises(KenndatenError, match=r"no ageing curves.*aif-2005"):
        run(folder, tmp_path / "out")
    write_folder(folder, cable(age="0"), LOADS, forecast=wish | {"release": "aif-2005"})
    close(run(folder, tmp_path / "out")["forecast"]["saifi_per_a"], [2 * 0.001209])


@pytest.mark.parametrize(("plain_rate", "saifi_per_a"), [(False, 0.016), (True, 0.02)])
def test_the_corrected_rate_is_taken_unless_the_plain_one_is_asked_for(
    release, tmp_path, capsys, plain_rate, saifi_per_a
):
    branches = cable().replace("0.02,5", ",5")
    folder = write_folder(tmp_path / "in", branches, LOADS, voltage_kv=20, neutral="isolated")
    tables = run(folder, tmp_path / "out", release=str(release.folder), plain_rate=plain_rate)
    close(tables["indices"]["saifi_per_a"], [saifi_per_a])
    printed = capsys.readouterr().out
    assert "based on 4 events" in printed
    assert "Synthetic data" in printed
    assert "Synthetic data" in (tmp_path / "out" / "report.html").read_text("utf-8")


def test_a_repair_time_that_the_release_lacks_is_refused(release):
    branches = cable().replace("0.02,5", ",")
    with pytest.raises(KenndatenError, match="'L1' has no duration_h, and release"):
        studied(branches, LOADS, release, voltage_kv=20, neutral="isolated")


@pytest.mark.parametrize(("undated", "warns"), [(3, False), (20, True)])
def test_a_rate_that_lacks_many_undated_damages_is_called_too_low(tmp_path, undated, warns):
    fit = {"stream": "EAS", "scenario": "maintained", "method": "likelihood", "ages": False}
    fit |= {"mean_rate_per_a": 0.01, "n": 30, "n_undated": undated}
    release = write_release(tmp_path, ageing=[XLPE | fit])
    _, notices = forecast(cable(), {"cable": {"item": XLPE, "repair_eur": 1}}, release=release)
    assert ("too low" in notices, "up to 40 %" in notices) == (warns, warns)  # 20 of 50


@pytest.mark.parametrize(("stated", "constant"), [({}, 0.005), ({"constant_per_a": 0}, 0)])
@pytest.mark.parametrize("subtype", ["xlpe_new", "all"])
def test_an_own_releases_joints_and_terminations_count_unless_a_constant_is_stated(
    tmp_path, subtype, stated, constant
):
    fit = {"stream": "EAS", "scenario": "maintained", "method": "likelihood", "ages": False}
    rates = {"EAS": 0.004, "UHA": 0.001, "VHA": 9}
    release = write_release(
        tmp_path,
        ageing=[XLPE | fit | {"mean_rate_per_a": 0.01}],
        additions=[
            XLPE | {"subtype": subtype, "stream": s, "rate_per_a": r} for s, r in rates.items()
        ],
    )
    assets = {"cable": {"item": XLPE, "repair_eur": 1} | stated}
    years, notices = forecast(cable(), assets, release=release)
    close(years["saifi_per_a"].iat[0], 2 * (0.01 + constant))
    assert ("joints and terminations" in notices) == bool(constant)


def test_stations_age_too_and_each_kind_of_equipment_has_its_share():
    stations = (
        "node,component,subtype,count,rate_per_a,duration_h,age_a\nA,station_bay,pole,3,1,2,9"
    )
    bay = {"a_per_a": 0.001, "b_per_a": 0.1, "replace_at_age_a": 10, "replacement_eur": 700}
    wish = {"years": 1, "assets": {"station_bay": bay | {"repair_eur": 50}}}
    tables = studied(cable(), LOADS, stations=stations, forecast=wish).tables
    kinds, faults = tables["forecast_by_kind"], [0.04, 0.003 * exp(0.9), 0.04, 0.003]
    assert kinds["component"].tolist() == ["cable", "station_bay"] * 2
    close(kinds["saidi_min_per_a"], pd.Series(faults) * [300, 120, 300, 120])
    close(kinds["total_eur"], [0, 50 * faults[1], 0, 50 * faults[3] + 3 * 700])
    summed = ["saidi_min_per_a", "total_eur"]
    close(kinds.groupby("year")[summed].sum(), tables["forecast"][summed])


def test_failures_to_trip_age_with_the_faults_and_the_other_models_stay():
    branches = f"{cable()}L2,S,B,breaker,,,,,,0,0,\n"
    options = {"failure_models": ["UNE", "SVS", "SPS"], "voltage_kv": 20, "neutral": "compensated"}
    wish = {"years": 0, "assets": {"cable": {"a_per_a": 0.5}}}
    years = studied(branches, "node,customers\nB,1\n", forecast=wish, **options).tables["forecast"]
    close(years["saifi_per_a"], [2 * 0.5 * 0.0015 + 0.00057])


def test_replaced_paper_cable_becomes_its_successor_with_that_ones_curve_and_costs():
    assets = {
        "cable/paper": {
            "a_per_a": 0.05,
            "repair_eur": 100,
            "replacement_eur": 7,
            "successor": "cable/xlpe_new",
        },
        "cable/xlpe_new": CURVE | {"repair_eur": 10, "replacement_eur": 5, "replace_at_age_a": 2},
    }
    renew = {"cable/paper": {"replace_at_age_a": 39}}
    years, notices = forecast(cable().replace("xlpe", "paper"), assets, renew)
    faults = pd.Series([0.1, 0.004, 0.004 * exp(0.07), 0.004])
    close(years["saifi_per_a"], faults)
    close(years["repair_eur"], faults * [100, 10, 10, 10])
    close(years["replacement_eur"], [0, 14, 0, 10])
    assert notices == WITHOUT_EARTH_FAULTS % "cable/paper, cable/xlpe_new"


def test_a_successor_without_a_curve_takes_the_releases_item_of_its_name():
    paper = {"item": PAPER, "replace_at_age_a": 1, "successor": "Kabel/VPE"}
    years, _ = forecast(cable().replace("xlpe", "paper"), {"cable/paper": paper}, release=AIF)
    close(years["saifi_per_a"].iat[0], 2 * 0.001209)  # Table 12, new XLPE at age 0


@pytest.mark.slow
def test_old_xlpe_is_known_by_its_subtype_or_by_its_build_year(tmp_path):
    branches = (
        f"{COLUMNS}L1,S,A,breaker,,,cable,xlpe_old,1,,,10\n"
        "L2,A,B,,,,cable,xlpe,10,,,42\nL3,B,C,,,,cable,xlpe,100,,,41\n"
    )
    assets = {"cable/xlpe": {"a_per_a": 0.01}, "cable/xlpe_old": {"a_per_a": 0.5}}
    wish = {"years": 0, "first_year": 2025, "assets": assets}
    write_folder(tmp_path, branches, LOADS, forecast=wish, voltage_kv=20, neutral="compensated")
    years = run(tmp_path, tmp_path / "out")["forecast"]
    close(years["saifi_per_a"], [11 * 0.5 + 100 * 0.01])  # 1983 is old


def test_a_branchs_earth_faults_and_deferred_outages_cost_a_repair_each():
    header, row = cable().splitlines()
    branches = f"{header},vha_rate_per_a,e1p_rate_per_a\n{row},0.003,0.04\n"
    years, notices = forecast(branches, {"cable": {"a_per_a": 0.01, "repair_eur": 1000}}, years=0)
    assert not notices
    close(years[["saifi_per_a", "repair_eur"]], [[0.02, 1000 * 2 * 0.053]])
