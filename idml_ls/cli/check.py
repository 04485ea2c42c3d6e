"""`idml-ls check`."""

from __future__ import annotations

import argparse
import os
import signal
import sys
from collections import Counter, deque
from collections.abc import Iterable, Iterator

from idml_ls.checker.findings import SEVERITIES, counted
from idml_ls.checker.run import Job, Outcome, check_document
from idml_ls.checker.settings import Settings, known_codes, read_settings, settings_file
from idml_ls.cli.reports import GithubReport, Report, TextReport
from idml_ls.cli.terminal import Progress, printable
from idml_ls.errors import InputError
from idml_ls.package.discovery import NoDocumentError, documents_at
from idml_ls.workers import cores


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="+", metavar="PATH", help="a document, a part of one, or a folder to search")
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
    add("--fix", action="store_true", help="apply the safe fixes, then report what remains")
    add(
        "--unsafe-fixes",
        action="store_true",
        help="with --fix: also fixes that guess or change meaning",
    )
    add("--diff", action="store_true", help="show what --fix would change, and write nothing")
    add(
        "--skip-other-files",
        action="store_true",
        help="pass over a path that belongs to no document",
    )


def run(args: argparse.Namespace) -> int:
    if args.unsafe_fixes and not (args.fix or args.diff):
        raise InputError("--unsafe-fixes goes with --fix or --diff")
    select = None if args.select is None else _codes(args.select)
    flags = Settings(select, _codes(args.ignore or ()), args.strict, args.hints)
    model = Job("", flags, args.fix or args.diff, args.unsafe_fixes, args.diff)
    work = _work(args.paths, model, skip_others=args.skip_other_files)
    report = _report(args.format)
    prose = sys.stdout if args.format == "text" else sys.stderr
    tally: Counter[str] = Counter()
    progress = Progress("documents" if len(work) > 1 else "parts")
    report.start()
    for done, outcome in enumerate(_outcomes(work, progress), 1):
        if outcome.failures or outcome.diagnostics or outcome.diff or done == len(work):
            progress.clear()
        prose.write(outcome.diff)
        report.add(outcome)
        sys.stdout.flush()
        for why in outcome.failures:
            print(printable(f"idml-ls: {outcome.path}: {why}"), file=sys.stderr)
        _count(tally, outcome)
        if done < len(work):
            progress(done, len(work))
    report.finish()
    sys.stdout.flush()
    print(_summary(tally, diff=args.diff), file=prose)
    return 2 if tally["failed"] else 1 if tally["faulty"] else 0


def report_errors(path: str) -> int:
    """Prints the errors of one document, and gives their number."""
    outcome = check_document(Job(path, read_settings(settings_file(path))), cores())
    if outcome.failures:
        raise InputError(f"{path}: {outcome.failures[0]}")
    errors = [found for found in outcome.diagnostics if found.severity == "error"]
    TextReport().add(outcome._replace(diagnostics=errors))
    sys.stdout.flush()
    return len(errors)


def _codes(arguments: Iterable[str]) -> frozenset[str]:
    return known_codes(code.strip() for argument in arguments for code in argument.split(","))


def _work(paths: list[str], model: Job, *, skip_others: bool) -> list[Job | Outcome]:
    """A job for each document, once, and a failure for each argument that has none."""
    work: dict[str, Job | Outcome] = {}
    settings: dict[str | None, Settings] = {}
    for argument in paths:
        try:
            documents = documents_at(argument)
        except InputError as error:
            if not (skip_others and isinstance(error, NoDocumentError)):
                work[argument] = Outcome(argument, [str(error)], [])
            continue
        for path in documents:
            if (file := settings_file(path)) not in settings:
                settings[file] = read_settings(file).under(model.settings)
            work.setdefault(
                os.path.realpath(path),
                model._replace(path=path, settings=settings[file], named=path == argument),
            )
    return list(work.values())


def _report(name: str) -> Report:
    if name in ("text", "github"):
        return TextReport() if name == "text" else GithubReport()
    from idml_ls.cli.json_reports import JsonReport, SarifReport

    return JsonReport() if name == "json" else SarifReport()


def _outcomes(work: list[Job | Outcome], progress: Progress) -> Iterator[Outcome]:
    jobs = [job for job in work if isinstance(job, Job)]
    yield from (outcome for outcome in work if isinstance(outcome, Outcome))
    if len(jobs) == 1:
        yield check_document(jobs[0], cores(), progress)
    elif jobs:
        yield from _in_pool(jobs)


def _in_pool(jobs: list[Job]) -> Iterator[Outcome]:
    """In order, with only a few documents under way or waiting to be printed."""
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    workers = min(cores(), len(jobs), 61)  # Windows allows no more
    waiting = deque(jobs)
    while waiting:
        started: deque[tuple[Job, Future[Outcome]]] = deque()
        with ProcessPoolExecutor(
            workers, initializer=_prepare_worker, initargs=(sys.getrecursionlimit(),)
        ) as pool:
            try:
                while waiting or started:
                    while waiting and len(started) < (8 * workers if workers > 1 else 1):
                        started.append((waiting[0], pool.submit(check_document, waiting[0])))
                        waiting.popleft()
                    yield started[0][1].result()
                    started.popleft()
            except BrokenExecutor:
                # Any of them may have killed its process. One at a time, it is plain which.
                if workers == 1 and started:
                    yield Outcome(
                        started.popleft()[0].path,
                        ["its process was killed, perhaps for lack of memory"],
                        [],
                    )
                waiting.extendleft(job for job, _ in reversed(started))
                workers = 1
            finally:
                pool.shutdown(cancel_futures=True)


def _prepare_worker(recursion_limit: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent reports it, once
    sys.setrecursionlimit(recursion_limit)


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
