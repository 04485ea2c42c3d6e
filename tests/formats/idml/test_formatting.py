import os
import re
import shutil
import zipfile
from pathlib import Path

import pytest
from documents import ROOT
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from lxml import etree
from support.platforms import needs_symlinks

from idml_ls.cli.main import main
from idml_ls.formats.idml.formatting import format_edits
from idml_ls.formats.idml.schema.markup import PACKAGING
from idml_ls.package import limits
from idml_ls.text.edits import Edit, Span, apply
from idml_ls.text.parsing import MalformedError

EXAMPLES = ROOT / "examples"
TIDY = (
    '<?xml version="1.0" encoding="UTF-8"?>\n'
    f'<idPkg:Story xmlns:idPkg="{PACKAGING}">\n'
    '\t<Story Self="u1">\n'
    "\t\t<Content> schön  <?ACE 18?> </Content>\n"
    "\t\t<Br />\n"
    "\t</Story>\n"
    "</idPkg:Story>\n"
)
MESSY = TIDY.replace("\t", "  ")
# What is stepped over whole, or else the space between two tags. It does not use the scanner.
_GAP = re.compile(
    r"(<!\[CDATA\[.*?\]\]>|<Content>.*?</Content>|<([\w:]+)[^<>]*>\s+</\2>)|(?<=>)[ \t\r\n]+(?=<)",
    re.S,
)


def stripped(text):
    return _GAP.sub(lambda found: found[1] or "", text)


def formatted(text, span=None):
    return apply(text, format_edits(text, span))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (MESSY, TIDY),
        (stripped(TIDY), TIDY),
        ("<a> \n\n\t\t<b/>  <c  x = '>' /></a>", "<a>\n\t<b/>\n\t<c  x = '>' />\n</a>"),
        (
            "<?aid ?><!--1--><a><!-- <c> --><b/><?x?></a><!--2-->",
            "<?aid ?>\n<!--1-->\n<a>\n\t<!-- <c> -->\n\t<b/>\n\t<?x?>\n</a>\n<!--2-->",
        ),
        ("<a><b/></a>\r\n", "<a>\r\n\t<b/>\r\n</a>\r\n"),
        ("<a>\r<b/></a>", "<a>\r\t<b/>\r</a>"),
        ("<a>\n<b/>\r\n\r\n </a>", "<a>\n\t<b/>\r\n</a>"),
        ("\ufeff<a><b/></a>", "\ufeff<a>\n\t<b/>\n</a>"),
    ],
)
def test_layout(before, after):
    assert formatted(before) == after


@pytest.mark.parametrize(
    "element",
    [
        "<Content> </Content>",
        "<Content>\n <?ACE 18?> <?ACE 7?>\n</Content>",
        "<Content> <Br/> </Content>",
        "<Contents>\n<![CDATA[<a> <b/>]]> </Contents>",
        '<TabList type="list">\n     </TabList>',
        '<BasedOn type="string"></BasedOn>',
        "<b> <!-- none --> </b>",
        "<b> <c><d/></c> text last</b>",
        "<b>text first<c><d/></c> </b>",
        "<b> <c/><![CDATA[]]></b>",
        "<b>\xa0<c/></b>",
        "<b>\u2028<c/></b>",
        "<b>&#10;<c/></b>",
        "<b xml:space='preserve'> <c><d/></c></b>",
    ],
)
def test_text_is_left_alone(element):
    assert formatted(f"<a>{element}</a>") == f"<a>\n\t{element}\n</a>"


def test_edits_are_minimal():
    text = "<a>\n<b/> \n\t<c/>\n\t\t\t<d/>\n\t<e/>\n</a>"
    assert format_edits(text) == [Edit(4, 4, "\t"), Edit(8, 9, ""), Edit(17, 19, "")]


@pytest.mark.parametrize("selected", ["  <c/>\n  <d/>\n", "<c/>\n  <d/>"])
def test_a_range_formats_its_own_lines(selected):
    text = "<a>\n  <b/>\n  <c/>\n  <d/>\n  <e/>\n</a>"
    span = Span(text.index(selected), text.index(selected) + len(selected))
    assert formatted(text, span) == "<a>\n  <b/>\n\t<c/>\n\t<d/>\n  <e/>\n</a>"


def test_a_range_inside_text_changes_nothing():
    assert format_edits("<a>\n  <b/>\n  <c/> text</a>", Span(0, 12)) == []


@pytest.mark.parametrize("text", ["", "<a><b></a>", "<a>&</a>", "<!DOCTYPE a><a/>"])
def test_what_is_not_well_formed_is_refused(text):
    with pytest.raises(MalformedError):
        format_edits(text, Span(0, 1))


def test_a_long_deep_line():
    text = "<a>" * 999 + "<b/>" * 20_000 + "</a>" * 999
    assert formatted(text).count("\n" + "\t" * 999 + "<b/>") == 20_000


_SPACE = st.text(" \t\r\n", max_size=4)
_TEXT = st.sampled_from(["x", "\xa0", "\u2028", "😀", "&#32;", "<![CDATA[ <a> ]]>"])
_MARKUP = st.sampled_from(["<Br/>", '<b c=">\n" />', "<!-- <a>\n -->", "<?ACE 18?>"])


def _elements(children):
    pieces = st.lists(st.one_of(_SPACE, _SPACE, _MARKUP, children, children), max_size=6)
    return st.builds(
        lambda name, inside: f"<{name}>{''.join(inside)}</{name}>",
        st.sampled_from(["a", "a", "Story", "Content"]),
        pieces,
    )


_DOCUMENTS = _elements(st.recursive(_MARKUP | _SPACE | _TEXT, _elements, max_leaves=12))


def texts(element):
    """Everything that counts: only the space in an element of elements is dropped."""
    if not isinstance(element.tag, str):
        return etree.tostring(element, with_tail=False)
    around = "".join(element.xpath("text()"))
    if element.tag == "Content" or around.strip(" \t\n") or element.find("*") is None:
        return etree.tostring(element, with_tail=False)
    return element.tag, element.items(), [texts(child) for child in element]


@settings(
    derandomize=True,
    max_examples=200,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
@given(_DOCUMENTS, st.integers(0, 60), st.integers(0, 60))
def test_formatting_is_idempotent_and_keeps_all_text(text, start, length):
    whole = formatted(text)
    assert format_edits(whole) == []
    for result in (whole, formatted(text, Span(start, start + length))):
        assert texts(etree.fromstring(result)) == texts(etree.fromstring(text))
        assert re.sub("[ \t\r\n]", "", result) == re.sub("[ \t\r\n]", "", text)


@pytest.mark.slow
def test_no_export_changes(corpus, exports, capsys):
    assert main(["fmt", "--check", str(corpus / "exports")]) == 0
    assert int(re.sub(r"\D", "", capsys.readouterr().out)) > len(exports)


def test_a_stripped_export_gets_its_bytes_back(export):
    if export.suffix == ".idml":
        with zipfile.ZipFile(export) as archive:
            names = [n for n in archive.namelist() if n.endswith(".xml") and "META-INF" not in n]
            parts = [archive.read(name).decode() for name in names]
    else:
        parts = [export.read_bytes().decode()]
    for text in parts:
        bare = stripped(text)
        assert bare != text
        assert formatted(bare).splitlines(True) == text.splitlines(True)


@pytest.fixture
def package(tmp_path, monkeypatch):
    """A package `book` in the current folder, whose parts all need formatting."""
    monkeypatch.chdir(tmp_path)
    files = {
        "designmap.xml": "<Document><Layer/></Document>",
        "Stories/a.xml": MESSY,
        "Stories/b.xml": MESSY,
        "Stories/b.xml.bak": MESSY,
        "META-INF/container.xml": MESSY,
        "Links/prices.xml": "<prices><price/></prices>",
    }
    for name, text in files.items():
        Path("book", name).parent.mkdir(parents=True, exist_ok=True)
        Path("book", name).write_bytes(text.encode())

    def changed():
        return {n for n, text in files.items() if Path("book", n).read_bytes() != text.encode()}

    return changed


@pytest.mark.parametrize(
    ("path", "parts"),
    [
        (".", {"designmap.xml", "Stories/a.xml", "Stories/b.xml"}),
        ("book/", {"designmap.xml", "Stories/a.xml", "Stories/b.xml"}),
        ("book/Stories", {"Stories/a.xml", "Stories/b.xml"}),
        ("book/Stories/a.xml", {"Stories/a.xml"}),
        ("book/designmap.xml", {"designmap.xml"}),
        ("book/META-INF/container.xml", set()),
        ("book/Links/prices.xml", set()),
    ],
)
def test_fmt_takes_the_parts_that_the_path_names(package, path, parts, capsys):
    assert main(["fmt", "--check", path, path]) == (1 if parts else 0)
    assert capsys.readouterr().out.count(f"Would format book{os.sep}") == len(parts)
    assert package() == set()
    assert main(["fmt", path]) == 0
    assert package() == parts
    assert main(["fmt", "--check", path]) == 0


def test_the_examples_are_laid_out():
    assert main(["fmt", "--check", str(EXAMPLES)]) == 0


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("declared", "codec", "mark"),
    [
        ("UTF-8", "utf-8", "\ufeff"),
        ("UTF-16", "utf-16-le", "\ufeff"),
        ("UTF-16", "utf-16-be", "\ufeff"),
        ("windows-1252", "cp1252", ""),
    ],
)
def test_fmt_keeps_encoding_and_line_ends(tmp_path, declared, codec, mark, newline):
    def saved(text):
        return (mark + text.replace("UTF-8", declared).replace("\n", newline)).encode(codec)

    file = tmp_path / "Mein Stück.ICML"
    file.write_bytes(saved(MESSY))
    file.chmod(0o640)
    mode = file.stat().st_mode
    assert main(["fmt", str(file)]) == 0
    assert file.read_bytes() == saved(TIDY)
    assert file.stat().st_mode == mode


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (MESSY.replace("<Br />", "<Br>").encode(), r"a\.xml:5:6: not well-formed"),
        (b"", "not well-formed"),
        (MESSY.encode("latin-1"), "0xF6 does not fit"),
        # Windows' Japanese encoding has two codes for this character.
        (MESSY.replace("UTF-8", "cp932").replace("ö", "\x87\x90").encode("latin-1"), "same bytes"),
        (b"<Document>" * 1001 + b"</Document>" * 1001, "limit of 1,000"),
    ],
    ids=["syntax", "empty", "encoding", "lossy", "deep"],
)
def test_a_refused_part_does_not_stop_the_others(package, data, message, capsys):
    Path("book/Stories/a.xml").write_bytes(data)
    assert main(["fmt", "absent", "book"]) == 2
    errors = capsys.readouterr().err
    assert "absent: no such file" in errors
    assert re.search(message, errors)
    assert Path("book/Stories/a.xml").read_bytes() == data
    assert Path("book/Stories/b.xml").read_bytes() == TIDY.encode()


def test_a_read_only_part_is_refused(package, capsys):
    Path("book/Stories/a.xml").chmod(0o444)
    assert main(["fmt", "book"]) == 2
    assert "read-only" in capsys.readouterr().err
    assert package() == {"designmap.xml", "Stories/b.xml"}


def test_a_part_does_not_grow_past_the_limit(package, monkeypatch, capsys):
    monkeypatch.setattr(limits, "PART_BYTES", 30)
    assert main(["fmt", "book/designmap.xml"]) == 2
    assert "would be larger than the limit" in capsys.readouterr().err
    assert package() == set()


@needs_symlinks
def test_a_link_out_of_the_package_is_not_followed(package, capsys):
    Path("outside.xml").write_bytes(MESSY.encode())
    Path("book/Stories/c.xml").symlink_to("../../outside.xml")
    assert main(["fmt", "book", "book/Stories/c.xml"]) == 2
    assert "leads out of the package" in capsys.readouterr().err
    assert Path("outside.xml").read_bytes() == MESSY.encode()


def test_a_packed_file_is_only_checked(package, capsys):
    packed = Path(shutil.make_archive("a", "zip", "book")).rename("a.idml")
    before = packed.read_bytes()
    assert main(["fmt", "--check", "a.idml"]) == 1
    assert f"Would format {Path('a.idml/Stories/a.xml')}" in capsys.readouterr().out
    assert main(["fmt", "."]) == 0
    assert main(["fmt", "a.idml"]) == 2
    assert "idml-ls unpack" in capsys.readouterr().err
    assert packed.read_bytes() == before
    assert "Stories/a.xml" in package()
