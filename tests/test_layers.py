"""The layers of docs/architecture.md."""

import ast
import re

import pytest
from documents import ROOT

from idml_ls.formats import NAMES
from idml_ls.formats.idml.index.shortcuts.folding import TAGS
from idml_ls.formats.idml.schema.vocabulary import vocabulary

PACKAGE = ROOT / "idml_ls"
CORE = ["text", "schema", "package", "index", "checker", "features"]
LAYERS = [*CORE, "format", "formats", "server", "cli", "api"]
#: Words that only one format has.
FOREIGN = re.compile(
    r"InDesign|IDML(?!_)|\.i(dml|cml|dms|cma)\b(?!-ls)|idPkg|designmap|DOMVersion|\$ID|[\"`]Self[\"`]"
    r"|\bProperties\b|ParagraphStyle|Spread\b"
    r"|OpenDocument|OpenOffice|LibreOffice|\bODF\b|office:|FrameMaker|\bMIF\b|\bTLF\b|TextFlow"
    r"|(?<!args\.)format(\.name)? (==|is|!=) (?!None|not None|name)"
)


def files(name):
    return sorted([*PACKAGE.glob(f"{name}.py"), *PACKAGE.glob(f"{name}/**/*.py")])


def core_files(layer):
    return sorted(PACKAGE.glob("formats/*.py")) if layer == "formats" else files(layer)


def imports(file):
    """Each import's path, and whether it is only for annotations."""
    tree = ast.parse(file.read_bytes())
    typing = (n for n in tree.body if isinstance(n, ast.If) and "TYPE_CHECKING" in ast.dump(n.test))
    typed = {inner for node in typing for inner in node.body}
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0
            yield from ((f"{node.module}.{a.name}".split("."), node in typed) for a in node.names)
        elif isinstance(node, ast.Import):
            yield from ((alias.name.split("."), node in typed) for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_up_the_list_and_never_into_a_format(layer):
    later = set(LAYERS[LAYERS.index(layer) + 1 :])
    assert core_files(layer)
    for file in core_files(layer):
        for path, typed in imports(file):
            if path[0] == "idml_ls" and not (path[1:2] == ["format"] and typed):
                assert later.isdisjoint(path[1:2]), file
                assert not (path[1:2] == ["formats"] and set(path[2:3]) & set(NAMES)), file


def test_only_the_server_speaks_lsp():
    speakers = {
        file.relative_to(PACKAGE).parts[0]
        for file in PACKAGE.rglob("*.py")
        if any(path[0] in ("pygls", "lsprotocol") for path, _ in imports(file))
    }
    assert speakers == {"server"}


def test_only_one_module_starts_workers():
    starting = re.compile(r"multiprocessing|ProcessPool|os\.fork")
    found = [f.name for f in PACKAGE.rglob("*.py") if starting.search(f.read_text("utf-8"))]
    assert found == ["workers.py"]


@pytest.mark.parametrize("layer", [*LAYERS, "workers"])
def test_the_core_names_no_format(layer):
    found = [
        (file.name, word[0])
        for file in core_files(layer)
        for word in FOREIGN.finditer(file.read_text("utf-8"))
    ]
    assert found == []


@pytest.mark.parametrize("name", NAMES)
def test_a_format_imports_the_core_and_no_other_format(name):
    doors = {"server": "requests", "cli": "commands"}
    assert files(f"formats/{name}")
    for file in files(f"formats/{name}"):
        room = file.relative_to(PACKAGE).parts[2]
        for path, _ in imports(file):
            if path[:2] == ["idml_ls", "formats"]:
                assert path[2] == name or (room in doors.values() and path[2] not in NAMES), file
            elif path[0] == "idml_ls":
                assert doors.get(path[1], room) == room, file


def test_every_format_is_in_the_list():
    assert {file.parent.name for file in PACKAGE.glob("formats/*/format.py")} == set(NAMES)


def test_layout_draws_nothing():
    for file in files("formats/idml/layout"):
        assert ["idml", "preview"] not in [path[2:4] for path, _ in imports(file)], file


def test_the_short_cuts_are_behind_one_door():
    for file in files("formats/idml"):
        if "index" not in file.relative_to(PACKAGE).parts:
            assert not any("shortcuts" in path for path, _ in imports(file)), file


def test_no_rule_searches_from_above_for_what_may_be_folded():
    """lxml's `iter` is the one way down that a folded element cannot answer for."""
    models = [vocabulary(None).model(tag) for tag in TAGS]
    for model in models:
        inner = filter(None, map(model.child_model, model.child_names()))
        models += [other for other in inner if other not in models]
    inside = {name for model in models for name in model.child_names()}
    assert "PathPointType" in inside
    for file in files("formats/idml/rules") + files("formats/idml/index"):
        for tags in re.findall(r"\.iter\(([^)]*)", file.read_text("utf-8")):
            assert inside.isdisjoint(re.findall(r"\w+", tags)), f"{file}: use iterchildren"
