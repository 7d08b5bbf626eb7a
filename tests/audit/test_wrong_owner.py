import pytest

from tests.audit.rounds import Round, events

pytestmark = pytest.mark.slow


def send_south_as(round_, operator, folder="Süd", year=2024, **options):
    tables = {
        "networks": [{}],
        "inventory": [{"amount": 600}],
        "disturbances": events("disturbances", 18, "Süd", year),
    }
    for table, rows in tables.items():
        round_.send(table, operator, rows, year, file=f"{folder}/{table}{year}.csv", **options)
    return round_


def north():
    return Round().send_year("Nord", without=["interruptions"]).next_run()


def test_a_template_with_the_old_name_is_one_doubt_for_all_tables():
    (finding,) = send_south_as(north(), "Nord").findings()
    assert (finding.code, finding.operator) == ("folder_names_other", "Nord")
    assert finding.values["tables"] == ["disturbances", "inventory", "networks"]


def test_the_register_knows_whose_a_folder_is():
    def found(owner):
        round_ = send_south_as(Round(), "Nord", folder="2024/NB 17")
        round_.add("operators", operator="Nord", folder="NB 17" if owner == "Nord" else None)
        round_.add(
            "operators", operator="Süd", folder="NB 17" if owner == "Süd" else None, from_year=2025
        )
        return [finding.code for finding in round_.findings()]

    assert (found("Nord"), found("Süd")) == ([], ["folder_names_other"])


def test_a_new_version_may_come_in_another_folder():
    round_ = send_south_as(Round(), "Süd").next_run()
    assert send_south_as(round_, "Süd", folder="Nachlieferung").found() == []


def test_an_alias_may_rename_an_operator_but_not_join_two():
    renamed = send_south_as(Round(), "Süd").next_run()
    assert send_south_as(renamed, "Süd", reported_as="Südnetz").found() == []
    (finding,) = send_south_as(north(), "Nord", reported_as="Süd").findings()
    assert (finding.code, finding.values["other_names"]) == ("alias_joins_two", ["Nord", "Süd"])


def test_interruptions_of_an_unknown_operator_are_doubted():
    round_ = north().send(
        "interruptions", "Elbe", events("interruptions", 20, "Elbe", network=None)
    )
    assert round_.found() == [("operator_without_networks", "interruptions", "Elbe", 2024)]


@pytest.mark.parametrize("spelling", ["Sued", "SÜD GmbH", "Sud"])
def test_a_new_spelling_is_one_doubt_and_the_old_one_is_not_missing(spelling):
    round_ = send_south_as(Round(), "Süd", year=2023).next_run()
    (finding,) = send_south_as(round_, spelling).findings()
    assert (finding.code, finding.operator) == ("similar_names", spelling)


def test_an_operator_that_the_register_lacks_is_one_doubt():
    round_ = north().send_year("Süd", 2023).send_year("Süd").add("operators", operator="Nord")
    assert ("not_in_register", "disturbances", "Süd", 2024) in round_.found()
    assert [finding.operator for finding in round_.findings()].count("Süd") == 1


def test_a_quiet_network_with_events_is_doubted():
    round_ = Round().send_year("Nord", networks=[{"no_disturbances": True}])
    assert round_.found() == [("quiet_but_sent", "disturbances", "Nord", 2024)]
