"""How large an input may be. Each limit is far above real use, and listed in docs/files.md."""

MOST_FILE_BYTES = 500_000_000
MOST_UNPACKED_BYTES = 1_000_000_000
MOST_COLUMNS = 1_000
MOST_ROWS = 10_000_000
MOST_TEXT_CELLS = 200_000_000
MOST_SHEET_CELLS = 30_000_000  # rows times columns, empty ones included
MOST_CELL_LENGTH = 100_000
MOST_ROWS_ABOVE_HEADER = 100


class Refusal(Exception):
    """Why a file gives no rows, and the remedy. It does not name the file."""


def check_limit(count: int, most: int, what: str) -> None:
    if count > most:
        raise Refusal(
            f"It has more than the limit of {most:,} {what}. Remove what does not belong to the "
            "table, or split the file."
        )
