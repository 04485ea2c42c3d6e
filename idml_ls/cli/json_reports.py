"""The formats of `check` that are JSON: our own, and SARIF 2.1.0."""

from __future__ import annotations

import json
import os
import re
import sys
from abc import abstractmethod
from pathlib import Path
from urllib.parse import quote

from idml_ls import __version__
from idml_ls.checker.findings import Rule
from idml_ls.checker.run import Diagnostic, Location, Outcome
from idml_ls.cli.reports import Report
from idml_ls.cli.terminal import printable

_LEVELS = {"error": "error", "warning": "warning", "info": "note", "hint": "note"}
_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)


class _Streamed(Report):
    """Writes the items of one array as they come, and keeps the failures for the end."""

    def __init__(self) -> None:
        self._separator = "\n"
        self._failures: list[tuple[str, str]] = []

    def add(self, outcome: Outcome) -> None:
        self._failures += [(outcome.path, why) for why in outcome.failures]
        for found in outcome.diagnostics:
            sys.stdout.write(self._separator + json.dumps(self._item(outcome, found)))
            self._separator = ",\n"

    @abstractmethod
    def _item(self, outcome: Outcome, found: Diagnostic) -> dict[str, object]: ...


class JsonReport(_Streamed):
    def start(self) -> None:
        sys.stdout.write('{"diagnostics": [')

    def _item(self, outcome: Outcome, found: Diagnostic) -> dict[str, object]:
        return {
            "path": outcome.path,
            **found.location._asdict(),
            "severity": found.severity,
            "code": found.code,
            "message": found.message,
            "related": [{**at._asdict(), "message": message} for at, message in found.related],
            "fix": {"title": found.fix[0], "safe": found.fix[1]} if found.fix else None,
        }

    def finish(self) -> None:
        failures = [{"path": path, "message": why} for path, why in self._failures]
        print(f'], "failures": {json.dumps(failures)}}}')


class SarifReport(_Streamed):
    def start(self) -> None:
        self._rules: dict[str, Rule] = {}
        sys.stdout.write(
            f'{{"$schema": "{_SCHEMA}", "version": "2.1.0", '
            '"runs": [{"columnKind": "unicodeCodePoints", "results": ['
        )

    def add(self, outcome: Outcome) -> None:
        if outcome.format:
            self._rules = outcome.format.rules().rules | self._rules
        super().add(outcome)

    def _item(self, outcome: Outcome, found: Diagnostic) -> dict[str, object]:
        at = found.location
        inside = f"{at.part}:{at.line}:{at.column}: " if outcome.packed and at.part else ""
        return {
            "ruleId": found.code,
            "level": _LEVELS[found.severity],
            "message": _message(inside + found.message),
            "locations": [_location(outcome, at)],
            "relatedLocations": [
                {"id": number, **_location(outcome, other), "message": _message(message)}
                for number, (other, message) in enumerate(found.related)
            ],
        }

    def finish(self) -> None:
        notes = [
            {"level": "error", "message": _message(f"{path}: {why}")}
            for path, why in self._failures
        ]
        invocation = {"executionSuccessful": not notes, "toolExecutionNotifications": notes}
        rules = [
            {
                "id": rule.code,
                "shortDescription": _message(rule.summary),
                "fullDescription": _message(rule.explanation),
                "defaultConfiguration": {"level": _LEVELS[rule.severity]},
            }
            for _, rule in sorted(self._rules.items())
        ]
        tool = json.dumps({"driver": {"name": "idml-ls", "version": __version__, "rules": rules}})
        print(f'], "tool": {tool}, "invocations": [{json.dumps(invocation)}]}}]}}')


def _location(outcome: Outcome, at: Location) -> dict[str, object]:
    """A viewer cannot open a part of a zip, so such a finding is put on the zip as a whole."""
    path = outcome.path if outcome.packed else outcome.file(at.part)
    uri = Path(path).as_uri() if os.path.isabs(path) else quote(os.fsencode(Path(path).as_posix()))
    physical: dict[str, object] = {"artifactLocation": {"uri": uri}}
    if not outcome.packed:
        keys = ("startLine", "startColumn", "endLine", "endColumn")
        physical["region"] = dict(zip(keys, at[1:], strict=True))
    return {"physicalLocation": physical}


def _message(text: str) -> dict[str, str]:
    """In SARIF, `[words](target)` is a link and `{0}` a placeholder."""
    text = printable(text).replace("{", "{{").replace("}", "}}")
    if "](" in text:  # the space is for viewers that do not know the escapes
        text = re.sub(r"([][\\])", r"\\\1", text).replace("](", "] (")
    return {"text": text}
