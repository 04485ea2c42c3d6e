"""Small documents for tests, and the `idml-ls` command to run on them."""

import contextlib
import gc
import io
import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import NamedTuple

from idml_ls.cli.main import main

ROOT = Path(__file__).parent.parent
BROCHURE = ROOT / "examples" / "brochure"
PKG = 'xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging"'
HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
AID = '<?aid style="50" type="{}" readerVersion="6.0" featureSet="257" product="21.5(64)" ?>\n'

MAP = "designmap.xml"
STYLES = "Resources/Styles.xml"
GRAPHIC = "Resources/Graphic.xml"
SPREAD = "Spreads/Spread_welcome.xml"
WELCOME = "Stories/Story_welcome.xml"
BADGE = "Stories/Story_badge.xml"
HOURS = "Stories/Story_hours.xml"


def brochure(folder, *changes):
    """A copy of the example, with each (part, old, new) changed once."""
    shutil.copytree(BROCHURE, folder, dirs_exist_ok=True)
    for part, old, new in changes:
        change(folder / part, old, new)
    return folder


def change(path, old, new):
    text = path.read_bytes().decode()
    assert old in text, f"{path.name} has no {old!r}"
    path.write_bytes(text.replace(old, new, 1).encode())


def part(kind, inner, version="21.5"):
    return f'{HEAD}<idPkg:{kind} {PKG} DOMVersion="{version}">\n{inner}\n</idPkg:{kind}>\n'


def snippet(inner, version="21.5"):
    """The text of a one-file document."""
    root = f'<Document DOMVersion="{version}" Self="d">\n{inner}\n</Document>\n'
    return HEAD + AID.format("snippet") + root


def story(inner):
    """The text of an ICML file whose one text range holds `inner`."""
    return snippet(
        '<Story Self="s">\n<ParagraphStyleRange>\n<CharacterStyleRange>\n'
        f"{inner}\n</CharacterStyleRange>\n</ParagraphStyleRange>\n</Story>"
    )


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def unpacked(export, folder):
    """A copy of a corpus file that can be edited."""
    if export.suffix != ".idml":
        return write(folder / export.name, export.read_bytes())
    with zipfile.ZipFile(export) as archive:
        archive.extractall(folder / export.stem)
    return folder / export.stem


def zipped(folder, target, first=("mimetype",)):
    names = sorted(f.relative_to(folder).as_posix() for f in folder.rglob("*") if f.is_file())
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in dict.fromkeys([*first, *names]):
            archive.write(folder / name, name, zipfile.ZIP_STORED if name == "mimetype" else None)
    return target


def contents(path):
    files = [path] if path.is_file() else path.rglob("*")
    return {f.relative_to(path).as_posix(): f.read_bytes() for f in files if f.is_file()}


class Ran(NamedTuple):
    status: int
    out: str
    err: str


def run(*arguments, **options):
    """The real command, in a process of its own."""
    command = [sys.executable, "-m", "idml_ls", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert "Traceback" not in done.stderr
    return Ran(done.returncode, done.stdout, done.stderr)


def call(*arguments, cwd="."):
    """The command's `main` in this process, which costs a fraction of what `run` does."""
    streams = [
        io.TextIOWrapper(io.BytesIO(), "utf-8", "backslashreplace", "\n", write_through=True)
        for _ in range(2)
    ]
    before = os.getcwd()
    os.chdir(cwd)
    try:
        with contextlib.redirect_stdout(streams[0]), contextlib.redirect_stderr(streams[1]):
            status = main(list(map(str, arguments)))
    finally:
        os.chdir(before)
        if sys.platform == "win32":
            gc.collect()  # as the end of a process would close the files that are left open
    out, err = (stream.buffer.getvalue().decode(errors="surrogateescape") for stream in streams)
    assert "internal error" not in err
    return Ran(status, out, err)


def findings(path, *flags):
    ran = call("check", "--format", "json", *flags, path)
    assert ran.status != 2, ran.err
    return json.loads(ran.out)["diagnostics"]


def marked(path, finding, encoding="utf-8-sig"):
    """The text that a finding covers."""
    file = path if path.is_file() else path / finding["part"]
    lines = file.read_bytes().decode(encoding).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    text = "\n".join(lines[finding["line"] - 1 : finding["end_line"]])
    return text[
        finding["column"] - 1 : len(text)
        - len(lines[finding["end_line"] - 1])
        + finding["end_column"]
        - 1
    ]


def marks(path, *flags):
    """The code and the covered text of each finding."""
    return [(finding["code"], marked(path, finding)) for finding in findings(path, *flags)]
