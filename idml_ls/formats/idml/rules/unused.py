"""Styles and swatches that nothing uses."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.findings import Finding
from idml_ls.checker.rules.unused import UNUSED_STYLE, if_unused
from idml_ls.formats.idml.rules.base import RULES, adopt, on_part, rule
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext, contents
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.package import Declared

STYLE = adopt(
    UNUSED_STYLE,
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
RULES.use_matters.update(_RULES)


@on_part(*CONTENTS, hints=True)
def _check(context: PackageContext, part: str) -> Iterator[Finding]:
    if contents(context).lacking:
        return
    for definition in context.package.summaries[part].definitions:
        found = _RULES.get(definition.tag)
        if found and definition.name and not definition.name.startswith(ids.KEY_STRING):
            yield from if_unused(context.package, Declared(part, definition), found)
