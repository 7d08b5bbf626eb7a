import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import kstest, weibull_min

from kenndaten.studies.scatter import simulation
from kenndaten.studies.scatter.model import Size
from kenndaten.studies.scatter.outcomes import quality_element_table
from kenndaten.studies.scatter.scenario import QualityElement
from kenndaten.studies.scatter.study import run_study
from tests.paths import reference_data
from tests.scatter.scenarios import ELEMENT, STREAM, study, summary


@pytest.mark.parametrize("copies", [1, 50], ids=["few rows", "many rows"])
def test_poisson_streams_have_the_moments_of_a_compound_poisson_sum(tmp_path, copies):
    sizes = {"usual": {"probability": 0.5, "events": [[2, 30, 3], [10, 6, 1]] * copies}}
    found = summary(study(tmp_path, years=40_000, sizes=sizes))
    # Ten interruptions a year, with E[MVA] = 4 and E[MVA²] = 28. Each pair gives 60 MVA·min.
    assert found["mean"].drop("duration_min").tolist() == pytest.approx(
        [20, 10, 0.4, 6, 20], rel=0.01
    )
    variances = (found["sd"] ** 2).drop("duration_min")
    assert variances.tolist() == pytest.approx([20, 10, 0.028, 3.6, 20], rel=0.03)


def test_a_shape_gives_weibull_counts_with_the_same_mean_and_no_poisson_on_top(tmp_path):
    result = study(tmp_path, amounts={"cable": 1e6}, streams=[STREAM | {"shape": 2}])
    levels = result.tables["years"]["disturbances"] / 1e5
    assert kstest(levels, weibull_min(2, scale=2 / np.sqrt(np.pi)).cdf).pvalue > 0.01


def test_rounding_keeps_the_mean_of_a_rare_stream(tmp_path):
    result = study(tmp_path, years=50_000, amounts={"cable": 3}, streams=[STREAM | {"shape": 20}])
    assert result.tables["years"]["disturbances"].max() == 1
    assert summary(result).at["disturbances", "mean"] == pytest.approx(0.3, abs=0.007)


def test_weather_adds_its_variance(tmp_path):
    stream = STREAM | {"shape": 20, "weather": {"days_sd": 10, "change_per_day": 0.02}}
    found = summary(study(tmp_path, amounts={"cable": 1e4}, streams=[stream]))
    cv = np.hypot(weibull_min.std(20) / weibull_min.mean(20), 0.2)
    assert found.at["disturbances", "sd"] == pytest.approx(1000 * cv, rel=0.02)


def test_factors_scale_the_same_years_and_no_three_minute_limit_applies(tmp_path):
    plain = study(tmp_path).tables["years"]
    scaled = study(tmp_path, mva_factor=2, minutes_factor=0.01).tables["years"]
    for name, factor in {"frequency": 2, "duration_min": 0.01, "unavailability_min": 0.02}.items():
        np.testing.assert_allclose(scaled[name], factor * plain[name])


def test_a_year_without_interruptions_has_no_duration_and_the_summary_skips_it(tmp_path):
    result = study(tmp_path, amounts={"cable": 10})
    years = result.tables["years"]
    assert years["duration_min"].isna().equals(years["interruptions"] == 0)
    assert summary(result).loc["duration_min", ["p05", "p95"]].tolist() == pytest.approx([6, 30])


def test_a_stream_keeps_its_years_beside_others_and_changes_them_with_the_seed(tmp_path):
    alone = study(tmp_path).tables["years"]["n_faults"]
    beside = study(tmp_path, streams=[STREAM | {"name": "more"}, STREAM]).tables["years"]
    assert beside["n_faults"].equals(alone)
    assert abs(beside["n_faults"].corr(beside["n_more"])) < 0.04
    assert not study(tmp_path, seed=1).tables["years"]["n_faults"].equals(alone)


@given(st.lists(st.integers(0, 30), min_size=1, max_size=20), st.integers(1, 40))
def test_every_interruption_is_drawn_once_in_its_own_year_however_batches_fall(counts, rows):
    size = Size.weighted(1, np.tile([2.0, 5.0, 1.0], (rows, 1)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(simulation, "_BATCH", 7)
        sums = simulation.summed_sizes(np.random.default_rng(0), np.array(counts), size)
    assert sums.tolist() == [[2 * n for n in counts], [10 * n for n in counts]]


def test_the_quality_element_by_pencil():
    # Period means of 2, 6, 7 and 12 earn 800, 0, -200 and -1200. The last year is dropped.
    years = np.array([1, 3, 6, 6, 5, 9, 14, 10, 99])
    element = QualityElement(**ELEMENT, period_years=2, cap_eur=500)
    (found,) = quality_element_table(years, element).to_numpy().tolist()
    assert found == pytest.approx([4, 2.6, 11.25, 1730, -150, -50, -455, 425, 0.25, 0.25])


def test_without_a_cap_nothing_is_capped_and_the_published_malus_follows():
    element = QualityElement(customers=1_000_000, eur_per_customer_min=0.18, reference_min=16)
    found = quality_element_table(np.full(3, 18.0), element).iloc[0]
    assert (found.mean_eur, found.malus_cap_probability) == pytest.approx((-360_000, 0))


@pytest.mark.slow
def test_the_base_scenario_gives_the_reference_values(tmp_path):
    text = (reference_data("scatter-base") / "scenario.yaml").read_text(encoding="utf-8")
    path = tmp_path / "scenario.yaml"
    path.write_text(text.replace("years: 10000", "years: 100000"), encoding="utf-8")
    result = run_study(path)
    found = summary(result).assign(cv=lambda rows: rows["sd"] / rows["mean"])
    for name, expected in {
        "disturbances": (166.3, 106, 259, 0.289),
        "frequency": (0.323, 0.191, 0.513, 0.312),
        "duration_min": (54.0, 40.8, 70.7, 0.171),
        "unavailability_min": (17.4, 9.3, 28.8, 0.350),
    }.items():
        assert found.loc[name, ["mean", "p05", "p95", "cv"]].tolist() == pytest.approx(
            expected, rel=0.012
        )
    element = result.tables["quality_element"].iloc[0]
    assert element.iloc[1:4].tolist() == pytest.approx([12.3, 23.7, 2.06e6], rel=0.02)
    assert element.uncapped_mean_eur == pytest.approx(-253_000, abs=12_000)
    assert element.bonus_probability == pytest.approx(0.37, abs=0.012)
    assert element.malus_cap_probability == pytest.approx(0.069, abs=0.005)
    assert not result.warnings


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"installed_mva": 5}, "larger than installed_mva"),
        ({"years": 30}, "only 30 years"),
        ({"amounts": {"cable": 200, "line": 5}}, "'line', so it has no effect"),
        ({"streams": [STREAM | {"shape": 20}]}, "less than Poisson"),
        (
            {"streams": [STREAM | {"shape": 2, "weather": {"days_sd": 10, "change_per_day": 0.1}}]},
            "raises its mean",
        ),
    ],
)
def test_a_stretched_model_is_warned_of(tmp_path, keys, words):
    (warning,) = study(tmp_path, **keys).warnings
    assert words in warning
