"""parameters.xlsx: a release for those who work in Excel."""

import io
from datetime import datetime
from pathlib import Path

import xlsxwriter

from kenndaten.files import write_atomically
from kenndaten.releases.reader import Release
from kenndaten.report.language import is_blank


def write_workbook(release: Release, path: Path, language: str = "en") -> None:
    content = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(content, options) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})
        for name in release.table_names:
            sheet, frame = book.add_worksheet(name), release.table(name)
            sheet.write_row(0, 0, frame.columns)
            for number, row in enumerate(frame.to_numpy(dtype=object).tolist(), start=1):
                sheet.write_row(number, 0, [None if is_blank(value) else value for value in row])
    write_atomically(path, content.getvalue())
