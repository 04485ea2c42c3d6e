"""Findings as LSP diagnostics."""

from __future__ import annotations

import marshal
from collections.abc import Iterator

from idml_ls.checker.findings import SEVERITIES, Finding
from idml_ls.checker.rules import syntax
from idml_ls.errors import InputError
from idml_ls.index.places import NOWHERE, Place, at_span
from idml_ls.server.client import Client
from idml_ls.server.session import Json, Session

MOST = 500
_UNNECESSARY = 1
_TAGS = "text_document.publish_diagnostics.tag_support.value_set"
_NO_RANGE = {"start": {"line": 0, "character": 0}, "end": {"line": 0, "character": 0}}


def findings_of(session: Session, part: str) -> list[Finding]:
    """The gravest first."""
    buffer = session.buffers.get(part)
    if session.refusal:
        found = (
            [syntax.unreadable(part, session.refusal)]
            if buffer or part == session.package.main
            else []
        )
    elif buffer and buffer.flaw and session.checker.is_part(part):
        found = [syntax.ENCODING.at(part, at_span(*buffer.flaw[:2]), buffer.flaw.message)]
    else:
        found = session.checker.findings(part) + session.layout_findings.get(part, [])
    found = [finding for finding in found if session.settings.reports(finding)]
    return sorted(
        found, key=lambda finding: (SEVERITIES.index(finding.severity), finding.place.element)
    )


def diagnostic(client: Client, session: Session, finding: Finding) -> Json:
    found: Json = {
        "range": _range(session, finding.part, finding.place),
        "severity": SEVERITIES.index(finding.severity) + 1,
        "code": finding.code,
        "source": "idml-ls",
        "message": finding.message,
    }
    if finding.code.startswith("unused-") and client.takes(_TAGS, _UNNECESSARY):
        found["tags"] = [_UNNECESSARY]
    if finding.related and client.can("text_document.publish_diagnostics.related_information"):
        found["relatedInformation"] = [
            {
                "location": {"uri": session.uri_of(part), "range": _range(session, part, place)},
                "message": message,
            }
            for part, place, message in finding.related
        ]
    return found


def _range(session: Session, part: str, place: Place) -> Json:
    try:
        return _NO_RANGE if place == NOWHERE else session.range_of(part, place)
    except InputError:
        return _NO_RANGE  # the file has just gone, which the next look at the disk will show


def publications(client: Client, session: Session, part: str) -> Iterator[Json]:
    """What to send so that the editor shows the part's findings, under the URI it has now."""
    found = findings_of(session, part)
    shown = [diagnostic(client, session, finding) for finding in found[:MOST]]
    if len(found) > MOST:
        message = (
            f"{len(found) - MOST:,} more findings in this file are not shown. `idml-ls check` "
            "lists them all."
        )
        shown.append({"range": _NO_RANGE, "severity": 3, "source": "idml-ls", "message": message})

    uri, buffer = session.uri_of(part), session.buffers.get(part)
    before = session.published.pop(part, {})
    yield from ({"uri": old, "diagnostics": []} for old in before if old != uri)
    # An open part gets an answer to every edit, even if that is the same as the last.
    answered = buffer is not None and session.checker.is_part(part)
    if shown or answered:
        state = (hash(marshal.dumps(shown, 2)), buffer and buffer.version)
        session.published.setdefault(part, {})[uri] = state
        if state != before.get(uri):
            yield {"uri": uri, "diagnostics": shown} | (
                {"version": buffer.version} if buffer else {}
            )
    elif uri in before:
        yield {"uri": uri, "diagnostics": []}
