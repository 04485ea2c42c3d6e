"""`idml-ls text`: prints the stories as plain text."""

from __future__ import annotations

import argparse
import re
import sys

from idml_ls.cli.arguments import one_document
from idml_ls.cli.terminal import Painter, printable
from idml_ls.errors import InputError
from idml_ls.formats.idml.commands.searching import add_format, each_document, print_json
from idml_ls.formats.idml.format import FORMAT
from idml_ls.formats.idml.words.plain import heading, story_lines
from idml_ls.formats.idml.words.stories import Stories

#: Unlike a message, the text keeps its tabs, its spaces and its joiners.
_CONTROLS = re.compile("[\0-\x08\n-\x1f\x7f-\x9f]")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="PATH", help="a package's folder, or a document's file")
    add_format(parser)


def run(args: argparse.Namespace) -> int:
    try:
        one_document(args.path, FORMAT)
    except InputError as error:
        raise InputError(f"{args.path}: {error}") from None
    return 2 if each_document([args.path], _json if args.format == "json" else _text) else 0


def _json(stories: Stories) -> None:
    found = [
        {"id": s.id, "part": s.part, "pages": s.pages, "masters": s.masters, "paragraphs": lines}
        for s, lines in story_lines(stories)
    ]
    print_json({"stories": found})


def _text(stories: Stories) -> None:
    paint = Painter(sys.stdout)
    for number, (story, lines) in enumerate(story_lines(stories)):
        title = paint("bold", f"== {printable(heading(story.pages, story.masters))} ==")
        print("\n" * bool(number) + title, *(_CONTROLS.sub("?", line) for line in lines), sep="\n")
