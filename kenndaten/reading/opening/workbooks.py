"""Opens workbooks in a process of their own, under limits on memory and time.

A few damaged bytes can make a workbook parser ask for a terabyte, or loop. Native code then ends
the whole process, which no `except` prevents. In a separate process, only that one file is refused.
"""

import io
import os
import pickle
import re
import subprocess
import sys
import zipfile
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from typing import IO, Any, cast

import psutil

from kenndaten.reading.opening import limits
from kenndaten.reading.opening.limits import FileRefusal
from kenndaten.reading.opening.marks import Sheet

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FIRST_TAGS = (
    rb"\?xml|!doctype|!--|html|head|meta|title|link|style|script|body|div|center|table|tr|[pb]|h\d"
)
_MARKUP = re.compile(
    rb"(?i)\W*?(?:<(?:%b|(?:\w+:)?workbook)(?![a-z])|mime-version:|content-type:|from: <saved by)"
    % _FIRST_TAGS
)
_WATCH_INTERVAL_S = 0.05


def is_workbook(content: bytes) -> bool:
    """Return whether the content is a workbook, a web page or XML.

    Zero bytes are removed first, so that UTF-16 is recognised too.
    """
    return content.startswith((_ZIP, _OLE)) or bool(
        _MARKUP.match(content[:500].replace(b"\0", b""))
    )


class WorkbookReader:
    """Reads workbooks in a separate process, which starts when the first workbook is read.

    Close the reader after the last one.
    """

    def __init__(self) -> None:
        self._child: subprocess.Popen[bytes] | None = None

    def read_sheets(self, content: bytes) -> list[Sheet]:
        unpacked = count_unpacked_bytes(content)
        limits.check_limit(unpacked, limits.MOST_UNPACKED_BYTES, "unpacked")
        try:
            answer = self._ask(content, unpacked)
        except BaseException:
            self.close()
            raise
        if isinstance(answer, FileRefusal):
            raise answer
        return answer

    def close(self) -> None:
        child, self._child = self._child, None
        if child:
            with suppress(OSError), child:  # closes the pipes, and waits
                child.kill()

    def _ask(self, content: bytes, unpacked: int) -> list[Sheet] | FileRefusal:
        if self._child is None:
            self._start()
        with ThreadPoolExecutor(1) as pool:
            answer = pool.submit(self._exchange, content)
            try:
                self._watch(answer, unpacked)
            finally:
                if not answer.done():
                    with suppress(psutil.NoSuchProcess):
                        self._process.kill()
        try:
            return answer.result()
        except (EOFError, OSError, pickle.UnpicklingError):
            raise FileRefusal("workbook_overrun") from None

    def _start(self) -> None:
        self._child = subprocess.Popen(
            # -P keeps the current folder, which may hold anything, off the import path.
            [sys.executable, "-P", "-m", "kenndaten.reading.opening.workbook_process"],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        try:
            # On Windows, the process that we started is only a launcher for this one.
            self._process = psutil.Process(pickle.load(self._pipes[1]))
        except (EOFError, pickle.UnpicklingError):
            raise FileRefusal("workbook_reader_missing", package="") from None

    @property
    def _pipes(self) -> tuple[IO[bytes], IO[bytes]]:
        child = cast("subprocess.Popen[bytes]", self._child)
        return cast("IO[bytes]", child.stdin), cast("IO[bytes]", child.stdout)

    def _exchange(self, content: bytes) -> list[Sheet] | FileRefusal:
        requests, answers = self._pipes
        pickle.dump(content, requests)
        requests.flush()
        return pickle.load(answers)

    def _watch(self, answer: Future[Any], unpacked: int) -> None:
        """Wait until the process answers, or reaches its limit of memory or CPU time.

        CPU time is used so that a busy machine does not cause a refusal.
        """
        most_bytes, most_s = limits.compute_workbook_budget(unpacked)
        with suppress(psutil.NoSuchProcess):
            end_s = sum(self._process.cpu_times()[:2]) + most_s
            while (
                wait([answer], _WATCH_INTERVAL_S).not_done
                and self._process.memory_info().rss < most_bytes
                and sum(self._process.cpu_times()[:2]) < end_s
            ):
                pass


def count_unpacked_bytes(content: bytes) -> int:
    if not content.startswith(_ZIP):
        return len(content)
    try:
        return sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise FileRefusal("workbook_damaged") from None
