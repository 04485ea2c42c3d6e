"""What `text`, `grep` and `replace` share."""

from __future__ import annotations

import argparse
import json
import os
import re
import sys
from collections.abc import Callable

from idml_ls.cli.terminal import Painter, printable
from idml_ls.errors import InputError
from idml_ls.formats.idml.format import FORMAT
from idml_ls.formats.idml.words.contents import Contents
from idml_ls.formats.idml.words.finding import Match, NoSuchStyleError
from idml_ls.formats.idml.words.plain import heading
from idml_ls.formats.idml.words.query import Query
from idml_ls.formats.idml.words.stories import Stories, open_package
from idml_ls.package.discovery import Found, documents_at
from idml_ls.package.packing import name_in

Json = dict[str, object]


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=("text", "json"), default="text", help="default: text")


def add_search(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", metavar="PATH", nargs="+", help="a document, or a folder to search")
    add("-E", "--regex", action="store_true", help="take the text as a Python regular expression")
    add("-i", "--ignore-case", action="store_true", help="take capitals and small letters alike")
    add("--style", metavar="NAME", help="only text in this paragraph or character style")
    add_format(parser)


def query_of(text: str, args: argparse.Namespace) -> Query:
    return Query(text, regex=args.regex, ignore_case=args.ignore_case, style=args.style)


def shown(text: str) -> str:
    """As `printable`, but for the joiners that Persian and other scripts are spelt with."""
    return "".join(
        piece if number % 2 else printable(piece)
        for number, piece in enumerate(re.split("([\u200c\u200d])", text))
    )


def print_json(value: Json) -> None:
    print(json.dumps(value, ensure_ascii=False, indent=2))


def each_document(paths: list[str], work: Callable[[Stories], None]) -> list[str]:
    """The failures, which are printed too. One stops nothing but its own document."""
    failures: list[str] = []
    without_style: list[str] = []
    documents = _documents(paths, failures)
    for document, named in documents:
        try:
            stories = Stories(open_package(document.open()))
            failures += (f"{document.path}: {failure}" for failure in stories.failures)
            if "" not in named and FORMAT.main not in named:
                starts = tuple(f"{name}/" for name in named)
                stories.in_order = [s for s in stories.in_order if f"{s.part}/".startswith(starts)]
            work(stories)
        except NoSuchStyleError as error:
            without_style.append(str(error))
        except InputError as error:
            failures.append(f"{document.path}: {error}")
    if len(without_style) == len(documents):
        failures += without_style[:1]
    for failure in failures:
        print(f"idml-ls: {printable(failure)}", file=sys.stderr)
    return failures


def _documents(paths: list[str], failures: list[str]) -> list[tuple[Found, set[str]]]:
    """Each once, with the parts or folders of it that were named. An empty name is all of it."""
    found: dict[str, tuple[Found, set[str]]] = {}
    for path in paths:
        try:
            for document in documents_at(path, [FORMAT], [FORMAT]):
                _, named = found.setdefault(os.path.realpath(document.path), (document, set()))
                named.add(name_in(document.path, path))
        except InputError as error:
            failures.append(f"{path}: {error}")
    return list(found.values())


class Reporter:
    """Says where the matches of one document are. Lines and columns count from 1."""

    def __init__(self, stories: Stories) -> None:
        self._package = stories.package
        self.contents = Contents(stories.package)
        self._paint = Painter(sys.stdout)

    def _position(self, match: Match, offset: int) -> tuple[int, int]:
        line, column = self.contents.document(match.story).lines.position(offset)
        return line + 1, column + 1

    def json(self, match: Match) -> Json:
        start, end = (self._position(match, offset) for offset in match.span(self.contents))
        before, text, after = match.excerpt()
        return {
            "path": self._package.store.path,
            "part": match.story.part,
            "line": start[0],
            "column": start[1],
            "end_line": end[0],
            "end_column": end[1],
            "story": match.story.id,
            "pages": match.story.pages,
            "masters": match.story.masters,
            "before": before,
            "text": text,
            "after": after,
        }

    def line(self, match: Match) -> str:
        story = match.story
        file = os.path.normpath(self._package.store.file_path(story.part))
        line, column = self._position(match, match.span(self.contents).start)
        place = printable(f"{file}:{line}:{column}: {heading(story.pages, story.masters)}:")
        before, text, after = map(shown, match.excerpt())
        return f"{self._paint('dim', place)} {before}{self._paint('error', text)}{after}"
