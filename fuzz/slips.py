"""Makes the slips of a hand edit in real exports, and counts what the checker says of them.

    python -m fuzz.slips EXPORTS [--count 1000] [--seed 1] [--silent FILE]

It knows nothing of IDML, and asks the product only for its findings. A slip is chosen by its kind,
then by a name, then by a place, so that the thousand default settings of a document do not crowd
out its one table. `--silent` lists the slips that got no finding, to be read: many are harmless, or
are just another design.
"""

from __future__ import annotations

import argparse
import io
import random
import re
import zipfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from copy import deepcopy
from pathlib import Path
from typing import Any

from lxml import etree

import idml_ls

#: Larger exports take longer, and show nothing more.
_LARGEST = 250_000
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e-?\d+)?")
_NUMBERS = re.compile(rf"{_NUMBER.pattern}(?: {_NUMBER.pattern})*")
_PARSER = etree.XMLParser(huge_tree=True, strip_cdata=False)
OUTCOMES = ("error", "warning", "note", "silent")

#: It changes the tree, and says how. None if the part has no place for it.
Slip = Callable[[random.Random, Any], str | None]


def _elements(root: Any) -> list[Any]:
    return list(root.iter(etree.Element))[1:]


def _name(element: Any) -> str:
    return str(element.tag).rpartition("}")[2]


def _pick(chance: random.Random, places: Iterator[tuple[str, Any]]) -> Any:
    """Each name is as likely as any other, however often it stands."""
    by_name = defaultdict(list)
    for name, place in places:
        by_name[name].append(place)
    return chance.choice(by_name[chance.choice(sorted(by_name))]) if by_name else None


def _element(
    chance: random.Random, root: Any, wanted: Callable[[Any], object] = lambda _: 1
) -> Any:
    return _pick(chance, ((_name(e), e) for e in _elements(root) if wanted(e)))


def _numeric(element: Any) -> list[str]:
    """The attributes that hold numbers, and an empty name if the text does."""
    values = [*element.items(), ("", element.text or "")]
    return [name for name, value in values if _NUMBERS.fullmatch(value)]


def wrong_number(chance: random.Random, root: Any) -> str | None:
    if (element := _element(chance, root, _numeric)) is None:
        return None
    name = chance.choice(_numeric(element))
    old = element.get(name) if name else element.text
    words = old.split()
    at = chance.randrange(len(words))
    value = float(words[at])
    others = {value * 10, value * 100, -value, 0, value + 1, value + 40, -1000} - {value}
    words[at] = f"{chance.choice(sorted(others)):.10g}"
    if name:
        element.set(name, " ".join(words))
    else:
        element.text = " ".join(words)
    return f"{_name(element)} {name}: {old} -> {' '.join(words)}"


def deleted_attribute(chance: random.Random, root: Any) -> str | None:
    if (element := _element(chance, root, lambda e: e.attrib)) is None:
        return None
    name = chance.choice(element.keys())
    return f"{_name(element)} {name}={element.attrib.pop(name)[:40]}"


def _copy_attribute(chance: random.Random, root: Any, *, move: bool) -> str | None:
    """To an element of the same tag, or to a neighbour."""
    if (source := _element(chance, root, lambda e: e.attrib)) is None:
        return None
    name = chance.choice(source.keys())
    near = [source.getparent(), *source.getparent(), *source] if move else root.iter(source.tag)
    others = [e for e in near if isinstance(e.tag, str) and e.get(name) != source.get(name)]
    if not others:
        return None
    target = chance.choice(others)
    old = target.get(name, "")
    target.set(name, source.attrib.pop(name) if move else source.get(name))
    return f"{_name(source)} {name}={target.get(name)[:40]} onto {_name(target)} ({old[:40]})"


def pasted_attribute(chance: random.Random, root: Any) -> str | None:
    return _copy_attribute(chance, root, move=False)


def moved_attribute(chance: random.Random, root: Any) -> str | None:
    return _copy_attribute(chance, root, move=True)


def deleted_element(chance: random.Random, root: Any) -> str | None:
    if (element := _element(chance, root)) is None:
        return None
    parent = element.getparent()
    parent.remove(element)
    return f"{_name(element)} from {_name(parent)}"


def pasted_element(chance: random.Random, root: Any) -> str | None:
    if (element := _element(chance, root)) is None:
        return None
    element.addnext(deepcopy(element))
    return f"{_name(element)} in {_name(element.getparent())}"


def moved_element(chance: random.Random, root: Any) -> str | None:
    """Among its siblings, out of its parent, or into a sibling."""
    if (element := _element(chance, root)) is None:
        return None
    parent = element.getparent()
    siblings = [e for e in parent if e is not element and isinstance(e.tag, str)]
    way = chance.choice(("after", "after", "out of", "into"))
    if way == "out of":
        if parent is root:
            return None
        other = parent
    elif not siblings or (other := chance.choice(siblings)) is element.getprevious():
        return None
    (other.append if way == "into" else other.addnext)(element)
    return f"{_name(element)} {way} {_name(other)}"


SLIPS: tuple[Slip, ...] = (
    wrong_number,
    deleted_attribute,
    pasted_attribute,
    moved_attribute,
    deleted_element,
    pasted_element,
    moved_element,
)


def _findings(parts: dict[str, bytes]) -> Counter[tuple[str, str]]:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    found = idml_ls.check(packed.getvalue(), hints=True)
    return Counter((finding.severity, finding.code) for finding in found)


def trials(exports: list[Path], count: int, seed: int) -> Iterator[tuple[str, str, str]]:
    """Each slip's kind, its outcome, and what it was."""
    chance = random.Random(seed)
    for export, times in sorted(Counter(chance.choices(exports, k=count)).items()):
        with zipfile.ZipFile(export) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        before = _findings(parts)
        names = [name for name in parts if name.endswith(".xml") and "META-INF" not in name]
        for _ in range(times):
            slip, told = chance.choice(SLIPS), None
            while told is None:
                name = _pick(chance, ((name.partition("/")[0], name) for name in names))
                root = etree.fromstring(parts[name], _PARSER)
                told = slip(chance, root)
            changed = etree.tostring(root.getroottree(), encoding="UTF-8", xml_declaration=True)
            new = {severity for severity, _ in _findings(parts | {name: changed}) - before}
            outcome = next(
                (grade for grade in OUTCOMES if grade in new), "note" if new else "silent"
            )
            yield slip.__name__.replace("_", " "), outcome, f"{told}\t{export.name}\t{name}"


def main() -> None:
    parser = argparse.ArgumentParser(description="Count the findings on slips in real exports.")
    parser.add_argument("exports", type=Path, help="a folder of files that InDesign wrote")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--silent", type=Path, help="a file for the slips that got no finding")
    options = parser.parse_args()
    exports = [f for f in sorted(options.exports.rglob("*.idml")) if f.stat().st_size < _LARGEST]
    if not exports:
        parser.error(f"{options.exports} has no .idml file under {_LARGEST:,} bytes")
    results = list(trials(exports, options.count, options.seed))
    print(f"{'':20}{'slips':>8}", *(f"{outcome:>8}" for outcome in OUTCOMES), sep="")
    for kind in (*sorted({result[0] for result in results}), "all"):
        tally = Counter(outcome for own, outcome, _ in results if kind in (own, "all"))
        shares = (f"{tally[outcome] / tally.total():8.0%}" for outcome in OUTCOMES)
        print(f"{kind:20}{tally.total():8}", *shares, sep="")
    if options.silent:
        silent = sorted(
            f"{kind}\t{told}\n" for kind, outcome, told in results if outcome == "silent"
        )
        options.silent.write_text("".join(silent), encoding="utf-8")


if __name__ == "__main__":
    main()
