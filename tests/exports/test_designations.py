import pytest
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.errors import KenndatenError
from kenndaten.exports.designations import (
    Kind,
    line_kind,
    read_types,
    transformer_kind,
    voltage_class_kv,
)

DESIGNATIONS = {
    Kind("cable", "xlpe"): [
        *("NA2XS2Y", "N2XSY", "NA2XS(F)2Y", "N2XS(FL)2Y", "(N)A2XSY", "A2XS(FL)2Y", "N2XSEY"),
        *("NA2XY", "2XS(FL)2Y", "NA2XSF2Y", "VPE-Kabel", "XLPE/PVC"),
    ],
    Kind("cable", "pe"): ["NA2YSY", "N2YSY", "A2YHCY", "PE-Kabel"],
    Kind("cable", "pvc"): ["NAYY", "NYY", "NYSEY", "NAYSEY", "NAYCWY", "NYFGY", "NAY2Y"],
    Kind("cable", "paper"): [
        *("NAKBA", "NKBA", "NAEKBA", "NEKEBA", "NAEKEBY", "NHKBA", "NAHKBA", "NAKLEY", "NKY"),
        *("NKRA", "PILC", "Massekabel", "Papier-Masse"),
    ],
    Kind("cable", "oil"): ["NÖKUDEY", "NOEAKUDEY", "NÖAKLDEY", "Ölkabel"],
    Kind("cable", "other"): ["NIVFSt2Y", "NPKDvFSt2Y"],
    Kind("cable"): ["Kabel", "Erdkabel"],
    Kind("overhead_line"): ["94-AL1/15-ST1A", "70-AL3", "Al/St", "AlSt", "ACSR", "Freileitung"],
}
CASES = [(name, kind) for kind, names in DESIGNATIONS.items() for name in names]
FNN_KV = [10, 20, 30, 110, 220, 380]


@pytest.mark.parametrize(("name", "kind"), CASES)
def test_a_designation_names_its_insulation(name, kind):
    assert line_kind([name], {}) == kind


@given(
    st.sampled_from(CASES),
    st.sampled_from(["", "LC_", "3x1x185 ", "3x", "20kV-"]),
    st.sampled_from(["", " 3x150", "_1x185_RM/25", " 2x240 12/20 kV"]),
    st.sampled_from([str.lower, str.upper, str.swapcase]),
)
def test_letter_case_and_cross_sections_do_not_change_a_designation(case, before, after, cased):
    name, kind = case
    assert line_kind([cased(before + name + after)], {}) == kind


@pytest.mark.parametrize(
    "name",
    ["mtx601", "2x240", "N 2x240", "Anyway", "Bank A", "NFA2X", "Pol", "Al 150", "NAKBA+NA2XS2Y"],
)
def test_a_name_that_does_not_tell_has_no_kind(name):
    assert line_kind([name], {}) is None


def test_pandapowers_standard_types_agree_with_its_own_type_column():
    std_types = pytest.importorskip("pandapower.std_types").basic_line_std_types()
    found = {name: line_kind([name], {}).component for name in std_types}
    words = {"cs": "cable", "ol": "overhead_line"}
    assert found == {name: words[details["type"]] for name, details in std_types.items()}


def test_the_most_telling_name_wins_and_users_types_go_before_ours():
    types = {"cs": Kind("cable", "paper"), "nakba": Kind("cable", "other")}
    assert line_kind(["NA2XS2Y", "cs"], types) == Kind("cable", "xlpe")
    assert line_kind([None, float("nan"), "unheard of", "CS"], types) == Kind("cable", "paper")
    assert line_kind([" NAKBA "], types) == Kind("cable", "other")


def test_a_transformer_takes_all_stations_unless_the_user_says_which():
    assert transformer_kind(["Mast"], {}) == Kind("transformer", "all")
    assert transformer_kind(["Mast"], {"mast": Kind("transformer", "pole")}).subtype == "pole"


@pytest.mark.parametrize(
    ("nominal_kv", "class_kv"),
    [(10.5, 10), (11, 10), (22, 20), (33, 30), (115, 110), (400, 380)]
    + [(kv, None) for kv in (0.4, 6, 12.47, 15, 25, 60, float("nan"))],
)
def test_a_voltage_takes_a_class_within_ten_percent(nominal_kv, class_kv):
    assert voltage_class_kv(nominal_kv, FNN_KV) == class_kv


def test_types_are_read_as_german_excel_writes_them(tmp_path):
    path = tmp_path / "typen.csv"
    text = "Typ;Komponente;Untertyp\r\nSüd  1;Kabel;VPE\r\n007;Freileitung;\r\n"
    path.write_bytes(text.encode("cp1252"))
    assert read_types(path)[0] == {"süd 1": Kind("cable", "xlpe"), "007": Kind("overhead_line")}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("a,cable,xlpe\nA,cable,paper", "row 3, column 'type', value 'A': row 2"),
        ("a,switchgear,", "row 2, column 'component', value 'switchgear'"),
        ("a,cable,pole", "row 2, column 'subtype', value 'pole'"),
        ("a,cabel,", "row 2, column 'component', value 'cabel'"),
    ],
)
def test_a_faulty_types_table_is_refused_with_row_and_value(tmp_path, rows, message):
    path = tmp_path / "types.csv"
    path.write_text(f"type,component,subtype\n{rows}\n", encoding="utf-8")
    with pytest.raises(KenndatenError, match=message):
        read_types(path)
