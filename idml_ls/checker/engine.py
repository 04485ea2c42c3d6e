"""The one engine behind `check` and the editor: it keeps a package's findings up to date.

Its user tells it what changed, reads the `pending` parts with `examine` in any process, hands the
results to `accept`, and calls `settle`. The findings then equal those of a fresh run.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import TypeVar

from idml_ls.checker.findings import Finding
from idml_ls.checker.local import Result, contained, examine
from idml_ls.checker.notes import Notes
from idml_ls.checker.ruleset import PackageCheck, PartCheck, Schedule
from idml_ls.index import changes
from idml_ls.index.reading import Reading
from idml_ls.index.summary import Summary
from idml_ls.package.store import Stamp, Store
from idml_ls.text.document import Document

_Check = TypeVar("_Check")


class Checker:
    def __init__(self, store: Store, *, hints: bool = True) -> None:
        """Without `hints`, the checks that give nothing else are skipped."""
        self.package = store.format.index(store)
        self.rules = store.format.rules()
        #: The parts to read, in order.
        self.pending: dict[str, None] = {}
        #: Our own bugs, for the user of this class to report and clear.
        self.faults: list[str] = []
        self.hints = hints
        #: For `check`: to free a large main part's tree takes a tenth of the run, which then ends.
        self.kept: list[Reading] = []
        self._context = self.rules.context(self.package)
        self._part_checks, self._package_checks = (
            _wanted(self.rules.part_checks, hints),
            _wanted(self.rules.package_checks, hints),
        )
        self._notes = Notes()
        self._results: dict[str, Result] = {}
        self._by_part: dict[str, dict[PartCheck, list[Finding]]] = {}
        self._by_package: dict[PackageCheck, dict[str, list[Finding]]] = {}
        #: For a check's findings, in one part or in all, the parts that they point into.
        self._reach: dict[tuple[PartCheck, str] | PackageCheck, set[str]] = {}
        # What has changed since the last `settle`.
        #: A part came or went, so every check runs again.
        self._everything = False
        self._read: set[str] = set()
        self._stale: set[str] = set()
        self._topics: set[str] = set()
        self._moved: set[str] = set()
        #: Parts with an id that came or went, or that gained or lost a rival or a user.
        self._homes: set[str] = set()

    # What changed

    def list_files(self, files: dict[str, Stamp]) -> None:
        """Takes the store's files as they are now."""
        package = self.package
        old = package.files
        package.list_files(files)
        for name in old.keys() | files.keys():
            if (
                old.get(name) != files.get(name)
                and name in self._results
                and name not in package.buffers
            ):
                self._touch(name)
        if old.keys() != files.keys():
            self._find_parts()
        if not all(
            map(package.format.is_part, old.keys() ^ files.keys())
        ):  # a linked file, perhaps
            self.pending.update(dict.fromkeys(package.linking_parts()))

    def set_buffer(self, part: str, text: str | bytes | None) -> None:
        """Takes what an editor holds. None when the editor closes the part."""
        package = self.package
        had = package.has_file(part)
        if text is None:
            package.buffers.pop(part, None)
        else:
            package.buffers[part] = text
        if part in self._results:
            self._touch(part)
        if package.has_file(part) != had:
            package.list_files(package.files)
            self._find_parts()

    def _touch(self, part: str) -> None:
        self.pending[part] = None
        self.package.keep_text(part, None)

    def _find_parts(self) -> None:
        package = self.package
        self._topics.add("files")
        present = [*package.files, *package.buffers]
        listed = map(package.part_at, package.listed())
        wanted = dict.fromkeys(
            filter(None, (package.main, *listed, *filter(package.format.is_part, present)))
        )
        for part in [*self._results, *self.pending]:
            if part not in wanted or not package.has_file(part):
                self.pending.pop(part, None)
                self._replace(part, None)
        for part in wanted:
            if part not in self._results and package.has_file(part):
                self.pending[part] = None

    # Reading

    def next_part(self) -> str | None:
        """The main part comes first, as it says which vocabulary the others are read with."""
        return (
            self.package.main
            if self.package.main in self.pending
            else next(iter(self.pending), None)
        )

    def read(self, part: str) -> None:
        package = self.package
        self.accept(
            *examine(
                package.store, part, package.version, package.buffers.get(part), hints=self.hints
            )
        )

    def accept(self, result: Result, document: Document | None = None) -> None:
        package = self.package
        self.pending.pop(result.part, None)
        self.faults += result.faults
        if result.part != package.main:
            self._replace(result.part, result, document)
            return
        version, sources = package.version, package.listed()
        self._replace(result.part, result, document)
        if package.version != version:
            self.pending.update(
                dict.fromkeys(part for part in self._results if part != package.main)
            )
        if package.listed() != sources:
            self._find_parts()

    def _replace(self, part: str, result: Result | None, document: Document | None = None) -> None:
        package = self.package
        if result:
            self._results[part] = result
        else:
            self._results.pop(part, None)
        new = result.summary if result else None
        old = package.put(part, new)
        package.keep_text(part, document)
        self._read.add(part)
        if old is None or new is None:
            self._everything = True
        elif not self._everything:
            self._note_change(part, old, new)

    def _note_change(self, part: str, old: Summary, new: Summary) -> None:
        package = self.package
        topics, moved = changes.topics(old, new)
        self._topics |= topics
        self._moved |= moved
        for key in changes.defined_keys(old, new):
            homes = [found.part for found in package.declared(key)]
            self._topics.add("ids")
            self._stale.update(package.users(key), homes)
            self._homes.update([part], homes)
        for key in changes.used_keys(old, new):
            self._topics.add("uses")
            for home, definition in package.declared(key):
                self._homes.add(home)
                # Only these have findings that depend on their being used.
                if definition.kind in self.rules.use_matters or package.is_repeated(key):
                    self._stale.add(home)

    def run(self) -> set[str]:
        """Reads what is pending, here and now, and settles."""
        while part := self.next_part():
            self.read(part)
        return self.settle()

    # Findings

    def settle(self) -> set[str]:
        """Runs the checks that span parts. Gives the parts whose findings changed or moved."""
        topics, read, stale = self._topics, self._read, self._stale | self._read
        self._topics, self._read, self._stale = set(), set(), set()
        everything, self._everything = self._everything, False
        summaries = self.package.summaries
        if everything:
            self._context.derived.clear()
        self._context.forget(topics | self._moved)
        topics |= self._context.topics_of(self._homes)
        self._moved, self._homes = set(), set()
        changed = set(read)
        if everything or not topics.isdisjoint(self._context.membership):
            changed.update(self._results)  # which files are parts at all may have changed
        moved = {key for key, reach in self._reach.items() if not read.isdisjoint(reach)}
        for part in read - summaries.keys():
            for check in self._by_part.pop(part, ()):
                self._reach.pop((check, part), None)

        for check, when in self._part_checks.items():
            parts = stale | {key[1] for key in moved if isinstance(key, tuple) and key[0] is check}
            if not topics.isdisjoint(when.advice):
                parts.update(part for part, kept in self._by_part.items() if check in kept)
            if everything or not topics.isdisjoint(when.topics):
                parts = set(summaries)
            for part in parts & summaries.keys():
                if self._check_part(check, part) or (check, part) in moved:
                    changed.add(part)
        for wide, when in self._package_checks.items():
            if everything or wide in moved or not topics.isdisjoint(when.topics):
                changed |= self._check_package(wide)
        return changed.union(*(self._notes.update(part, self._unfolded(part)) for part in changed))

    def _check_part(self, check: PartCheck, part: str) -> bool:
        found = contained(self.faults, part, check, self._context, part)
        if not found and part not in self._by_part:
            return False
        kept = self._by_part.setdefault(part, {})
        old = kept.pop(check, [])
        if found:
            kept[check] = found
        elif not kept:
            del self._by_part[part]
        if found or old:
            self._note_reach((check, part), {r.part for finding in found for r in finding.related})
        return found != old

    def _check_package(self, check: PackageCheck) -> set[str]:
        found = contained(self.faults, "the package", check, self._context)
        new = defaultdict(list)
        for finding in found:
            new[finding.part].append(finding)
        old = self._by_package.get(check, {})
        self._by_package[check] = dict(new)
        self._note_reach(check, {*new, *(r.part for finding in found for r in finding.related)})
        return {*old, *new}

    def _note_reach(self, key: tuple[PartCheck, str] | PackageCheck, parts: set[str]) -> None:
        if parts:
            self._reach[key] = parts
        else:
            self._reach.pop(key, None)

    def is_part(self, part: str) -> bool:
        """False for XML that lies in the package and has nothing to do with it."""
        members = self._context.members()
        return part in self._results and (members is None or part in members)

    def findings(self, part: str) -> list[Finding]:
        found = self._unfolded(part)
        return list(self._notes.fold(part, found)) if found else found

    def _unfolded(self, part: str) -> list[Finding]:
        if not self.is_part(part):
            return []
        result = self._results[part]
        found = list(result.findings)
        if any(finding.code in self.rules.isolating for finding in found):
            return found
        if kept := self._by_part.get(part):
            found += [finding for check in self._part_checks for finding in kept.get(check, ())]
        if result.summary and result.summary.well_formed:
            wide = [f for kept in self._by_package.values() if part in kept for f in kept[part]]
            found += [f for f in wide if (f.place.element, f.place.attribute) not in result.asked]
        return [finding for finding in found if not result.silences.cover(finding)]

    def all_findings(self) -> list[Finding]:
        store = self.package.store
        checks = self.rules.zip_checks if store.packed else []
        found = [f for check in checks for f in contained(self.faults, "the zip", check, store)]
        return found + [
            finding for part in sorted(self._results) for finding in self.findings(part)
        ]

    def layout_findings(self, fonts: Sequence[str]) -> list[Finding]:
        checks, package = self.rules.layout_checks, self.package
        found = (f for c in checks for f in contained(self.faults, "the layout", c, package, fonts))
        return [finding for finding in found if not self.is_silenced(finding)]

    def is_silenced(self, finding: Finding) -> bool:
        return not self.is_part(finding.part) or self._results[finding.part].silences.cover(finding)

    def refusals(self) -> list[str]:
        """Why parts could not be read."""
        refused = ((part, result.refusal) for part, result in self._results.items())
        return sorted({why for part, why in refused if why and self.is_part(part)})


def _wanted(checks: dict[_Check, Schedule], hints: bool) -> dict[_Check, Schedule]:
    return {check: when for check, when in checks.items() if hints or not when.hints}
