"""A statement's name and value against the vocabulary."""

from __future__ import annotations

import re
from functools import lru_cache

from idml_ls.checker.editing import in_part, overwrite
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.checker.nearest import did_you_mean, near_name, near_word
from idml_ls.checker.rules.names import MISPLACED, MISSPELT, UNKNOWN
from idml_ls.checker.rules.values import INVALID_VALUE
from idml_ls.formats.mif.package import MifPackage
from idml_ls.formats.mif.rules.base import adopt
from idml_ls.formats.mif.rules.text import check_string
from idml_ls.formats.mif.syntax.nodes import DEFINE, INCLUDE, Node
from idml_ls.formats.mif.vocabulary import ANYWHERE, FILE, STRING, grammar, homes, vocabulary
from idml_ls.index.places import Place, at_value
from idml_ls.schema.values import TEXT, Either, ValueType
from idml_ls.schema.vocabulary import Model
from idml_ls.text.edits import Edit
from idml_ls.text.wording import quoted

adopt(
    MISSPELT,
    "FrameMaker skips a statement that it does not know, with all that is in it. Letter case "
    "counts.",
    wrong="<PgfAlignmnt Center>",
    right="<PgfAlignment Center>",
    summary="A statement is unknown, and one slip from a name that is allowed here",
)
UNKNOWN = adopt(
    UNKNOWN._replace(severity="hint"),
    "The vocabulary has the statements of version 6.0, and those seen in files up to version 2019. "
    "What is inside an unknown statement is not checked.",
    wrong="<PgfSparkle Yes>",
    right="<PgfAlignment Center>",
    summary="A statement is unknown",
)
adopt(
    MISPLACED,
    'FrameMaker reports "Unexpected opcode". This is a warning for text, tables, catalogues and '
    "the properties of fonts and paragraphs, and a note for what newer versions may allow.",
    wrong="<FSize 9 pt>\n   <String `Seeds'>",
    right="<String `Seeds'>",
    summary="A statement belongs in another",
)
adopt(
    INVALID_VALUE,
    'FrameMaker reports "Bad parameter", "Missing dimension" or "Value out of range". Where newer '
    "versions add keywords, as for languages, one that is near no known one is only a note.",
    wrong="<PgfAlignment Centre>",
    right="<PgfAlignment Center>",
    summary="A value is missing, or is not of the statement's type",
)

#: The name that a statement is read as, if any, and what is wrong with it.
Verdict = tuple[str | None, Finding | None]

_NAME = Place(0)
# Real files have so many of these that what is never seen in them is surely wrong there.
_COMMON = (FILE, "Document", "Pgf", "PgfFont", "Font", "TblFormat", "TblH", "TblF", "Frame")
_STRUCTURAL = re.compile(
    r"Para|ParaLine|String|Char|ATbl|AFrames?|TextFlow|Page|Tbls?|TblBody|Row|Cell|CellContent"
    r"|Marker|Variable|XRef|(?:Pgf|Font|Tbl|Color|Ruling|Condition)Catalog"
)


def judge(holder: str | None, node: Node) -> Verdict:
    """`holder` is None if it is unknown."""
    name = node.name
    if name in (DEFINE, INCLUDE):
        return name, None
    if holder is None or not name:
        return (name if name in grammar().names else None), None
    if name == "Comment":
        return None, None
    model = vocabulary().model(FILE if name in ANYWHERE else holder or FILE)
    if attribute := model.attribute(name):
        return name, _check_value(node, attribute.type)
    if model.child(name):
        message = f"{name} holds statements, and takes no value."
        return name, INVALID_VALUE.at("", at_value(0, name), message) if node.raw else None
    return _odd_name(model, name)


@lru_cache(maxsize=1024)
def _odd_name(model: Model, name: str) -> Verdict:
    allowed = [*model.attribute_names(), *model.child_names()]
    here = "at the top level" if model.key == FILE else f"in {model.key}"
    if not allowed:
        return None, None
    if name in grammar().names:
        return name, _misplaced(name, model.key, here)
    near = near_name(name, [*allowed, *sorted(ANYWHERE)], 1)
    # Statements come in numbered series, which a newer version may lengthen.
    if near and not (name[-1].isdigit() and near.rstrip("0123456789") == name.rstrip("0123456789")):
        fix = Fix(f'Change to "{near}"', False, overwrite, (near,))
        return near, MISSPELT.at("", _NAME, f"No statement {name} {here}.{did_you_mean(near)}", fix)
    near = near_name(name, allowed, 2) if len(name) > 5 else None
    message = f"No statement {name} is known {here}. A newer FrameMaker may know it."
    fix_or_none = Fix(f'Change to "{near}"', False, overwrite, (near,)) if near else None
    return None, UNKNOWN.at("", _NAME, message + did_you_mean(near), fix_or_none)


def _misplaced(name: str, holder: str, here: str) -> Finding:
    places = homes(name)
    others = f" and {len(places) - 4} more" if len(places) > 4 else ""
    message = f"{name} cannot stand {here}. It belongs in {', '.join(places[:4])}{others}."
    certain = _STRUCTURAL.fullmatch(name) or "Pgf" in places or "Font" in places
    common = _STRUCTURAL.fullmatch(holder) or holder in _COMMON
    return MISPLACED.at("", _NAME, message, severity="warning" if certain and common else "info")


def _check_value(node: Node, kind: ValueType) -> Finding | None:
    name, raw = node.name, node.raw
    if kind is TEXT:
        return None
    choices = [choice for choice in kind.alternatives() if choice is not TEXT]
    known = Either(choices)
    if node.children:
        return INVALID_VALUE.at(
            "", _NAME, f"{name} holds no statements. It takes {known.describe()}."
        )
    if known.fits(raw):
        return check_string(name, node) if node.is_string else None
    if not raw:
        return INVALID_VALUE.at("", _NAME, f"{name} has no value. It takes {known.describe()}.")
    extensible = TEXT in kind.alternatives()
    better = _better(node, known, extensible)
    fix = Fix(f"Change to {better}", False, _replace_value, (better,)) if better else None
    guess = f" Did you mean {better}?" if better else ""
    if extensible and not better:
        message = f"{quoted(raw)} is no known value of {name}. A newer FrameMaker may know it."
        return INVALID_VALUE.at("", at_value(0, name), message, severity="info")
    message = f"{name} cannot be {quoted(raw)}.{guess} It takes {known.describe()}."
    return INVALID_VALUE.at("", at_value(0, name), message, fix)


def _better(node: Node, kind: ValueType, extensible: bool) -> str | None:
    bare, words = (
        node.written.strip("\"'")[:300] if not node.raw[0].isdigit() else node.raw,
        kind.words(),
    )
    truth = {"true": "Yes", "1": "Yes", "false": "No", "0": "No"}.get(bare.lower())
    guesses = (
        bare,
        truth,
        (near_name(bare, words, len(bare) > 4) if extensible else near_word(bare, words))
        if words
        else None,
        re.sub(r"(?<=\d),(?=\d)", ".", bare),
        f"`{bare}'" if STRING in kind.alternatives() and not extensible else None,
    )
    return next((guess for guess in guesses if guess and kind.fits(guess)), None)


def _replace_value(package: MifPackage, finding: Finding, raw: str) -> Edits:
    statement = package.document(finding.part).tree.elements[finding.place.element]
    return in_part(finding.part, Edit(*statement.raw_span, raw))
