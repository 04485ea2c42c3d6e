"""`idml-ls explain`, and the pages of rules."""

from __future__ import annotations

import argparse
import sys
import textwrap

from idml_ls.checker.findings import Rule
from idml_ls.checker.ruleset import RuleSet
from idml_ls.checker.settings import known_codes
from idml_ls.cli.terminal import Painter
from idml_ls.formats import NAMES, Formats


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("code", nargs="?", metavar="CODE", help="the rule to explain")
    parser.add_argument("--markdown", action="store_true", help="explain every rule, as Markdown")
    parser.add_argument("--type", choices=NAMES, help=f"whose rules (default: {NAMES[0]})")


def run(args: argparse.Namespace) -> int:
    formats = Formats([args.type] if args.type else NAMES)
    codes = known_codes([args.code] if args.code else (), formats)
    # A code that several formats have is explained for the first.
    chosen = next(f.rules() for f in formats if codes <= f.rules().rules.keys())
    rules = [chosen.rules[code] for code in sorted(codes or chosen.rules)]
    paint = Painter(sys.stdout)
    if args.markdown:
        print(_page(chosen, rules))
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


def _page(chosen: RuleSet, rules: list[Rule]) -> str:
    lines = [chosen.preface, "| Code | Severity | Fault |", "| --- | --- | --- |"]
    lines += [f"| [`{r.code}`](#{r.code}) | {r.severity} | {r.summary} |" for r in rules]
    for rule in rules:
        text = _wrapped(
            f"**{rule.severity.capitalize()}.** {rule.summary}. {rule.explanation}", 100
        )
        lines += ["", f"## {rule.code}", "", text]
        for label, example in (("Wrong", rule.wrong), ("Right", rule.right)):
            lines += ["", f"{label}:", "", f"```{chosen.language}", example, "```"]
    return "\n".join(lines)
