"""Commands print only through this module, so that users' text cannot control the terminal."""

import logging
import re
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TextIO

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def say(text: str = "") -> None:
    _write(text, sys.stdout)


def complain(text: str) -> None:
    _write(f"Error: {text}", sys.stderr)


def warn(text: str) -> None:
    _write(f"Warning: {text}", sys.stderr)


def say_table(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Print aligned columns. Nothing is wrapped or cut, so a figure is always shown in full."""
    lines = [headers, *([" ".join(cell.split()) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    say("\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines))


def say_progress(text: str) -> None:
    logging.getLogger("kenndaten.progress").info(text)


@contextmanager
def show_progress() -> Iterator[None]:
    """Print a line on standard error for each step, with the seconds since the start."""
    started_s = time.monotonic()

    class Lines(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            _write(f"[{time.monotonic() - started_s:4.0f} s] {record.getMessage()}", sys.stderr)

    logger, handler = logging.getLogger("kenndaten.progress"), Lines()
    logger.setLevel(logging.INFO)
    logger.propagate = False
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)


def _write(text: str, stream: TextIO) -> None:
    encoding = stream.encoding or "utf-8"  # On Windows, a redirected stream has a code page.
    text = _CONTROL_CHARACTERS.sub("?", text).encode(encoding, "replace").decode(encoding)
    print(text, file=stream, flush=True)
