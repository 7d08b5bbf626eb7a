import pytest

from benchmarks.audit.rounds import clean_round
from benchmarks.slips import in_schema, staged
from kenndaten.findings.catalogue import CHECKS, load_catalogue
from kenndaten.warehouse.audit import audit, query_figures, read_figure_labels
from tests.audit.rounds import Round, events


def test_each_check_names_its_kind_and_rule_and_no_doubt_hides_an_error():
    for declared in (load_catalogue()[path.stem] for path in CHECKS.glob("*.sql")):
        assert declared.rule
        assert declared.kind in (
            "counted_twice",
            "lost",
            "incomplete",
            "wrong_scale",
            "wrong_owner",
        )
        if declared.severity == "doubt":
            assert "error" not in {load_catalogue()[code].severity for code in declared.explains}


@pytest.mark.slow
def test_a_slip_hides_no_finding_about_another_delivery():
    rows = events("disturbances", 20, "Nord")
    rows[3]["outage_h"] = 9999
    round_ = Round().send_year("Süd")
    round_.send_year("Nord", inventory=[{"amount": 1_000_000}], disturbances=rows)
    assert round_.codes() == {"Nord": ["stock_off_scale", "placeholder"]}


@pytest.mark.slow
def test_a_sound_round_with_storms_gives_no_error_and_the_same_few_doubts_again():
    with staged(in_schema(clean_round(seed=0, operators=40, years=3))) as connection:
        found = audit(connection)
        assert audit(connection) == found
    assert {finding.severity for finding in found} <= {"doubt", "note"}
    assert len(found) <= 5  # of some 500 deliveries


def test_figures_are_those_of_a_pencil():
    round_ = Round().send_year(
        "Nord",
        disturbances=events("disturbances", 20, "a", outage_h=4),
        interruptions=events("interruptions", 10, "a", minutes=60, customers=200),
        damages=events("damages", 2, "a", outage_h=3, measure_cost_eur=100, follow_up_cost_eur=50),
        inventory=[{"amount": 1000}, {"component": "transformer", "amount": 30}],
        equipment=[{"asset_id": "1", "amount": 7}, {"asset_id": "2", "amount": 5, "removed": 2020}],
    )
    found = query_figures(round_.connection()).set_index("figure")["value"].to_dict()
    assert set(found) == set(read_figure_labels())
    assert found == pytest.approx(
        {
            "disturbances": 20,
            "disturbance_rate": 2,
            "outage_h": 4,
            "line_km": 1000,
            "equipment_km": 7,
            "pieces": 30,
            "customers": 10_000,
            "installed_mva": 100,
            "interruptions": 10,
            "unavailability_min": 12,
            "damages": 2,
            "damage_outage_h": 3,
            "damage_cost_eur": 150,
        }
    )
