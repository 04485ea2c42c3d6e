"""`idml-ls explain`, and the page `docs/rules.md`."""

from __future__ import annotations

import argparse
import sys
import textwrap

from idml_ls.checker.findings import Rule
from idml_ls.checker.settings import known_codes
from idml_ls.cli.terminal import Painter
from idml_ls.formats.idml.rules.registry import RULES

_PREFACE = """\
# Rules

`idml-ls explain --markdown` writes this page from the rules' own explanations. Do not edit it.

Nothing here was tried in InDesign by this project. *Seen* means that a public report says its
author saw the effect, and *said* that a report only states it. The examples are excerpts from
`examples/brochure`; those of the `zip-` rules list a zip's entries.
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("code", nargs="?", metavar="CODE", help="the rule to explain")
    parser.add_argument("--markdown", action="store_true", help="explain every rule, as Markdown")


def run(args: argparse.Namespace) -> int:
    rules = [RULES[code] for code in sorted(known_codes([args.code]) if args.code else RULES)]
    paint = Painter(sys.stdout)
    if args.markdown:
        print(_page(rules))
    elif args.code:
        (rule,) = rules
        print(f"{paint('bold', rule.code)} ({paint(rule.severity, rule.severity)})\n")
        print(f"{_wrapped(rule.summary + '.')}\n\n{_wrapped(rule.explanation)}")
        for label, example in (("Wrong", rule.wrong), ("Right", rule.right)):
            print(f"\n{paint('bold', label)}:\n{textwrap.indent(example, '    ')}")
    else:
        width = max(len(rule.code) for rule in rules)
        for rule in rules:
            print(
                f"{rule.code:{width}}  {paint(rule.severity, f'{rule.severity:7}')}  {rule.summary}"
            )
    return 0


def _wrapped(text: str, width: int = 80) -> str:
    return textwrap.fill(text, width, break_on_hyphens=False, break_long_words=False)


def _page(rules: list[Rule]) -> str:
    lines = [_PREFACE, "| Code | Severity | Fault |", "| --- | --- | --- |"]
    lines += [f"| [`{r.code}`](#{r.code}) | {r.severity} | {r.summary} |" for r in rules]
    for rule in rules:
        text = _wrapped(
            f"**{rule.severity.capitalize()}.** {rule.summary}. {rule.explanation}", 100
        )
        lines += ["", f"## {rule.code}", "", text]
        for label, example in (("Wrong", rule.wrong), ("Right", rule.right)):
            lines += ["", f"{label}:", "", "```xml", example, "```"]
    return "\n".join(lines)
