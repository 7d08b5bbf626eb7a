import pytest

from kenndaten.report.release.release_report import write_report

pytestmark = pytest.mark.slow
A4_WIDTH_PX = 703  # within the margins


def opened(page, release, folder, language):
    """Returns the list that the console's errors and any request beyond the file go to."""
    path = folder / "report.html"
    write_report(release, None, path, language)
    trouble = []
    page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
    page.on("pageerror", trouble.append)
    page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))
    page.context.set_offline(True)
    page.goto(path.as_uri())
    return trouble


def column(table, number):
    return table.locator(f"tbody tr:not([hidden]) > :nth-child({number})").all_text_contents()


def page_width(page):
    return page.evaluate("document.documentElement.scrollWidth")


def test_the_demos_report_opens_offline_and_filters_without_an_error(page, demo, tmp_path):
    trouble = opened(page, demo[0], tmp_path, "en")
    page.get_by_text("All parameters").click()
    parameters = demo[0].table("parameters").query("failure_model == 'UNE' and part == 'all'")
    table = page.locator("#parameters")
    assert len(column(table, 1)) == len(parameters)

    table.locator("input").fill("xlpe compensated")
    wanted = parameters.query("subtype == 'xlpe' and neutral == 'compensated'")
    assert column(table, 5) == ["XLPE"] * len(wanted)
    table.locator("select").first.select_option("20 kV compensated")
    assert column(table, 1) == ["20 kV compensated"]
    assert table.locator("output").text_content().startswith("1 of ")

    page.locator("#rates .chooser select").select_option("380 kV low impedance")
    shown = page.locator("#rates [data-panel]:visible")
    assert shown.get_attribute("data-panel") == "380 kV low impedance"
    assert trouble == []


def test_the_german_report_sorts_by_value_and_fits_a_phone_and_paper(page, demo, tmp_path):
    trouble = opened(page, demo[0], tmp_path, "de")
    page.get_by_text("Alle Kenndaten").click()
    table = page.locator("#parameters")
    table.get_by_role("button", name="Anzahl").click()
    counts = [int(text.replace(".", "")) for text in column(table, 9)]
    assert counts == sorted(counts)
    assert counts[-1] > 1000

    page.set_viewport_size({"width": 360, "height": 740})
    assert page_width(page) == 360
    planning = page.locator("#planning")
    for search in ("20kV VPE-Kabel gelöscht", "20 kV compensated XLPE cables"):
        planning.locator("input").fill(search)
        assert column(planning, 1) + column(planning, 3) == ["20 kV kompensiert", "VPE"]
    for figure in planning.locator("tbody tr:not([hidden]) b").all():
        box = figure.bounding_box()
        assert 0 < box["x"] < box["x"] + box["width"] < 360
    planning.locator("input").fill("Schutz 380")  # The list of failure models still says UNE.
    assert "SVS" in column(planning, 4)
    planning.locator("input").fill("")

    page.set_viewport_size({"width": A4_WIDTH_PX, "height": 1000})
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page_width(page) == A4_WIDTH_PX
    assert page.locator("#rates [data-panel]:visible").count() == 10
    assert trouble == []
