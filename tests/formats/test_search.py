"""Which formats a run looks at, and that IDML's users pay nothing for the others."""

import shutil
import subprocess
import sys

import pytest
from documents import BROCHURE, ROOT, brochure, call, contents, write


@pytest.fixture
def mixed(tmp_path):
    """The example, and a spreadsheet that is not well-formed."""
    brochure(tmp_path / "b")
    text = (ROOT / "examples" / "odf" / "stock.fods").read_bytes()
    write(tmp_path / "stock.fods", text.replace(b"<text:p>", b"<text:p>& ", 1))
    shutil.copytree(ROOT / "examples" / "odf" / "letter", tmp_path / "letter")
    return tmp_path


def test_a_search_takes_idml_alone(mixed):
    before = contents(mixed)
    assert call("check", mixed).out == "Checked 1 document: no findings.\n"
    assert call("fmt", mixed).status == 0
    assert contents(mixed) == before
    assert call("check", "--skip-other-files", mixed / "stock.fods").status == 0


def test_a_document_that_is_named_is_read_whatever_its_format(mixed):
    assert call("check", mixed / "stock.fods").status == 1
    assert call("check", mixed / "letter").out.startswith("Checked 1 document")


def test_a_flag_or_a_setting_chooses_the_formats(mixed):
    assert "Checked 2 documents: 1 error" in call("check", "--type", "odf", mixed).out
    write(mixed / "idml-ls.toml", 'types = ["idml", "odf"]')
    assert "Checked 3 documents: 1 error" in call("check", mixed).out
    assert call("check", "--type", "idml", mixed).status == 0
    assert 'there is no type "pdf"' in call("check", "--type", "pdf", mixed).err


def test_checking_idml_loads_no_other_format_and_no_font_or_image_library():
    program = (
        "import sys; from idml_ls.cli.main import main; main(['check', '--hints', sys.argv[1]]);"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program, BROCHURE], text=True).split()
    others = tuple(f"idml_ls.formats.{name}" for name in ("odf", "mif", "tlf"))
    assert "idml_ls.formats.idml.format" in loaded
    assert [
        m for m in loaded if m.startswith((*others, "PIL", "uharfbuzz", "pyphen", "pypdf"))
    ] == []
