"""The formats of `check`. Each is written a document at a time, so that memory stays bounded."""

from __future__ import annotations

import os
import sys
import unicodedata
from abc import ABC, abstractmethod

from idml_ls.checker.run import Diagnostic, Outcome
from idml_ls.cli.terminal import Painter, printable

#: How many further places of one finding are listed.
_PLACES = 10


class Report(ABC):
    def start(self) -> None:  # noqa: B027
        """Called once, before the first document."""

    @abstractmethod
    def add(self, outcome: Outcome) -> None: ...

    def finish(self) -> None:  # noqa: B027
        """Called once, after the last."""


class TextReport(Report):
    def __init__(self) -> None:
        self._paint = Painter(sys.stdout)

    def add(self, outcome: Outcome) -> None:
        """One name or value that is wrong in many places is told once."""
        alike: dict[object, list[Diagnostic]] = {}
        for number, found in enumerate(outcome.diagnostics):
            key = (found.code, found.severity, found.message) if found.subject else number
            alike.setdefault(key, []).append(found)
        sys.stdout.write("".join(self._text(outcome, *group) for group in alike.values()))

    def _text(self, outcome: Outcome, found: Diagnostic, *others: Diagnostic) -> str:
        paint, at = self._paint, found.location
        where = printable(outcome.file(at.part)) + (f":{at.line}:{at.column}" if at.part else "")
        label = paint(found.severity, f"{found.severity}[{found.code}]")
        lines = [f"{paint('bold', where)}: {label}: {printable(found.message)}"]
        gutter = " " * (len(str(at.line)) + 2)
        if found.excerpt:
            before, marked, after = map(printable, found.excerpt)
            marks = paint(found.severity, "^" * max(_cells(marked), 1))
            lines.append(f"{paint('dim', f'  {at.line} |')} {before}{marked}{after}")
            lines.append(f"{paint('dim', f'{gutter} |')} {' ' * _cells(before)}{marks}")
        if others:
            lines.append(f"{gutter} = {len(others) + 1:,} times in all, also at:")
            for part, line, column, *_ in (same.location for same in others[:_PLACES]):
                lines.append(f"{gutter}   {printable(f'{outcome.file(part)}:{line}:{column}')}")
            if len(others) > _PLACES:
                lines.append(f"{gutter}   and {len(others) - _PLACES:,} more")
        for other, message in found.related:
            lines.append(
                f"{gutter} = {printable(outcome.file(other.part))}:{other.line}:{other.column}: "
                f"{printable(message)}"
            )
        if found.fix:
            lines.append(
                f"{gutter} = {'fix' if found.fix[1] else 'unsafe fix'}: {printable(found.fix[0])}"
            )
        return "\n".join([*lines, "\n"])


def _cells(text: str) -> int:
    """How wide a terminal shows the text."""
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(char) in "WF" for char in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))


class GithubReport(Report):
    """Workflow commands, which GitHub Actions shows as annotations."""

    def add(self, outcome: Outcome) -> None:
        for why in outcome.failures:
            print(f"::error file={_file(outcome.path)},title=idml-ls::{_data(why)}")
        for found in outcome.diagnostics:
            at, message = found.location, found.message
            fields = {"file": _file(outcome.path if outcome.packed else outcome.file(at.part))}
            if outcome.packed:
                message = f"{at.part}:{at.line}:{at.column}: {message}" if at.part else message
            else:
                fields |= {"line": str(at.line), "endLine": str(at.end_line)}
                if at.line == at.end_line:
                    fields |= {"col": str(at.column), "endColumn": str(at.end_column)}
            listed = ",".join(
                f"{key}={value}" for key, value in (fields | {"title": found.code}).items()
            )
            level = found.severity if found.severity in ("error", "warning") else "notice"
            print(f"::{level} {listed}::{_data(message)}")


def _data(text: str) -> str:
    lines = (printable(line).replace("%", "%25") for line in text.split("\n"))
    return "%0A".join(lines)


def _file(path: str) -> str:
    return _data(path.replace(os.sep, "/")).replace(":", "%3A").replace(",", "%2C")
