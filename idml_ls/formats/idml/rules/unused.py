"""Styles and swatches that nothing uses."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.findings import Finding, on_part, quoted, rule
from idml_ls.checker.package_context import CONTENTS, PackageContext, contents
from idml_ls.formats.idml.index.usage import real_uses
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.schema.builtins import BUILT_INS
from idml_ls.index.package import Declared

STYLE = rule(
    "unused-style",
    "hint",
    "Nothing uses a style",
    "It does no harm, and templates have many. It can point to a reference that names another "
    "style by mistake.",
    wrong='<CharacterStyle Self="CharacterStyle/Spare" Name="Spare" />\n</RootCharacterStyleGroup>',
    right="</RootCharacterStyleGroup>",
)
SWATCH = rule(
    "unused-swatch",
    "hint",
    "Nothing uses a swatch",
    "It does no harm: every new document has six. Colours that have no name are not reported.",
    wrong='<Color Self="Color/Sky" Name="Sky" Space="RGB" ColorValue="90 160 220" />\n<Tint ',
    right="<Tint ",
)

_RULES = dict.fromkeys(kinds.STYLES, STYLE) | dict.fromkeys(
    ("Color", "Tint", "Gradient", "MixedInk"), SWATCH
)


@on_part(*CONTENTS)
def check(context: PackageContext, part: str) -> Iterator[Finding]:
    package = context.package
    if contents(context).lacking:
        return
    for definition in package.summaries[part].definitions:
        found = _RULES.get(definition.tag)
        if not found or definition.id in BUILT_INS or definition.name.startswith(ids.KEY_STRING):
            continue
        if definition.name and next(real_uses(package, Declared(part, definition)), None) is None:
            message = f"Nothing uses the {kinds.noun(definition.tag)} {quoted(definition.name)}."
            yield found.at(part, definition.place, message)
