import pytest

from kenndaten.errors import KenndatenError
from kenndaten.studies.scatter.study import run_study
from tests.scatter.scenarios import (
    SCENARIO,
    STREAM,
    TABLES,
    WITH_RELEASE,
    fitted_study,
    summary,
    write_scenario,
    write_tables,
)


def streams(result):
    return {stream.name: stream for stream in result.model.streams}


def without(table, word):
    lines = TABLES[table].splitlines(keepends=True)
    return {table: "".join(lines[:1] + [line for line in lines[1:] if word not in line])}


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def test_a_poisson_cause_goes_by_component_and_a_shaped_one_by_its_reference(tmp_path):
    other, storm = streams(fitted_study(tmp_path)).values()
    assert (other.rates_per_a, other.shape) == ({"cable": 0.02, "overhead_line": 0.01}, None)
    assert (storm.rates_per_a, storm.shape) == ({"overhead_line": 0.04}, 2)
    assert (storm.weather.days_sd, storm.weather.change_per_day) == pytest.approx((10, 0.02))


def test_sizes_follow_the_components(tmp_path):
    # Storms: 10 on cables at 0.8 and 30 on lines at 0.4 give 8 and 12 interruptions.
    result = fitted_study(tmp_path)
    size = result.model.sizes["storm"]
    assert size.probability == pytest.approx(0.5)
    assert dict(zip(size.mva, size.shares, strict=True)) == pytest.approx({5: 0.4, 1: 0.3, 3: 0.3})
    expected = ((8 + 6.4) * 200 + (12 + 4) * 140) / 100
    assert summary(result).at["unavailability_min", "mean"] == pytest.approx(expected, rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize(("km", "shape"), [(49.9, None), (50, 1), (999.9, 1), (5000, None)])
def test_the_amount_picks_the_shape_and_a_blank_or_withheld_one_is_poisson(tmp_path, km, shape):
    result = fitted_study(tmp_path, amounts={"overhead_line": km, "cable": 0})
    storm = streams(result)["storm"]
    assert (storm.shape, storm.weather is None) == (shape, shape is None)
    assert warned(result, "no shape for storm") == (shape is None)


def test_a_missing_class_takes_the_components_largest_with_one_warning(tmp_path):
    result = fitted_study(tmp_path, voltage_kv=30, amounts={"cable": 400, "overhead_line": 0})
    assert result.model.sizes["other"].mva.tolist() == [7]
    assert sum("interruptions of 10 kV, isolated" in warning for warning in result.warnings) == 1
    assert warned(result, "storm refers to the length of overhead_line, which is 0. So its 10 ")


def test_a_stream_replaces_only_the_keys_that_it_gives_and_others_are_added(tmp_path):
    own = [
        {"name": "other", "rates_per_a": {"cable": 1}},
        {"name": "storm", "shape": 3},
        STREAM | {"size": "storm"},
    ]
    other, storm, added = streams(fitted_study(tmp_path, streams=own)).values()
    assert (other.rates_per_a, other.size) == ({"cable": 1}, "other")
    assert (storm.shape, storm.weather.days_sd, added.name) == (3, 10, "faults")


def test_a_null_shape_makes_a_fitted_stream_poisson(tmp_path):
    found = summary(fitted_study(tmp_path, streams=[{"name": "storm", "shape": None}]))
    assert found.at["n_storm", "sd"] ** 2 == pytest.approx(40, rel=0.05)


def test_own_sizes_make_up_for_a_release_without_interruptions(tmp_path):
    sizes = dict.fromkeys(["storm", "other"], SCENARIO["sizes"]["usual"])
    result = fitted_study(tmp_path, without("pools", ",") | without("sizes", ","), sizes=sizes)
    assert summary(result).at["interruptions", "mean"] == pytest.approx(29, rel=0.02)


def test_what_neither_side_covers_is_named(tmp_path):
    result = fitted_study(tmp_path, amounts={"overhead_line": 1000, "transformer": 5})
    assert warned(result, "amounts gives no cable")
    assert warned(result, "has no transformer, so its disturbances are missing")
    assert warned(result, "has no thunderstorm, so its disturbances are missing")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("tables", "keys", "words"),
    [
        ({}, {"neutral": None}, "neutral: missing"),
        ({}, {"voltage_kv": None}, "voltage_kv: missing"),
        ({}, {"neutral": "compensatd"}, "Did you mean 'compensated'"),
        ({}, {"amounts": {"cabel": 1}}, "amounts.cabel: .* Did you mean 'cable'"),
        ({}, {"streams": [{"name": "strom", "shape": 2}]}, "Did you mean 'storm'"),
        ({}, {"streams": [{"name": "storm", "size": None}]}, r"\(storm\).size: missing"),
        (without("pools", "cable"), {}, "amounts.cable: .* no row for it in scatter_pools"),
        (without("sizes", "cable_1"), {}, "'cable_1', which has no rows"),
        (without("rates", "storm"), {}, "sizes.storm: "),
        (without("causes", ","), {}, "no rows in scatter_causes"),
        ({"pools": TABLES["pools"].replace("0.8", "1.8")}, {}, "row 3, column 'probability'"),
        ({"sizes": TABLES["sizes"].replace("5,40", "5,")}, {}, "row 2, column 'minutes'"),
    ],
)
def test_what_leads_nowhere_is_refused_by_name(tmp_path, tables, keys, words):
    with pytest.raises(KenndatenError, match=words):
        fitted_study(tmp_path, tables, **keys)


def test_a_release_or_folder_without_the_tables_is_refused(tmp_path):
    path, folder = write_scenario(tmp_path, **WITH_RELEASE), write_tables(tmp_path)
    (tmp_path / "fitted" / "scatter_weather.csv").unlink()
    with pytest.raises(KenndatenError, match=r"lacks scatter_weather\.csv"):
        run_study(path, folder)
    with pytest.raises(KenndatenError, match="has no scatter tables"):
        run_study(path, "fnn-2004-2011")


def test_a_release_and_a_plain_copy_of_its_tables_give_the_same_files(published, tmp_path):
    path = write_scenario(tmp_path, **WITH_RELEASE | {"amounts": {"cable": 400}})
    folder = published.root / "releases" / "2024.1"
    texts = {n: (folder / f"scatter_{n}.csv").read_text(encoding="utf-8") for n in TABLES}
    from_release = run_study(path, "2024.1", published.root)
    assert from_release.csv_files() == run_study(path, write_tables(tmp_path, **texts)).csv_files()
    # Two disturbances a year, half of which take 5 of 100 MVA off for 42 minutes.
    assert summary(from_release).at["unavailability_min", "mean"] == pytest.approx(2.1, rel=0.03)
