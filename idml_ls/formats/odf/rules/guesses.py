"""What a length or a colour that does not fit was meant to be."""

from __future__ import annotations

import re

from idml_ls.checker.editing import rewrite
from idml_ls.checker.findings import Finding
from idml_ls.formats.odf.schema.vocabulary import COLOR, LENGTH
from idml_ls.schema.values import ValueType

_COLORS = {
    "black": "000000",
    "white": "ffffff",
    "gray": "808080",
    "grey": "808080",
    "red": "ff0000",
    "green": "008000",
    "blue": "0000ff",
    "yellow": "ffff00",
}


def with_guesses(finding: Finding, value: str, kind: ValueType) -> Finding:
    guesses = []
    if LENGTH in kind.alternatives():
        measure = value.replace(" ", "").replace(",", ".")
        guesses += [measure, f"{measure}cm", f"{measure}pt"]
    if COLOR in kind.alternatives():
        digits = _COLORS.get(value.lower(), value.removeprefix("#"))
        guesses.append("#" + (re.sub("(.)", r"\1\1", digits) if len(digits) == 3 else digits))
    fixes = [rewrite(f'Change to "{guess}"', guess) for guess in guesses if kind.fits(guess)]
    return finding._replace(fixes=(*fixes, *finding.fixes))
