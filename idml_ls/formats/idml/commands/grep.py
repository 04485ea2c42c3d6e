"""`idml-ls grep`: finds text, however its formatting cuts it."""

from __future__ import annotations

import argparse

from idml_ls.formats.idml.commands import searching
from idml_ls.formats.idml.words.finding import find
from idml_ls.formats.idml.words.stories import Stories


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", metavar="TEXT", help="what to find")
    searching.add_search(parser)


def run(args: argparse.Namespace) -> int:
    query = searching.query_of(args.text, args)
    matches: list[searching.Json] = []
    count = 0

    def search(stories: Stories) -> None:
        nonlocal count
        reporter = searching.Reporter(stories)
        for match in find(stories, query):
            count += 1
            if args.format == "json":
                matches.append(reporter.json(match))
            else:
                print(reporter.line(match))

    failures = searching.each_document(args.paths, search)
    if args.format == "json":
        searching.print_json({"matches": matches, "failures": failures})
    return 2 if failures else int(not count)
