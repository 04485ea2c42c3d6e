"""Fonts and faces against `Fonts.xml`. A snippet may use fonts that it does not declare."""

from __future__ import annotations

import re
from collections.abc import Iterator

from idml_ls.checker.editing import assign, rewrite
from idml_ls.checker.findings import Finding, Related
from idml_ls.checker.nearest import did_you_mean, near_word
from idml_ls.checker.package_context import derived
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.index.summary import Family
from idml_ls.formats.idml.rules.base import on_elements, on_package, on_part, rule
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext, contents
from idml_ls.formats.idml.rules.cycles import style_bases
from idml_ls.formats.idml.rules.styles import NAME_MISMATCH
from idml_ls.formats.idml.rules.values import WRONG_TYPE
from idml_ls.formats.idml.schema import ids
from idml_ls.index.places import at_value
from idml_ls.text import lazy
from idml_ls.text.node import Node, child
from idml_ls.text.wording import quoted

FAMILY = rule(
    "undeclared-font",
    "warning",
    "A font family is not in `Fonts.xml`",
    "InDesign lists every family that a document uses. A font that is not there has been seen to "
    "be substituted, or marked as missing.",
    wrong='<AppliedFont type="string">Ariel</AppliedFont>',
    right='<AppliedFont type="string">Arial</AppliedFont>',
)
FACE = rule(
    "undeclared-font-style",
    "warning",
    "The family in force has no such `FontStyle` in `Fonts.xml`",
    "The family comes from the range itself, else from its character style, else from its "
    "paragraph. A face that the family lacks has been seen to be substituted, or marked as "
    "missing. InDesign itself keeps a face when the family is changed under it, so a usual name "
    "for a face, or one that another family here has, is `info`.",
    wrong='FontStyle="Itallic" FillColor="Color/Coral"',
    right='FontStyle="Italic" FillColor="Color/Coral"',
)

_USUAL_FACE = lazy.pattern(
    r"(?:[\d -]|regular|roman|normal|plain|book|text|medium|bold|black|heavy|light|thin|hairline"
    r"|italic|oblique|semi|demi|extra|ultra|cond(?:ensed)?|compressed|narrow|extended|expanded|wide"
    r"|display|caption|subhead|kursiv|fett|standard|w(?=\d))+|[a-z]{1,2}",
    re.I,
)
_TOPICS = ("styles", "families", "reliable", *CONTENTS)


def _plain(font: str) -> str:
    """A family may be followed by a tab and a face."""
    return ids.plain_name(font).partition("\t")[0]


class _Fonts:
    def __init__(self, context: PackageContext) -> None:
        self.families: dict[str, tuple[str, Family]] = {}
        #: False when there is nothing sound to check against.
        self.known = not context.package.one_file and "Fonts" not in contents(context).lacking
        for part, family in context.facts(lambda facts: facts.families):
            self.families.setdefault(_plain(family.name), (part, family))
            self.known = self.known and context.sound(part)
        self.known = self.known and bool(self.families)
        self._faces = {
            name: set(map(ids.plain_name, f.faces or ())) for name, (_, f) in self.families.items()
        }
        self._styles = {style.id: style for _, style in context.facts(lambda facts: facts.styles)}
        self._bases = style_bases(context)
        self._inherited: dict[str, str | None] = {}

    def of_style(self, identifier: str | None) -> str | None:
        """The family that a style sets or inherits."""
        line: dict[str, None] = {}
        font = None
        while identifier in self._styles and identifier not in line:
            if identifier in self._inherited:
                font = self._inherited[identifier]
                break
            line[identifier] = None
            if font := self._styles[identifier].font:
                break
            identifier = self._bases.get(identifier)
        self._inherited.update(dict.fromkeys(line, font))
        return font

    def has_face(self, font: str | None, face: str) -> bool:
        """True also where there is no telling."""
        faces = self._faces.get(_plain(font or ""))
        return not faces or ids.plain_name(face) in faces or not ids.plain_name(face)

    def lacking_face(self, part: str, element: int, font: str | None, face: str) -> Finding:
        home, family = self.families[_plain(font or "")]
        faces, face = family.faces or (), ids.plain_name(face)
        near = near_word(face[:100], faces)
        has = ", ".join(faces[:8]) + (" and more" if len(faces) > 8 else "")
        message = f"{family.name} has no face {quoted(face)}.{did_you_mean(near)} It has {has}."
        related = [Related(home, at_value(family.element, "Name"), "The family is declared here.")]
        fix = rewrite(f'Change to "{near}"', near) if near else None
        elsewhere = any(face in others for others in self._faces.values())
        kept = elsewhere or not face.isascii() or _USUAL_FACE.fullmatch(face[:60])
        severity = "info" if kept else FACE.severity
        place = at_value(element, "FontStyle")
        return FACE.at(
            part,
            place,
            message,
            fix,
            related=related,
            severity=severity,
            subject=f"{family.name} {face}",
        )


@derived(*_TOPICS)
def _fonts(context: PackageContext) -> _Fonts:
    return _Fonts(context)


@on_part(*_TOPICS)
def _check(context: PackageContext, part: str) -> Iterator[Finding]:
    summary = context.package.summaries[part]
    fonts = _fonts(context)
    if not fonts.known or not summary.well_formed:
        return
    for reference, elements in summary.references.items():
        if reference.name == "AppliedFont" and (font := _plain(reference.value)):
            if font not in fonts.families and not context.package.resolve(reference):
                near = near_word(font[:100], list(fonts.families))
                message = f"No font family {quoted(font)} in Fonts.xml.{did_you_mean(near)}"
                fix = rewrite(f'Change to "{near}"', near) if near else None
                yield from (
                    FAMILY.at(part, reference.place(e), message, fix, subject=font)
                    for e in elements
                )

    for style in summary.facts.styles:
        if style.face and not fonts.has_face(fonts.of_style(style.id), style.face):
            yield fonts.lacking_face(part, style.element, fonts.of_style(style.id), style.face)
    for font_use, elements in summary.font_uses.items():
        if font_use.face is None:
            continue
        font_in_force = (
            font_use.font
            or fonts.of_style(font_use.character_style)
            or font_use.paragraph_font
            or fonts.of_style(font_use.paragraph_style)
        )
        if not fonts.has_face(font_in_force, font_use.face):
            for element in elements:
                yield fonts.lacking_face(part, element, font_in_force, font_use.face)


@on_elements("FontFamily")
def _family_names(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        name, font = node.get("Name"), child(node, "Font")
        own = name if font is None else font.get("FontFamily", name)
        if name and own and own != name:
            message = f"The first font of this family says that it is of {quoted(own)}."
            place = context.place(node, "value", "Name")
            yield NAME_MISMATCH.at(context.part, place, message, severity="hint")


@on_package("font_objects", "ids", *CONTENTS)
def _names_as_objects(context: PackageContext) -> Iterator[Finding]:
    """As an `object` a font is an id, which InDesign writes only for a composite font."""
    for part, (element, value) in context.facts(lambda facts: facts.font_objects):
        if value not in ("", ids.NONE) and "/" not in value and not context.package.declared(value):
            message = f'{quoted(value)} is a name, and no id. Write type="string".'
            fix = assign('Write type="string"', part, element, safe=True, type="string")
            yield WRONG_TYPE.at(part, at_value(element, "type"), message, fix)
