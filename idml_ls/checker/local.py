"""Everything that can be learnt from one part alone. It needs no index, so it can run anywhere."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from idml_ls.checker import silence
from idml_ls.checker.findings import Finding
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules import syntax
from idml_ls.checker.ruleset import RuleSet
from idml_ls.checker.silence import Silences
from idml_ls.errors import InputError, LimitError
from idml_ls.index.reading import Reading
from idml_ls.index.summary import Summary
from idml_ls.package.store import Store
from idml_ls.schema.versions import Version
from idml_ls.text.document import Document


class Result(NamedTuple):
    part: str
    #: None if the part could not be read.
    summary: Summary | None
    findings: list[Finding]
    silences: Silences
    #: As `PartContext.asked`. Another finding about such an attribute would say the same again.
    asked: set[tuple[int, str]]
    #: Why the part could not be read.
    refusal: str | None
    #: The bugs of ours that were met, as `contained` describes them.
    faults: list[str]


def contained(
    faults: list[str], where: str, check: Callable[..., Iterable[Finding]], *arguments: object
) -> list[Finding]:
    """Runs one check. A bug in it loses its own findings and no others."""
    try:
        return list(check(*arguments))
    except (InputError, MemoryError):
        raise
    except Exception as error:
        faults.append(fault(f"{check.__module__}.{check.__name__}, on {where}", error))
        return []


def fault(where: str, error: Exception) -> str:
    trace = error.__traceback__
    while trace and trace.tb_next:
        trace = trace.tb_next
    line = f" at {trace.tb_frame.f_globals.get('__name__')}:{trace.tb_lineno}" if trace else ""
    return f"internal error in {where}: {error!r}{line}"


def examine(
    store: Store,
    part: str,
    version: Version | None,
    text: str | bytes | None = None,
    *,
    hints: bool = True,
    keep: list[Reading] | None = None,
) -> tuple[Result, Document | None]:
    """Reads a part from the store, or from `text`. Also gives its text, if it has findings.

    Its tree is left in `keep`.
    """
    faults: list[str] = []
    try:
        source = store.read(part) if text is None else text
        rules, reading = store.format.rules(), store.format.read(store, part, source, version)
        if keep is not None:
            keep.append(reading)
        silences, findings = silence.read(reading, rules.rules)
        context = PartContext(reading, reading.walk) if reading.walk else None
        findings += _findings(rules, reading, context, faults)
        asked = context.asked if context else set()
        summary = reading.summary()
        for check in rules.disk_checks if hints else ():
            findings += contained(faults, part, check, store, part, summary)
        result = Result(part, summary, findings, silences, asked, None, faults)
        return result, reading.document if findings or reading.error else None
    except InputError as error:
        nameless = isinstance(error, LimitError) and part not in str(error)
        why = f"{part}: {error}" if nameless else str(error)
    except MemoryError:
        why = f"there is not enough memory to read {part}"
    except Exception as error:
        why = fault(f"reading {part}", error)
    return Result(
        part, None, [syntax.unreadable(part, why)], Silences({}), set(), why, faults
    ), None


def _findings(
    rules: RuleSet, reading: Reading, context: PartContext | None, faults: list[str]
) -> list[Finding]:
    part = reading.name
    found = [f for check in rules.text_checks for f in contained(faults, part, check, reading)]
    if found or reading.error or context is None:
        return found
    for tree_check in rules.tree_checks:
        found += contained(faults, part, tree_check, context)
    for tag, nodes in context.walk.elements(rules.element_checks).items():
        for check in rules.element_checks[tag]:
            found += contained(faults, part, check, context, nodes)
    # Two checks may come to the same finding by different ways.
    return list({finding[:5]: finding for finding in found}.values())
