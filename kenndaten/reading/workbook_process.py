"""The process behind `workbooks.WorkbookReader`. It imports little, so that it starts quickly."""

import os
import pickle
import sys

from python_calamine import PasswordError

from kenndaten.reading.limits import DAMAGED, PROTECTED, TOO_WIDE, Refusal
from kenndaten.reading.marks import Sheet
from kenndaten.reading.zipped_sheets import zipped_sheets


def serve() -> None:
    """Answers each workbook on standard input with its sheets, or with the reason for none."""
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    answer: object = os.getpid()
    while True:
        pickle.dump(answer, answers)
        answers.flush()
        del answer
        answer = _answer(pickle.load(sys.stdin.buffer))


def _answer(content: bytes) -> list[Sheet] | str:
    try:
        if content.startswith(b"PK"):
            return zipped_sheets(content)
        from kenndaten.reading.xls_sheets import xls_sheets

        return xls_sheets(content)
    except Refusal as refusal:
        return str(refusal)
    except PasswordError:
        return PROTECTED
    except ImportError as error:
        return f"It needs the package {error.name}. Install that, or save the file as .xlsx."
    except MemoryError:
        raise
    except BaseException as error:  # parsers fail in every way, and Rust's panic is no Exception
        return TOO_WIDE if "Cell limit exceeded" in str(error) else DAMAGED


if __name__ == "__main__":
    serve()
