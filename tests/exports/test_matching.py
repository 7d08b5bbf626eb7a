import pytest

import kenndaten
from kenndaten.exports.designations import Kind
from kenndaten.exports.elements import Element
from kenndaten.exports.matching import Matcher
from kenndaten.exports.summary import warn_of_open_outages
from tests.exports.releases import made_up_release
from tests.report.made_up import XLPE, release_of

FNN = kenndaten.load("fnn-2004-2011")


@pytest.fixture(scope="module")
def made_up(tmp_path_factory):
    return kenndaten.load(made_up_release(tmp_path_factory.mktemp("made") / "up"))


def line(type_name, voltage_kv=20):
    return Element(name="Line.a", role="line", voltage_kv=voltage_kv, type_names=(type_name,))


@pytest.mark.parametrize(
    ("plain", "rate_per_a", "word"), [(False, 0.01, "trend-corrected"), (True, 0.02, "plain")]
)
def test_the_corrected_rate_is_taken_unless_the_plain_one_is_asked_for(
    made_up, plain, rate_per_a, word
):
    matcher = Matcher(made_up, "compensated", plain_rate=plain)
    assert matcher.outcome(line("NA2XS2Y")).rate_per_a == rate_per_a
    assert word in matcher.source


@pytest.mark.parametrize(
    ("element", "reason"),
    [
        (line("NAKBA"), "has no events"),
        (line("NA2YSY"), "no outage time"),
        (line("NYSEY"), "no rate above 0"),
        (line("NÖKUDEY"), "no class 20 kV compensated cable oil"),
        (line("Al/St 95/15"), "no class 20 kV compensated overhead_line all"),
        (line("mtx601"), "Unknown type 'mtx601'"),
        (line("NA2XS2Y", 15), "--voltage 15=KV"),
        (line("NAYY", 0.4), "Low voltage"),
    ],
)
def test_what_the_release_cannot_give_is_a_gap_and_never_zero(made_up, element, reason):
    assert reason in Matcher(made_up, "compensated").outcome(element).reason


def test_a_class_that_is_not_broken_down_serves_every_subtype():
    data = Matcher(FNN, "compensated").outcome(line("N2XS(FL)2Y", 110))
    assert (data.class_name, data.rate_per_a) == ("110 kV compensated cable all", 0.0014)


def test_another_neutral_treatment_is_never_taken_unasked():
    element = line("490-AL1/64-ST1A", 380)
    assert "--neutral 380=" in Matcher(FNN, "compensated").outcome(element).reason
    assert Matcher(FNN, "compensated", {380: "low_impedance"}).outcome(element).duration_h == 2.84


def test_a_chosen_voltage_class_also_serves_ratings_near_it():
    matcher = Matcher(FNN, "compensated", class_by_kv={15: 20})
    assert matcher.outcome(line("NA2XS2Y", 15.75)).rate_per_a == 0.00293
    assert matcher.outcome(line("NA2XS2Y", 10)).rate_per_a == 0.00286


def test_a_line_never_gets_a_rate_per_piece():
    matcher = Matcher(FNN, "compensated", types={"t": Kind("transformer")})
    assert "--types says transformer" in matcher.outcome(line("T")).reason


@pytest.mark.parametrize(("plain", "duration_h"), [(False, 9), (True, 12.5)])
def test_the_planning_outage_time_is_taken_and_its_open_outages_are_named(
    tmp_path, plain, duration_h
):
    planned = XLPE | {"duration_h": 9, "caveat": "outages_open"}
    release = release_of(tmp_path, parameters=[XLPE], planning=[planned])
    outcome = Matcher(release, "compensated", plain_rate=plain).outcome(line("NA2XS2Y"))
    assert outcome.duration_h == duration_h
    (notice,) = warn_of_open_outages([(line("NA2XS2Y"), outcome)])
    assert "too low for 20 kV compensated cable xlpe" in notice
