"""The limits on an input's size. Each is far above real use, and is listed in docs/files.md."""

MOST_FILE_BYTES = 500_000_000  # also for all that a zip holds
MOST_UNPACKED_BYTES = 1_000_000_000
MOST_COLUMNS = 1_000
MOST_ROWS = 10_000_000
MOST_TEXT_CELLS = 200_000_000
MOST_SHEET_CELLS = 30_000_000  # rows times columns, empty ones included
MOST_LINE_BYTES = 10_000_000
MOST_CELL_LENGTH = 100_000
MOST_ROWS_ABOVE_HEADER = 100
MOST_TABLES_IN_A_SHEET = 100
MOST_ZIPPED_FILES = 2_000
MOST_ZIP_LEVELS = 2  # a zip of zips


class FileRefusal(Exception):
    """Says why a file gives no rows: a finding's code and values, and the row if there is one."""

    def __init__(self, code: str, row: int | None = None, **values: object) -> None:
        super().__init__(code, row)
        self.code, self.row, self.values = code, row, values


def check_limit(count: int, most: int, what: str, row: int | None = None) -> None:
    if count > most:
        raise FileRefusal("file_beyond_limit", row, most=most, what=what)


def check_sheet_size(rows: int, columns: int) -> None:
    check_limit(columns, MOST_COLUMNS, "columns")
    if rows * columns > MOST_SHEET_CELLS:
        raise FileRefusal("sheet_too_wide", most=MOST_SHEET_CELLS)


def compute_workbook_budget(unpacked_bytes: int) -> tuple[int, float]:
    """Return the bytes of memory and the seconds of CPU that opening one workbook may take."""
    return 1_000_000_000 + 3 * unpacked_bytes, 10 + unpacked_bytes / 500_000
