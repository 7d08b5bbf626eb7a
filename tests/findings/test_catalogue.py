import pytest
from jinja2 import meta

from kenndaten.findings import SEVERITIES, Finding, load_catalogue
from kenndaten.findings.wording import _build_environment


@pytest.mark.parametrize("code", load_catalogue())
def test_each_code_speaks_both_languages_of_the_same_values(code):
    declared = load_catalogue()[code]
    assert declared.severity in SEVERITIES
    assert set(declared.text) == {"en", "de"}
    assert set(declared.remedy) in ({"en", "de"}, set())
    assert declared.remedy or declared.severity == "note"
    assert set(declared.explains) <= set(load_catalogue())
    english, german = (
        meta.find_undeclared_variables(
            _build_environment(language).parse(
                declared.text[language] + declared.remedy.get(language, "")
            )
        )
        - {"table", "for_operator"}
        for language in ("en", "de")
    )
    assert english == german


def test_a_finding_prints_its_place_before_its_message():
    finding = Finding("other_file_type").at(file="Nord/brief.pdf")
    assert str(finding) == "Nord/brief.pdf: Not a CSV, text or workbook file; skipped."
    assert finding.message("de").startswith("Keine CSV-")


@pytest.mark.parametrize(
    ("template", "value", "english", "german"),
    [
        ("{{ x }}", 1234567, "1,234,567", "1.234.567"),
        ("{{ x }}", 0.000079812, "0.00007981", "0,00007981"),
        ("{{ x }}", 1200.0, "1,200", "1.200"),
        ("{{ x|plain }}", 2024, "2024", "2024"),
        ("{{ x|table }}", "inventory", "inventory", "Bestand"),
        ("{{ x|code('inventory', 'subtype') }}", "xlpe", "xlpe", "VPE"),
        ("{{ x|listed(2) }}", ["a", "b", "c"], "a, b and 1 more", "a, b und 1 weitere"),
        ("{{ x }}", "{{ 7 * 7 }}", "{{ 7 * 7 }}", "{{ 7 * 7 }}"),
    ],
)
def test_values_are_written_in_the_messages_language(template, value, english, german):
    texts = [
        _build_environment(code).from_string(template).render(x=value) for code in ("en", "de")
    ]
    assert texts == [english, german]
