"""How large an input may be. Each limit is far above real use, and listed in docs/files.md."""

MOST_FILE_BYTES = 500_000_000
MOST_UNPACKED_BYTES = 1_000_000_000
MOST_COLUMNS = 1_000
MOST_ROWS = 10_000_000
MOST_TEXT_CELLS = 200_000_000
MOST_SHEET_CELLS = 30_000_000  # rows times columns, empty ones included
MOST_LINE_BYTES = 10_000_000
MOST_CELL_LENGTH = 100_000
MOST_ROWS_ABOVE_HEADER = 100

DAMAGED = "It is damaged, or no workbook. Save it again as .xlsx."
PROTECTED = "It is protected by a password. Save a copy without one."
TOO_WIDE = (
    f"A sheet spans more than the limit of {MOST_SHEET_CELLS:,} cells. Delete what stands far "
    "outside the table, or save the table as CSV."
)


class Refusal(Exception):
    """Why a file gives no rows, and the remedy. It does not name the file."""


def check_limit(count: int, most: int, what: str) -> None:
    if count > most:
        raise Refusal(
            f"It has more than the limit of {most:,} {what}. Remove what does not belong to the "
            "table, or split the file."
        )


def check_sheet_size(rows: int, columns: int) -> None:
    check_limit(columns, MOST_COLUMNS, "columns")
    if rows * columns > MOST_SHEET_CELLS:
        raise Refusal(TOO_WIDE)


def workbook_budget(unpacked_bytes: int) -> tuple[int, float]:
    """The bytes of memory and the seconds of CPU that opening one workbook may take."""
    return 1_000_000_000 + 3 * unpacked_bytes, 10 + unpacked_bytes / 500_000
