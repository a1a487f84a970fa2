"""One line on standard error that counts the samples of a long run."""

import sys
from time import monotonic

_PATIENCE = 2.0  # seconds before a run counts as long
_PAUSE = 0.25  # seconds between updates


class Progress:
    """``show`` is True for always, False for never, and None for once the run proves long."""

    def __init__(self, total: int, show: bool | None) -> None:
        self._total = total
        self._started = monotonic()
        self._due = self._started + (_PATIENCE if show is None else 0 if show else float("inf"))
        self._width = 0

    def update(self, done: int) -> None:
        now = monotonic()
        if now >= self._due and done < self._total:
            self._due = now + _PAUSE
            left = (now - self._started) * (self._total - done) / max(done, 1)
            self._write(done, f", about {left:,.0f} s left" if done else "")

    def close(self, done: int) -> None:
        if self._width:
            self._write(done, f" in {monotonic() - self._started:,.1f} s", end="\n")

    def _write(self, done: int, timing: str, end: str = "") -> None:
        line = f"null_test: {done:,} of {self._total:,} samples{timing}"
        print("\r" + line.ljust(self._width), end=end, file=sys.stderr, flush=True)
        self._width = len(line)
