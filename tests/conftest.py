import json
import os
from pathlib import Path

import pytest
from documents import brochure
from editor import Editor

_CORPUS = os.environ.get("IDML_CORPUS")
_WHY = "IDML_CORPUS is not set: it names a folder of real files, with exports/ and other/ in it"


def _exports():
    if not _CORPUS:
        return []
    files = Path(_CORPUS, "exports").resolve().rglob("*")
    return sorted(f for f in files if f.suffix in (".idml", ".icml", ".idms", ".icma"))


@pytest.fixture(scope="session")
def corpus():
    """The corpus folder."""
    if not _CORPUS:
        pytest.skip(_WHY)
    assert _exports(), f"IDML_CORPUS is {_CORPUS}, which has no exports"
    return Path(_CORPUS).resolve()


@pytest.fixture(scope="session")
def exports(corpus):
    """Every file that InDesign wrote."""
    return _exports()


def pytest_generate_tests(metafunc):
    """A test that takes `export` runs on every export; with `packed_export`, on every .idml."""
    for name in {"export", "packed_export"} & set(metafunc.fixturenames):
        files = [f for f in _exports() if name == "export" or f.suffix == ".idml"]
        cases = [pytest.param(f, id=f"{f.parent.name}/{f.name}") for f in files]
        metafunc.parametrize(name, cases or [pytest.param(None, marks=pytest.mark.skip(_WHY))])


@pytest.fixture(autouse=True)
def _own_home(tmp_path_factory, monkeypatch):
    """No test reads or writes the vocabularies that the user imported."""
    monkeypatch.setenv("IDML_LS_HOME", str(tmp_path_factory.mktemp("home")))


@pytest.fixture
def package(tmp_path):
    """A copy of the example, which checks clean."""
    return brochure(tmp_path / "brochure")


@pytest.fixture
def editor(package):
    """The real server, on `package`. A test fails if the server logs anything."""
    with Editor(package) as started:
        yield started
        assert started.log() == ""


@pytest.fixture(scope="session")
def sarif_schema():
    path = os.environ.get("IDML_SARIF_SCHEMA")
    if not path:
        pytest.skip("IDML_SARIF_SCHEMA is not set: it names the JSON schema of SARIF 2.1.0")
    return json.loads(Path(path).read_bytes())
