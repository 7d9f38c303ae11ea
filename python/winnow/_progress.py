"""Shows what a command writes to its stderr, in a terminal, a notebook or a log."""

from __future__ import annotations

import codecs
import collections
import os
import re
import sys
from pathlib import Path

_ERASE = "\r\033[K"
_KEPT_LINES = 200
_FAILURES = ("The run failed: ", "The check failed: ")


class Progress:
    """Passes lines on as they come, except for errors, which become exceptions."""

    def __init__(self, shown: bool, temporary: Path | None = None) -> None:
        """``temporary`` is a file of ours, whose name in a message would mean nothing."""
        self._shown = shown
        self.live = shown and ("ipykernel" in sys.modules or sys.stderr.isatty())
        self._place = re.compile(rf"^{re.escape(str(temporary))}(:\d+)?: " if temporary else "(?!)")
        self._lines: collections.deque[str] = collections.deque(maxlen=_KEPT_LINES)
        self._decoder = codecs.getincrementaldecoder("utf-8")(errors="replace")
        self._unfinished = ""
        self._drawn = 0

    def follow(self, pipe: int) -> None:
        """Reads to the end of the pipe. It can be called again after an interrupt."""
        while chunk := os.read(pipe, 1 << 16):
            *lines, rest = (self._unfinished + self._decoder.decode(chunk)).split("\n")
            _, erased, status = rest.rpartition(_ERASE)
            self._unfinished = erased + status
            for line in lines:
                self._take(line.rpartition(_ERASE)[2])
            if erased:
                self._draw(status)
        self._draw("")

    def messages(self) -> str:
        return "\n".join(self._lines)

    def tell(self, line: str) -> None:
        if self._shown:
            self._draw("")
            print(line, file=sys.stderr, flush=True)

    def _take(self, line: str) -> None:
        if self._place.match(line) or line.startswith(_FAILURES):
            self._draw("")
            self._shown = False
            self._lines.clear()
        self._lines.append(self._place.sub("", line))
        self.tell(line)

    def _draw(self, status: str) -> None:
        """Redraws with a carriage return and spaces, since notebooks cannot erase a line."""
        if self._shown and (status or self._drawn):
            sys.stderr.write("\r" + status.ljust(self._drawn) + ("" if status else "\r"))
            sys.stderr.flush()
            self._drawn = len(status)
