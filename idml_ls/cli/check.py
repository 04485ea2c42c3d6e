"""`idml-ls check`."""

from __future__ import annotations

import argparse
import os
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from idml_ls.checker.engine import Checker
from idml_ls.checker.findings import SEVERITIES
from idml_ls.checker.run import Job, Outcome, check_document
from idml_ls.checker.settings import Settings, known_codes
from idml_ls.cli.arguments import add_types, words
from idml_ls.cli.reports import GithubReport, Report, TextReport
from idml_ls.cli.terminal import Progress, complain, write_patch
from idml_ls.errors import InputError
from idml_ls.formats import Formats
from idml_ls.formats.search import Search
from idml_ls.package.discovery import Found, NoDocumentError
from idml_ls.text.wording import counted
from idml_ls.workers import cores, forks, in_order, worth

_latest: list[Checker] = []


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="a document, a part of one, or a folder to search")
    add("--format", choices=("text", "json", "sarif", "github"), default="text")
    add(
        "--select",
        action="append",
        metavar="CODES",
        help="report only these rules, with commas between",
    )
    add("--ignore", action="append", metavar="CODES", help="do not report these rules")
    add("--strict", action="store_true", help="exit with 1 on warnings too")
    add("--hints", action="store_true", help="also report hints, such as unused styles")
    add("--layout", action="store_true", help="also set the text, and warn of what does not fit")
    add("--fix", action="store_true", help="apply the safe fixes, then report what remains")
    add(
        "--unsafe-fixes",
        action="store_true",
        help="with --fix: also fixes that guess or change meaning",
    )
    add("--diff", action="store_true", help="show what --fix would change, and write nothing")
    add_types(parser)
    add(
        "--skip-other-files",
        action="store_true",
        help="pass over a path that belongs to no document",
    )
    add(
        "--git-deleted",
        action="store_true",
        help="also check the packages that lose a file in what git has staged",
    )


def run(args: argparse.Namespace) -> int:
    if not args.paths and not args.git_deleted:
        raise InputError("check needs a PATH: a document, a part of one, or a folder to search")
    if args.unsafe_fixes and not (args.fix or args.diff):
        raise InputError("--unsafe-fixes goes with --fix or --diff")
    select = None if args.select is None else _codes(args.select)
    flags = Settings(select, _codes(args.ignore), args.strict, args.hints, words(args.type))
    work = _work(args, Search(flags._replace(layout=args.layout)))
    report = _report(args.format)
    prose = sys.stdout if args.format == "text" else sys.stderr
    tally: Counter[str] = Counter()
    progress = Progress("documents" if len(work) > 1 else "parts")
    report.start()
    for done, outcome in enumerate(_outcomes(work, progress), 1):
        if outcome.failures or outcome.diagnostics or outcome.diff or done == len(work):
            progress.clear()
        write_patch(outcome.diff, prose)
        report.add(outcome)
        sys.stdout.flush()
        for why in outcome.failures:
            complain(f"{outcome.path}: {why}")
        _count(tally, outcome)
        if done < len(work):
            progress(done, len(work))
    report.finish()
    sys.stdout.flush()
    print(_summary(tally, diff=args.diff), file=prose)
    return 2 if tally["failed"] else 1 if tally["faulty"] else 0


def report_errors(document: Found) -> int:
    """Prints the errors that packing a document would keep, and gives their number."""
    outcome = check_document(Job(document, Search().settings(document.path)), cores())
    if outcome.failures:
        raise InputError(f"{document.path}: {outcome.failures[0]}")
    corrected = document.format.rules().packing_corrects
    errors = [d for d in outcome.diagnostics if d.severity == "error" and d.code not in corrected]
    TextReport().add(outcome._replace(diagnostics=errors))
    sys.stdout.flush()
    return len(errors)


def _codes(arguments: list[str] | None) -> frozenset[str]:
    return known_codes(words(arguments), Formats())


def _work(args: argparse.Namespace, search: Search) -> list[Job | Outcome]:
    """A job for each document, once, and a failure for each argument that has none."""
    work: dict[str, Job | Outcome] = {}
    fixing = (args.fix or args.diff, args.unsafe_fixes, args.diff)
    paths = list(args.paths)
    if args.git_deleted:
        from idml_ls.cli.staged import packages_with_deletions

        for folder, failure in packages_with_deletions(search):
            if failure:
                work[folder] = Outcome(folder, [failure], [])
            else:
                paths.append(folder)
    for argument in paths:
        search.settings(argument)  # wrong settings stop the whole run
        try:
            documents = search.documents(argument, skip_others=args.skip_other_files)
        except InputError as error:
            if not (args.skip_other_files and isinstance(error, NoDocumentError)):
                work[argument] = Outcome(argument, [str(error)], [])
            continue
        for found in documents:
            job = Job(found, search.settings(found.path), *fixing, named=found.path == argument)
            work.setdefault(os.path.realpath(found.path), job)
    return list(work.values())


def _outcomes(work: list[Job | Outcome], progress: Progress) -> Iterator[Outcome]:
    jobs = [job for job in work if isinstance(job, Job)]
    yield from (outcome for outcome in work if isinstance(outcome, Outcome))
    # A forked worker costs next to nothing, and one that is killed loses only its own document.
    if len(jobs) > 1 and (forks() or worth(sum(_size(job.document) for job in jobs)) > 1):
        for format in {job.document.format for job in jobs}:
            format.rules()  # once, and not in each worker
        yield from in_order(check_document, jobs, cores(), _killed)
    else:
        for job in jobs:
            yield check_document(job, cores(), progress if len(jobs) == 1 else None, _latest)


def _size(document: Found) -> int:
    """About how many bytes of XML it has. A zip holds ten times its size."""
    with suppress(InputError, OSError):
        if document.packed:
            return 10 * os.path.getsize(document.path)
        return sum(stamp.size for stamp in document.open().files().values())
    return 0


def _killed(job: Job) -> Outcome:
    return Outcome(job.path, ["its process was killed, perhaps for lack of memory"], [])


def _report(name: str) -> Report:
    if name in ("text", "github"):
        return TextReport() if name == "text" else GithubReport()
    from idml_ls.cli.json_reports import JsonReport, SarifReport

    return JsonReport() if name == "json" else SarifReport()


def _count(tally: Counter[str], outcome: Outcome) -> None:
    tally.update(found.severity for found in outcome.diagnostics)
    if not outcome.packed:
        tally.update(
            "safe" if found.fix[1] else "unsafe" for found in outcome.diagnostics if found.fix
        )
    tally.update(
        documents=1, failed=bool(outcome.failures), faulty=outcome.faulty, fixed=outcome.fixed
    )


def _summary(tally: Counter[str], *, diff: bool) -> str:
    found = [
        counted(tally[name], "note" if name == "info" else name)
        for name in SEVERITIES
        if tally[name]
    ]
    sentences = []
    if tally["fixed"]:
        sentences.append(
            f"{'Would fix' if diff else 'Fixed'} {counted(tally['fixed'], 'finding')}."
        )
    if found or tally["documents"] > tally["failed"]:
        checked = counted(max(tally["documents"] - tally["failed"], 1), "document")
        sentences.append(f"Checked {checked}: {', '.join(found) or 'no findings'}.")
    if tally["failed"]:
        sentences.append(f"The run failed for {counted(tally['failed'], 'path')}.")
    fixes = {"--fix": tally["safe"], "--fix --unsafe-fixes": tally["unsafe"]}
    if offers := [f"{count:,} with {flags}" for flags, count in fixes.items() if count]:
        sentences.append(f"Fixable: {', '.join(offers)}.")
    return " ".join(sentences) or "No document to check."
