import gc
import json
import os
import tempfile
from contextlib import closing
from functools import cache
from pathlib import Path

import pytest
from documents import brochure
from editor import Editor, path_of
from support.servers import Servers

_CORPUS = os.environ.get("IDML_CORPUS")
_NO_CORPUS = "IDML_CORPUS is not set: it names a folder of real files, with exports/ and other/"
_SLOW = "slow by nature: run it with `scripts/test --slow`"
#: Without --slow, a test of every export takes one in this many, by size.
_SAMPLING = 26


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the tests that are marked slow")
    parser.addoption(
        "--shard", default="1/1", metavar="K/N", help="run one test in N, from the Kth"
    )


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: slow by nature, and run only with --slow")


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    """Skipped from here and not by a mark, all slow tests take one line of the summary."""
    if item.get_closest_marker("slow") and not item.config.getoption("--slow"):
        pytest.skip(_SLOW)


def pytest_collection_modifyitems(config, items):
    shard, shards = map(int, config.getoption("--shard").split("/"))
    items[:] = items[shard - 1 :: shards]


def pytest_collection_finish():
    """The command runs in this process, and should not pay for walking over pytest's objects."""
    gc.freeze()
    gc.set_threshold(50_000)


# Real files


@cache
def _exports():
    if not _CORPUS:
        return []
    files = Path(_CORPUS, "exports").resolve().rglob("*")
    return sorted(f for f in files if f.suffix in (".idml", ".icml", ".idms", ".icma"))


def pytest_generate_tests(metafunc):
    """A test that takes `export` runs on every export; with `packed_export`, on every .idml.

    Without --slow it runs on a sample of them.
    """
    for name in {"export", "packed_export"} & set(metafunc.fixturenames):
        files = [f for f in _exports() if name == "export" or f.suffix == ".idml"]
        others = []
        if not files:
            others = [pytest.param(None, marks=pytest.mark.skip(_NO_CORPUS))]
        elif not metafunc.config.getoption("--slow"):
            by_size = sorted(files, key=lambda file: file.stat().st_size)
            files = by_size[_SAMPLING // 2 :: _SAMPLING] or files
            others = [pytest.param(None, id="the others", marks=pytest.mark.slow)]
        cases = [pytest.param(f, id=f"{f.parent.name}/{f.name}") for f in files]
        metafunc.parametrize(name, cases + others)


@pytest.fixture(scope="session")
def corpus():
    """The corpus folder."""
    if not _CORPUS:
        pytest.skip(_NO_CORPUS)
    assert _exports(), f"IDML_CORPUS is {_CORPUS}, which has no exports"
    return Path(_CORPUS).resolve()


@pytest.fixture(scope="session")
def exports(corpus):
    """Every file that InDesign wrote."""
    return list(_exports())


def _beside(corpus, name, holding):
    if not (corpus.parent / name).is_dir():
        pytest.skip(f"there is no {name}/ beside IDML_CORPUS: it holds {holding}")
    return corpus.parent / name


@pytest.fixture(scope="session")
def formats_folder(corpus):
    return _beside(corpus, "formats", "real files of ODF, MIF and TLF")


@pytest.fixture(scope="session")
def pages_folder(corpus):
    return _beside(corpus, "pages", "documents with their fonts and InDesign's own PDF")


@pytest.fixture(scope="session")
def cases_folder(corpus):
    return _beside(corpus, "cases", "edits to the example, and what is expected of each")


@pytest.fixture(scope="session")
def schemas_folder(corpus):
    return _beside(corpus, "schemas", "the RELAX NG schemas that InDesign generated")


@pytest.fixture(scope="session")
def sarif_schema():
    path = os.environ.get("IDML_SARIF_SCHEMA")
    if not path:
        pytest.skip("IDML_SARIF_SCHEMA is not set: it names the JSON schema of SARIF 2.1.0")
    return json.loads(Path(path).read_bytes())


# Documents and servers


@pytest.fixture(scope="session", autouse=True)
def _homes(tmp_path_factory):
    """No test reads or writes the vocabularies that the user imported."""
    homes = tmp_path_factory.mktemp("homes")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("IDML_LS_HOME", str(homes))
        yield homes


@pytest.fixture(autouse=True)
def _own_home(_homes, monkeypatch):
    """Nor those that another test imported."""
    monkeypatch.setenv("IDML_LS_HOME", tempfile.mkdtemp(dir=_homes))


@pytest.fixture
def package(tmp_path):
    """A copy of the example, which checks clean."""
    return brochure(tmp_path / "brochure")


@pytest.fixture(scope="session")
def _servers(tmp_path_factory):
    with closing(Servers(tmp_path_factory.mktemp("idle"))) as servers:
        yield servers


@pytest.fixture
def editor_on(_servers, tmp_path):
    """Takes `Editor`'s arguments, and gives an editor whose server earlier tests have used.

    The folder is `tmp_path`, one in it, or None. A test fails if the server logs anything. Start an
    `Editor` of your own to test how a server starts or ends, or what it reads only once.
    """
    yield _servers.lend
    assert _servers.take_back(tmp_path) == ""


@pytest.fixture
def editor(editor_on, package):
    """The real server, on `package`."""
    return editor_on(package)


@pytest.fixture(scope="session")
def _reader(tmp_path_factory):
    with Editor(brochure(tmp_path_factory.mktemp("shared") / "brochure")) as started:
        yield started


@pytest.fixture
def shared_editor(_reader):
    """The real server on one copy of the example, for all tests that change no text or file."""
    yield _reader
    edited = [
        uri for uri, text in _reader.texts.items() if text != path_of(uri).read_bytes().decode()
    ]
    for uri in edited:
        _reader.close_file(uri)
    assert (edited, _reader.log()) == ([], "")
