"""`idml-ls replace`: replaces text, and keeps the formatting."""

from __future__ import annotations

import argparse
import sys

from idml_ls.checker.patches import unified_diff
from idml_ls.cli.terminal import write_patch
from idml_ls.errors import InputError
from idml_ls.formats.idml.commands import searching
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.words.finding import find
from idml_ls.formats.idml.words.replacing import check_replacement, replace
from idml_ls.formats.idml.words.stories import Stories
from idml_ls.package.rewriting import rewrite
from idml_ls.text.document import Document
from idml_ls.text.edits import Edit, apply
from idml_ls.text.parsing import MalformedError, parse


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD", help="what to find")
    parser.add_argument("new", metavar="NEW", help=r"what to write; with --regex, \1 is a group")
    searching.add_search(parser)
    parser.add_argument(
        "--diff", action="store_true", help="show what would change, and write nothing"
    )


def run(args: argparse.Namespace) -> int:
    job = _Job(args)
    failures = searching.each_document(args.paths, job.replace_in)
    done, left = len(job.replaced), len(job.left)
    if job.as_json:
        patch = {"diff": job.patch.decode(errors="replace")} if args.diff else {}
        searching.print_json(
            {"replaced": job.replaced, "left": job.left, "failures": failures, **patch}
        )
    else:
        verb = "Would replace" if args.diff else "Replaced"
        rest = f", and {'leave' if args.diff else 'left'} {left:,}" * bool(left)
        print(f"{verb} {done:,} match{'es' * (done != 1)}{rest}.", file=job.prose)
    return 2 if failures else int(bool(left) or not done)


class _Job:
    def __init__(self, args: argparse.Namespace) -> None:
        self._query = searching.query_of(args.old, args)
        self._new: str = args.new
        self._write = not args.diff
        check_replacement(self._query, self._new)
        self.as_json = args.format == "json"
        #: Beside a patch, all else goes to stderr.
        self.prose = sys.stdout if self._write else sys.stderr
        self.replaced: list[searching.Json] = []
        self.left: list[searching.Json] = []
        self.patch = b""

    def replace_in(self, stories: Stories) -> None:
        if stories.failures:
            raise InputError("nothing was replaced in it, as not all of its text could be read")
        package, reporter = stories.package, searching.Reporter(stories)
        matches = find(stories, self._query)
        edits, done, left = replace(matches, self._query, self._new, reporter.contents)
        replaced = list(map(reporter.json, done))
        for match, reason in left:
            self.left.append(reporter.json(match) | {"reason": reason})
            if not self.as_json:
                print(f"{reporter.line(match)}\n  Left as it is: {reason}.", file=self.prose)
        documents = {match.story.part: reporter.contents.document(match.story) for match in done}
        parts = {part: _edited(package, part, documents[part], edits[part]) for part in edits}
        if not self._write:
            for part, (old, new) in parts.items():
                patch = unified_diff(package.store.file_path(part), old, new)
                if self.as_json:
                    self.patch += patch
                else:
                    write_patch(patch, sys.stdout)
        elif parts:
            rewrite(package.store, parts)
        self.replaced += replaced


def _edited(
    package: Package, part: str, document: Document, edits: list[Edit]
) -> tuple[bytes, bytes]:
    """The part's old bytes and its new ones."""
    old = package.store.read(part)
    if document.encoding.encode(document.text) != old:
        raise InputError(
            f"{part} has changed, or its encoding would not keep every byte. Nothing was replaced."
        )
    new = document.encoding.encode(apply(document.text, edits))
    try:
        parse(new)
    except MalformedError:
        raise InputError(f"the new text would break {part}, so nothing was replaced") from None
    return old, new
