import pytest
from documents import ROOT, write


@pytest.fixture(scope="session")
def example():
    return (ROOT / "examples" / "mif" / "guide.mif").read_bytes().decode()


@pytest.fixture
def guide(tmp_path, example):
    """Writes the example, with each old text replaced once by the new one after it."""

    def written(*changes, name="guide.mif"):
        text = example
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in text
            text = text.replace(old, new, 1)
        return write(tmp_path / name, text)

    return written


@pytest.fixture(scope="session")
def mif_exports(formats_folder):
    """The smallest first."""
    files = (formats_folder / "mif" / "corpus" / "exports").glob("*/*.mif")
    return sorted(files, key=lambda file: (file.stat().st_size, file.name))
