"""Which findings to report: `idml-ls.toml`, and the flags that override it."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from typing import NamedTuple

from idml_ls.checker.findings import Finding
from idml_ls.checker.nearest import did_you_mean, near_word
from idml_ls.errors import InputError
from idml_ls.formats.idml.rules.registry import RULES
from idml_ls.package import names
from idml_ls.package.store import read_file


class Settings(NamedTuple):
    #: None for every rule.
    select: frozenset[str] | None = None
    ignore: frozenset[str] = frozenset()
    strict: bool = False
    hints: bool = False

    def reports(self, finding: Finding) -> bool:
        if finding.code in self.ignore:
            return False
        if self.select is not None:
            return finding.code in self.select
        return self.hints or finding.severity != "hint"

    @property
    def may_hint(self) -> bool:
        return self.hints or any(RULES[code].severity == "hint" for code in self.select or ())

    def under(self, flags: Settings) -> Settings:
        """These settings with the command line's laid over them."""
        return Settings(
            self.select if flags.select is None else flags.select,
            self.ignore - (flags.select or frozenset()) | flags.ignore,
            self.strict or flags.strict,
            self.hints or flags.hints,
        )


def known_codes(codes: Iterable[str]) -> frozenset[str]:
    chosen = frozenset(codes)
    for code in sorted(chosen - RULES.keys()):
        guess = did_you_mean(near_word(code, list(RULES))) or " `idml-ls explain` lists them."
        raise InputError(f'there is no rule "{code}".{guess}')
    return chosen


def settings_file(document: str) -> str | None:
    """The nearest `idml-ls.toml`, in a package's folder or above a document."""
    folder = os.path.abspath(document)
    while not os.path.isfile(path := os.path.join(folder, names.SETTINGS)):
        folder, name = os.path.split(folder)
        if not name:
            return None
    return path


def read_settings(path: str | None) -> Settings:
    if path is None:
        return Settings()
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib
    try:
        return _settings(tomllib.loads(read_file(path, "it").decode("utf-8-sig")))
    except (InputError, tomllib.TOMLDecodeError) as error:
        raise InputError(f"{path}: {error}") from None
    except (UnicodeError, RecursionError):
        raise InputError(f"{path}: it is not TOML in UTF-8") from None


def _settings(table: dict[str, object]) -> Settings:
    for key in sorted(table.keys() - set(Settings._fields)):
        guess = did_you_mean(near_word(key, Settings._fields))
        raise InputError(
            f'there is no setting "{key}".{guess or " They are select, ignore, strict and hints."}'
        )

    def codes(key: str) -> frozenset[str]:
        value = table.get(key, [])
        if not isinstance(value, list) or not all(isinstance(code, str) for code in value):
            raise InputError(f'{key} takes a list of rule codes, such as ["unused-style"]')
        return known_codes(value)

    def switch(key: str) -> bool:
        value = table.get(key, False)
        if not isinstance(value, bool):
            raise InputError(f"{key} takes true or false")
        return value

    select = codes("select") if "select" in table else None
    return Settings(select, codes("ignore"), switch("strict"), switch("hints"))
