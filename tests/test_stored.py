"""What a user stored with an earlier release means what it meant then.

`stored/964d265` has an `idml-ls.toml` that the release of that commit read, and vocabularies that
its `schema import` wrote. Never change those files.
"""

import json
import shutil
from pathlib import Path

from documents import (
    BADGE,
    GRAPHIC,
    STYLES,
    WELCOME,
    brochure,
    call,
    change,
    contents,
    findings,
    run,
    snippet,
    write,
)

STORED = Path(__file__).with_name("stored") / "964d265"
GREY = 'Model="Process" Space="RGB" ColorValue="9 9 9"'


def test_the_settings(tmp_path):
    folder = brochure(
        tmp_path / "b",
        (STYLES, 'PointSize="8"', 'PointSze="8"'),
        (BADGE, "ParagraphStyle/Badge", "ParagraphStyle/Body"),
        (GRAPHIC, "<Tint ", f'<Color Self="Color/Spare" Name="Spare" {GREY} /><Tint '),
    )

    def verdict(*flags):
        codes = sorted(finding["code"] for finding in findings(folder, *flags))
        return call("check", *flags, folder).status, codes

    assert verdict("--hints") == (0, ["misspelt-name", "unused-style", "unused-swatch"])
    shutil.copy(STORED / "idml-ls.toml", tmp_path)
    assert verdict() == (1, ["misspelt-name", "unused-swatch"])


def with_a_plug_in(folder, version, attributes, inner=""):
    brochure(folder, (WELCOME, "<Story ", f"<Story {attributes} "))
    change(folder / WELCOME, "</Story>", f"{inner}</Story>")
    for file in folder.rglob("*.xml"):
        write(file, file.read_bytes().replace(b'Version="21.5"', f'Version="{version}"'.encode()))


def test_imported_vocabularies(tmp_path, monkeypatch):
    home = shutil.copytree(STORED, tmp_path / "home")
    monkeypatch.setenv("IDML_LS_HOME", str(home))
    folder = tmp_path / "documents"
    depth = '<Properties><AcmeDepth type="unit">{}</AcmeDepth></Properties>'
    with_a_plug_in(
        folder / "right",
        "23.0",
        'AcmeMood="Foggy" AcmeLevel="5" AcmeGap="Calm" AcmePages="1 2 3" AcmeDraft="true"',
        depth.format("1.5") + '<AcmeNote Author="a">1 2</AcmeNote>',
    )
    with_a_plug_in(
        folder / "wrong",
        "23.0",
        'AcmeMood="Clam" AcmeLevel="6" AcmeGap="wide" AcmePages="1 x" AcmeDraft="yes"',
        depth.format("deep") + "<AcmeNote>1</AcmeNote>",
    )
    with_a_plug_in(folder / "older", "22.0", 'AcmeMood="Calm" AcmeDraft="true"')
    write(folder / "a.icml", snippet("", "23.0").replace('Self="d"', 'Self="d" AcmeEdition="yes"'))

    ran = run("check", "--format", "json", ".", cwd=folder)
    found = [(Path(f["path"]).name, f["code"]) for f in json.loads(ran.out)["diagnostics"]]
    assert sorted(found) == [
        ("a.icml", "invalid-value"),
        ("older", "newer-name"),
        *[("wrong", "invalid-value")] * 7,
        ("wrong", "missing-attribute"),
    ]
    assert contents(home) == contents(STORED)
