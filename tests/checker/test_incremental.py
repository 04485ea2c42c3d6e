"""After any run of edits, the findings equal those of a fresh run."""

import re

import pytest
from documents import BROCHURE, SPREAD, contents
from documents import part as part_text
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from idml_ls.checker.engine import Checker
from idml_ls.formats.idml.format import FORMAT
from idml_ls.package.store import Stamp, Store

ORIGINAL = {
    name: data.decode()
    for name, data in sorted(contents(BROCHURE).items())
    if name.endswith(".xml") and "META" not in name
}
VALUE = re.compile(r'(?<==")[^"]*(?=")|(?<=">)[^<\n]+(?=</)')
VALUES = sorted(
    {value for text in ORIGINAL.values() for value in VALUE.findall(text) if len(value) < 60}
    | {"", "7.5", "x:y"}
)
PIECES = [
    "<",
    ">",
    '"',
    "&",
    "<Br />",
    "<Group>",
    '<Layer Self="uce" Name="x" />',
    "<!-- idml-ls: ignore dangling-reference -->",
]


class Memory(Store):
    def __init__(self, texts):
        super().__init__("memory", FORMAT)
        self.texts = texts

    def files(self):
        return {name: Stamp(len(text), hash(text)) for name, text in sorted(self.texts.items())}

    def read(self, name):
        return self.texts[name].encode()


def edited(draw, text):
    def pick(found):
        return draw(st.sampled_from(found)) if found else (0, 0)

    kind = draw(st.sampled_from(["value", "value", "id", "id", "drop line", "copy line", "type"]))
    if kind in ("value", "id"):
        wanted = (
            VALUE
            if kind == "value"
            else re.compile(r'(?<=Self=")[^"]*|(?<=Frame=")[^"]*|(?<=Story=")[^"]*')
        )
        start, end = pick([found.span() for found in wanted.finditer(text)])
        near = [value for value in VALUES if value[:1] == text[start : start + 1]]
        return (
            text[:start]
            + draw(st.sampled_from([*near, text[start:end] + "x"]) | st.sampled_from(VALUES))
            + text[end:]
        )
    start, end = pick([found.span() for found in re.finditer(r".+\n", text)])
    line = text[start:end]
    return (
        text[:start]
        + {"drop line": "", "copy line": line * 2, "type": draw(st.sampled_from(PIECES)) + line}[
            kind
        ]
        + text[end:]
    )


def state(checker):
    return {part: checker.findings(part) for part in [*ORIGINAL, "Stories/Copy.xml"]}


def test_an_unlisted_part_becomes_an_error_once_something_refers_to_it():
    disk = ORIGINAL | {"Stories/Copy.xml": part_text("Story", '<Story Self="new" />')}
    checker = Checker(Memory(disk))
    checker.list_files(checker.package.store.files())
    for story, severity in (("u19a", "warning"), ("new", "error"), ("u19a", "warning")):
        checker.set_buffer(SPREAD, ORIGINAL[SPREAD].replace('"u19a"', f'"{story}"'))
        assert "Stories/Copy.xml" in checker.run()
        found = {f.code: f.severity for f in checker.findings("Stories/Copy.xml")}
        assert found["unlisted-part"] == severity


@pytest.mark.parametrize("runs", [25, pytest.param(150, marks=pytest.mark.slow)])
def test_the_incremental_result_equals_a_fresh_one(runs):
    repeatably = settings(
        max_examples=runs,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=[HealthCheck.too_slow],
    )
    repeatably(given(st.data())(edit_and_compare))()


def edit_and_compare(data):
    draw = data.draw
    disk, buffers = dict(ORIGINAL), {}
    checker = Checker(Memory(disk))
    checker.list_files(checker.package.store.files())
    checker.run()
    for _ in range(draw(st.integers(1, 8))):
        before = state(checker)
        for _ in range(draw(st.integers(1, 2))):
            part = draw(st.sampled_from(list(ORIGINAL)))
            action = draw(
                st.sampled_from(["type"] * 6 + ["write", "close", "delete", "restore", "copy"])
            )
            text = buffers.get(part, disk.get(part, ""))
            if action == "type":
                buffers[part] = edited(draw, text)
            elif action == "close":
                buffers.pop(part, None)
            elif action == "delete":
                disk.pop(part, None)
            else:
                disk["Stories/Copy.xml" if action == "copy" else part] = (
                    edited(draw, text) if action == "write" else ORIGINAL[part]
                )
            if action in ("type", "close"):
                checker.set_buffer(part, buffers.get(part))
            checker.list_files(checker.package.store.files())
        changed = checker.run()

        fresh = Checker(Memory(disk))
        for part, text in buffers.items():
            fresh.set_buffer(part, text)
        fresh.list_files(fresh.package.store.files())
        fresh.run()
        after = state(checker)
        assert after == state(fresh)
        assert {part for part in after if after[part] != before[part]} <= changed
        assert checker.faults == fresh.faults == checker.refusals() == []
