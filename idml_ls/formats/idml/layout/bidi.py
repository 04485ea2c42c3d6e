"""The direction of each character, and the order in which a line shows its runs.

This is Unicode's bidirectional algorithm without explicit embeddings and paired brackets.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from itertools import groupby

# A letter for each class. The classes that are not here are neutral, "n".
_CLASSES = {"L": "L", "R": "R", "AL": "A", "EN": "1", "AN": "2", "ES": "+", "ET": "%", "CS": ","}
_CLASSES |= {"NSM": "m", "BN": "m"}
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\u200f\ufb1d-\ufdcf\ufdf0-\ufefc\U00010800-\U00010fff]")


def levels(text: str, *, right_to_left: bool) -> list[int] | None:
    """Odd for a character that runs from right to left. None if all are 0."""
    if not right_to_left and not _RIGHT_TO_LEFT.search(text):
        return None
    base = "R" if right_to_left else "L"
    kinds = base + "".join(_CLASSES.get(unicodedata.bidirectional(c), "n") for c in text) + base
    kinds = re.sub("([^m])m+", lambda run: run[1] * len(run[0]), kinds)
    kinds = re.sub("A[^LR]*", lambda run: run[0].replace("1", "2"), kinds).replace("A", "R")
    kinds = re.sub("(?<=2),(?=2)", "2", re.sub("(?<=1)[+,](?=1)", "1", kinds))
    kinds = re.sub("[1%]+", lambda run: "1" * len(run[0]) if "1" in run[0] else run[0], kinds)
    kinds = re.sub("L[^R]*", lambda run: run[0].replace("1", "L"), kinds)

    def neutrals(run: re.Match[str]) -> str:
        sides = {"L" if kinds[at] == "L" else "R" for at in (run.start() - 1, run.end())}
        return (sides.pop() if len(sides) == 1 else base) * len(run[0])

    level = {"L": 2 if right_to_left else 0, "R": 1, "1": 2, "2": 2}
    return [level[kind] for kind in re.sub("[n+%,]+", neutrals, kinds)[1:-1]]


def visual_order(run_levels: Sequence[int]) -> list[int]:
    """The indexes of runs with those levels, from the left."""
    order = list(range(len(run_levels)))
    for level in range(max(run_levels, default=0), 0, -1):
        deep = {at for at in order if run_levels[at] >= level}
        stretches = [(turn, list(same)) for turn, same in groupby(order, deep.__contains__)]
        order = [at for turn, same in stretches for at in (same[::-1] if turn else same)]
    return order
