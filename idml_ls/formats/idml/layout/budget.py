"""Bounds the work that a document may ask for, and lets a caller stop it."""

from __future__ import annotations

from collections.abc import Callable

# Items, lines and cells. A few frames anchored in each other can ask for billions.
_STEPS = 100_000


class CancelledError(Exception):
    """The result is no longer wanted."""


class Budget:
    def __init__(self, cancelled: Callable[[], bool]) -> None:
        self._cancelled = cancelled
        self._steps = 0

    @property
    def exhausted(self) -> bool:
        return self._steps > _STEPS

    def restart(self) -> None:
        self._steps = 0

    def poll(self) -> None:
        if self._cancelled():
            raise CancelledError

    def step(self) -> bool:
        """Counts a piece of work, and says whether to do it."""
        self.poll()
        self._steps += 1
        return not self.exhausted
