"""What a string holds."""

from __future__ import annotations

import re

from idml_ls.checker.editing import overwrite
from idml_ls.checker.findings import Finding, Fix
from idml_ls.formats.mif.rules.base import rule
from idml_ls.formats.mif.syntax.nodes import Node
from idml_ls.index.places import at_value

UNESCAPED = rule(
    "unescaped-text",
    "warning",
    "A string holds a character that must be escaped, or an escape that does not exist",
    "A string writes > as \\>, a backquote as \\Q, a backslash as \\\\ and a tab as \\t, and a "
    "space follows the two digits of \\x. Before version 8 it holds only ASCII. Filters "
    "that write translated text back often forget this.",
    wrong="<String `Choose File > Water'>",
    right="<String `Choose File \\> Water'>",
)
TOO_LONG = rule(
    "string-too-long",
    "warning",
    "A `String` has more than 255 characters",
    'FrameMaker reports "String too long", and drops the rest. It splits its own text well before.',
    wrong=f"<String `{'Seeds ' * 43}'>",
    right="<String `Seeds'>",
)
EQUATION = rule(
    "invalid-equation",
    "warning",
    "The brackets of an equation do not pair off",
    'FrameMaker reports "Syntax error in <MathFullForm> statement".',
    wrong="<MathFullForm `over[char[w],char[d]'>",
    right="<MathFullForm `over[char[w],char[d]]'>",
)

_LONGEST = 255
_PIECE = re.compile(
    r"\\(?:[tn>qQ\\]|x[0-9a-fA-F]{1,2} |u[0-9a-fA-F]{4})|(\\x[0-9a-fA-F]{2}|[\\>`\t]|\r\n?|\n)"
)
_REPAIRS = {"\\": "\\\\", ">": "\\>", "`": "\\Q", "\t": "\\t"}
_IN_EQUATION = re.compile(r'"[^"]*"|([\[\]])')


def check_string(name: str, leaf: Node) -> Finding | None:
    written, place = leaf.written, at_value(0, name)
    if name == "MathFullForm":
        depth = 0
        for bracket in filter(None, _IN_EQUATION.findall(written)):
            if (depth := depth + (1 if bracket == "[" else -1)) < 0:
                break
        message = f'This equation has a "{"[" if depth > 0 else "]"}" too many.'
        return EQUATION.at("", place, message) if depth else None
    # Only the text of a paragraph is known never to go over several lines.
    faults = [f for f in _PIECE.findall(written) if f and (name == "String" or f[0] not in "\r\n")]
    if faults:
        repaired = _PIECE.sub(lambda piece: _repair(piece[1]) if piece[1] else piece[0], written)
        certain = set(faults) <= {">", "\t"} and "<" not in written
        fix = Fix("Escape it", certain, overwrite, (repaired,))
        return UNESCAPED.at("", place, _advice(faults[0]), fix)
    if name == "String" and len(written) > _LONGEST and len(leaf.value) > _LONGEST:
        message = f"This string has {len(leaf.value):,} characters, and FrameMaker keeps 255."
        fix = Fix("Split it", True, overwrite, (_split(written),))
        return TOO_LONG.at("", place, message, fix)
    return None


def _repair(fault: str) -> str:
    return _REPAIRS.get(fault) or (f"{fault} " if fault.startswith("\\x") else " ")


def _advice(fault: str) -> str:
    if fault.startswith("\\x"):
        return f"A space must follow {fault}, and is no part of the text."
    if fault not in _REPAIRS:
        return "A string cannot hold a line end. Close it, and begin another String."
    what = {"\t": "a tab", "\\": "a backslash that begins no escape"}.get(
        fault, f'a bare "{fault}"'
    )
    return f"This string has {what}. Write {_REPAIRS[fault]}."


def _split(written: str) -> str:
    characters = re.findall(r"\\x\w{1,2} |\\u\w{4}|\\.|.", written, re.S)
    runs = ("".join(characters[at : at + 200]) for at in range(0, len(characters), 200))
    return "'> <String `".join(runs)
