"""Which findings to report: `idml-ls.toml`, and the flags that override it."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterable
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING, NamedTuple

from idml_ls.checker.findings import Finding, Rule
from idml_ls.checker.nearest import did_you_mean, near_word
from idml_ls.checker.rules.names import NAME_CODES
from idml_ls.checker.ruleset import RuleSet
from idml_ls.errors import InputError
from idml_ls.package import names
from idml_ls.package.origins import origin_of
from idml_ls.package.store import read_file
from idml_ls.text.edits import Edit
from idml_ls.text.lines import line_end

if TYPE_CHECKING:
    from idml_ls.format import Format


_KEYS = ("select", "ignore", "strict", "hints", "types", "fonts", "known-names")


class Settings(NamedTuple):
    #: None for every rule.
    select: frozenset[str] | None = None
    ignore: frozenset[str] = frozenset()
    strict: bool = False
    hints: bool = False
    #: The formats that a search below a folder takes. Empty for the default.
    types: tuple[str, ...] = ()
    #: Folders of fonts, and whether to set the text in them to see if it fits.
    fonts: tuple[str, ...] = ()
    layout: bool = False
    #: Names of elements and attributes that are not to be reported. `*` stands for any letters.
    known_names: tuple[str, ...] = ()

    def knows(self, finding: Finding) -> bool:
        named = finding.code in NAME_CODES
        return named and any(fnmatchcase(finding.subject, name) for name in self.known_names)

    def reports(self, finding: Finding) -> bool:
        if finding.code in self.ignore or self.knows(finding):
            return False
        if self.select is not None:
            return finding.code in self.select
        return self.hints or finding.severity != "hint"

    def may_hint(self, rules: RuleSet) -> bool:
        """A rule that is selected reports at any severity."""
        return self.hints or bool(self.select and self.select & rules.rules.keys())

    def under(self, flags: Settings) -> Settings:
        """These settings with the command line's laid over them."""
        return Settings(
            self.select if flags.select is None else flags.select,
            self.ignore - (flags.select or frozenset()) | flags.ignore,
            self.strict or flags.strict,
            self.hints or flags.hints,
            flags.types or self.types,
            self.fonts,
            flags.layout,
            self.known_names,
        )


def known_codes(codes: Iterable[str], formats: Iterable[Format]) -> frozenset[str]:
    chosen = frozenset(codes)
    known: dict[str, Rule] = {}
    for format in formats if chosen else ():
        known |= format.rules().rules
        if chosen <= known.keys():
            break
    for code in sorted(chosen - known.keys()):
        guess = did_you_mean(near_word(code, list(known))) or " `idml-ls explain` lists them."
        raise InputError(f'there is no rule "{code}".{guess}')
    return chosen


def known_types(types: Iterable[str], formats: Iterable[Format]) -> tuple[str, ...]:
    chosen = tuple(dict.fromkeys(types))
    for name in chosen:
        if not any(format.name == name for format in formats):
            names = ", ".join(format.name for format in formats)
            raise InputError(f'there is no type "{name}". The types are {names}.')
    return chosen


def settings_file(document: str) -> str | None:
    """The nearest `idml-ls.toml`, in a package's folder or above a document."""
    folder = origin_of(document) or os.path.abspath(document)
    while not os.path.isfile(path := os.path.join(folder, names.SETTINGS)):
        folder, name = os.path.split(folder)
        if not name:
            return None
    return path


def read_settings(path: str | None, formats: Iterable[Format]) -> Settings:
    if path is None:
        return Settings()
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib
    try:
        table = tomllib.loads(read_file(path, "it").decode("utf-8-sig"))
        return _settings(table, os.path.dirname(path), formats)
    except (InputError, tomllib.TOMLDecodeError) as error:
        raise InputError(f"{path}: {error}") from None
    except (UnicodeError, RecursionError):
        raise InputError(f"{path}: it is not TOML in UTF-8") from None


def adding_known_name(text: str, name: str) -> Edit:
    """The edit of an `idml-ls.toml`. It has no tables, so a key may stand anywhere."""
    import json

    written = json.dumps(name, ensure_ascii=False)
    if found := re.search(r"""(?m)^[ \t]*["']?known-names["']?[ \t]*=[ \t]*\[(?=(\s*\])?)""", text):
        return Edit(found.end(), found.end(), written if found[1] else f"{written}, ")
    return Edit(0, 0, f"known-names = [{written}]{line_end(text)}")


def _settings(table: dict[str, object], folder: str, formats: Iterable[Format]) -> Settings:
    for key in sorted(table.keys() - set(_KEYS)):
        guess = did_you_mean(near_word(key, _KEYS))
        listed = f" They are {', '.join(_KEYS[:-1])} and {_KEYS[-1]}."
        raise InputError(f'there is no setting "{key}".{guess or listed}')

    def strings(key: str, what: str) -> list[str]:
        value = table.get(key, [])
        if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
            raise InputError(f"{key} takes a list of {what}")
        return value

    def codes(key: str) -> frozenset[str]:
        return known_codes(strings(key, 'rule codes, such as ["unused-style"]'), formats)

    def switch(key: str) -> bool:
        value = table.get(key, False)
        if not isinstance(value, bool):
            raise InputError(f"{key} takes true or false")
        return value

    select = codes("select") if "select" in table else None
    known = tuple(strings("known-names", 'names, such as ["MathTools*"]'))
    types = known_types(strings("types", "the names of formats"), formats)
    fonts = tuple(_font_folder(folder, name) for name in strings("fonts", "folders"))
    switches = switch("strict"), switch("hints")
    return Settings(select, codes("ignore"), *switches, types, fonts, known_names=known)


def _font_folder(base: str, name: str) -> str:
    # To look at a network path is to use the network, on the word of a file in the workspace.
    if name.replace("\\", "/").startswith("//") or "\0" in name:
        raise InputError(f"fonts takes folders on this computer, not {name!r}")
    return os.path.normpath(os.path.join(base, os.path.expanduser(name)))
