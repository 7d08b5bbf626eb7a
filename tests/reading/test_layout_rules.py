import pytest

from tests.reading.files import amounts, interruptions


def rules(text):
    return f"tables: {{interruptions: {text}}}"


def test_keep_rows_selects_by_any_column_and_counts_the_rest(read):
    content = interruptions(Sparte=["Strom", "Gas", " STROM", ""], minutes=["1", "x", "3", "4"])
    found = read(content, layout="keep_rows: {Sparte: Strom}")
    assert (found.clean("minutes"), found.codes) == ([1, 3], ["rows_not_kept"])
    assert "left out 2 rows" in found.notices


def test_keep_rows_takes_lists_numbers_and_columns_that_are_read(read):
    content = interruptions(level=["NS", "MS", "HS", "MS"], Art=["1.0", "1", "1", "-1"])
    assert read(content, layout="keep_rows: {level: [NS, MS], Art: 1}")["level"] == ["lv", "mv"]


@pytest.mark.parametrize(
    ("layout", "code"),
    [
        ("keep_rows: {Spate: Strom}", "selection_column_missing"),
        ("files: file.csv\nkeep_rows: {Medium: Strom}", "selection_column_missing"),
        ("keep_rows: {Sparte: Elektrizität}", "no_rows_kept"),
    ],
)
def test_a_selection_that_cannot_work_refuses_the_file(read, layout, code):
    assert read(interruptions(Sparte=["Strom"]), layout=layout).codes == [code]


def test_a_selection_for_all_files_leaves_those_without_its_column(read):
    found = read(amounts("5"), layout="keep_rows: {Sparte: Strom}")
    assert (found["amount"], found.codes) == ([5], ["selection_not_applied"])


def test_if_blank_gives_a_blank_its_meaning_but_not_an_error(read):
    content = interruptions(planned=["x", "", "-", "#NV"], customers=["1", "", "2", "3"])
    found = read(content, layout=rules("{planned: {if_blank: no}, customers: {if_blank: 0}}"))
    assert (found["planned"], found["customers"]) == ([True, False, False, None], [1, 0, 2, 3])


def test_if_blank_serves_several_columns(read):
    content = interruptions(A=["x", "", ""], B=["", "nein", ""])
    found = read(content, layout=rules("{planned: {any_of: [A, B], if_blank: no}}"))
    assert found["planned"][::2] == [True, False]


def test_contains_finds_parts_of_words_and_the_rest_is_listed(read):
    texts = [
        "Baggerschaden",
        "Minibagger am Kabel",
        "Leistungsschalter",
        "Eisregen",
        "Marder",
        "Marder",
    ]
    words = "{Eis: other_weather, BAGGER: excavation, Kabel: operator, Schalter: operator}"
    layout = rules(f"{{cause: {{contains: {words}, otherwise: other}}}}")
    found = read(interruptions(cause=texts), layout=layout)
    assert found["cause"] == ["excavation"] * 2 + ["operator", "other_weather", "other", "other"]
    assert "`otherwise` sets `cause` to other for them: 'Marder' (2)." in found.notices


def test_contains_can_keep_to_whole_words(read):
    layout = rules("{cause: {contains: {VENTO: storm}, whole_words: true, otherwise: other}}")
    assert read(interruptions(cause=["EVENTO", "VENTO forte"]), layout=layout)["cause"] == [
        "other",
        "storm",
    ]


def test_one_column_feeds_a_rule_and_the_column_of_its_own_name(read):
    content = interruptions(cause=["Sturm", "Sonstiges"]).replace("planned", "x")
    found = read(
        content, layout=rules("{planned: {header: cause, codes: {Sonstiges: yes}, otherwise: no}}")
    )
    assert (found["planned"], found["cause"]) == ([False, True], ["storm", "other"])


def test_a_header_that_a_layout_only_renames_gives_nothing_else(read):
    found = read(interruptions(customers=["5"]), layout=rules("{mva: customers}"))
    assert (found["mva"], found["customers"]) == ([5], [None])


def test_a_code_that_pandas_wrote_as_a_float_is_translated(read):
    layout = rules("{cause: {codes: {11: storm}, otherwise: other}}")
    found = read(interruptions(cause=["11.0", "11", "11.5"]), layout=layout)
    assert found["cause"] == ["storm", "storm", "other"]


@pytest.mark.parametrize(
    ("stated", "cell"),
    [("M/D/YY h:mm AM/PM", "3/4/24 9:30 PM"), ("TT.MM.JJJJ hh:mm Uhr", "04.03.2024 21:30 Uhr")],
)
def test_a_format_may_be_written_as_a_spreadsheet_shows_it(read, stated, cell):
    found = read(interruptions(start=[cell]), layout=rules(f"{{start: {{format: '{stated}'}}}}"))
    assert str(*found.clean("start")) == "2024-03-04 21:30:00"
