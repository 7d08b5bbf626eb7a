"""The process behind `workbooks.WorkbookReader`. It imports little, so that it starts quickly."""

import os
import pickle
import sys

from python_calamine import PasswordError

from kenndaten.reading.opening.limits import MOST_SHEET_CELLS, FileRefusal
from kenndaten.reading.opening.marks import Sheet
from kenndaten.reading.opening.zipped_sheets import read_zipped_sheets


def serve() -> None:
    """Answer each workbook on standard input with its sheets, or with a refusal."""
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    answer: object = os.getpid()
    while True:
        pickle.dump(answer, answers)
        answers.flush()
        del answer
        answer = _answer(pickle.load(sys.stdin.buffer))


def _answer(content: bytes) -> list[Sheet] | FileRefusal:
    try:
        if content.startswith(b"PK"):
            return read_zipped_sheets(content)
        if content.startswith(b"\xd0\xcf"):
            from kenndaten.reading.opening.xls_sheets import read_xls_sheets

            return read_xls_sheets(content)
        from kenndaten.reading.opening.markup_sheets import read_markup

        return read_markup(content)
    except FileRefusal as refusal:
        return refusal
    except PasswordError:
        return FileRefusal("workbook_protected")
    except ImportError as error:
        return FileRefusal("workbook_reader_missing", package=error.name)
    except MemoryError:
        raise
    except BaseException as error:  # parsers fail in every way, and Rust's panic is no Exception
        if "Cell limit exceeded" in str(error):
            return FileRefusal("sheet_too_wide", most=MOST_SHEET_CELLS)
        return FileRefusal("workbook_damaged")


if __name__ == "__main__":
    serve()
