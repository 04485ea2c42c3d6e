"""What holds for any text: the scanner against lxml, positions, and encodings."""

import codecs
import re
import tracemalloc

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from fuzz.scanner import WORDS, compare, read, walk
from idml_ls.formats.idml.schema.markup import PACKAGING
from idml_ls.text.decoding import decode
from idml_ls.text.document import Document
from idml_ls.text.lines import LineTable
from idml_ls.text.parsing import parse
from idml_ls.text.scanner import Tree

quick = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=list(HealthCheck),
)


def one_of(*pieces):
    return st.sampled_from(pieces)


def run_of(*pieces, most=5):
    return st.lists(st.sampled_from(pieces), max_size=most).map("".join)


SPACES = (" ", "\t", "\n", "\r", "\r\n")
LETTERS = ("a", "=", "/", "é", "\x85", "\xa0", "\u2028", "😀", "xmlns", *SPACES)
REFERENCES = (
    "&amp;", "&lt;", "&gt;", "&quot;", "&apos;", "&#9;", "&#010;", "&#xD;", "&#x1f600;", "&amp;lt;",
)  # fmt: skip
VERBATIM = run_of(*LETTERS, "<a>", "</a>", "&", "&amp;", '"', "<?", "<![CDATA[", "-a", "]a")
COMMENT = VERBATIM.map("<!--{}-->".format)
INSTRUCTION = VERBATIM.map("<?ACE {}?>".format)
CDATA = VERBATIM.map("<![CDATA[{}]]>".format)
TEXT = run_of(*LETTERS, *REFERENCES, ">", '"', "'")
CONTENT = st.lists(TEXT | COMMENT | INSTRUCTION | CDATA, max_size=3).map("".join)
OUTSIDE = st.lists(one_of(*SPACES) | COMMENT | INSTRUCTION, max_size=2).map("".join)
PERHAPS_SPACE = one_of("", *SPACES)
VALUES = {q: run_of(*LETTERS, *REFERENCES, ">", "/>", other) for q, other in ("\"'", "'\"")}
NAMESPACES = {
    "xmlns": one_of("", "urn:a", "urn:b&amp;c"),
    "xmlns:p": one_of("urn:a", "urn:p", PACKAGING),
    "xmlns:idPkg": one_of("urn:other", PACKAGING),
}
ATTRIBUTES = st.lists(
    one_of("a", "Self", "é.b-c", "xmlnsx", "p:a", "idPkg:b", "xml:lang", *NAMESPACES),
    max_size=4,
    unique=True,
)


@st.composite
def elements(draw, depth=0):
    name = draw(one_of("a", "Content", "é.b-c", "p:a", "idPkg:Story"))
    names = draw(ATTRIBUTES)
    tag = f"<{name}"
    for attribute in names if depth else dict.fromkeys([*names, "xmlns:p", "xmlns:idPkg"]):
        quote = draw(one_of(*VALUES))
        value = draw(NAMESPACES.get(attribute, VALUES[quote]))
        gap = draw(PERHAPS_SPACE)
        tag += f"{gap or ' '}{attribute}{gap}={gap}{quote}{value}{quote}"
    tag += draw(PERHAPS_SPACE)
    if draw(st.integers(0, 3)) == 3:
        return f"{tag}/>"
    children = draw(st.lists(elements(depth + 1), max_size=3 - depth))
    inner = "".join(draw(CONTENT) + child for child in [*children, ""])
    return f"{tag}>{inner}</{name}{draw(PERHAPS_SPACE)}>"


DOCUMENTS = st.tuples(one_of("", '<?xml version="1.0"?>'), OUTSIDE, elements(), OUTSIDE).map(
    "".join
)


@quick
@given(DOCUMENTS, one_of("utf-8", "utf-8-sig", "utf-16"))
@example("<a>1\r<!---->\n2\r<![CDATA[\n]]></a>", "utf-8")
def test_the_tree_and_the_short_cut_to_a_tag_agree_with_lxml(text, codec):
    for source in (text, text.encode(codec)):
        compare(source, parse(source))


@quick
@given(DOCUMENTS, st.randoms(use_true_random=False))
def test_the_short_cut_gives_tags_in_any_order(text, random):
    tags = [element.start_tag for element in Tree(text).elements]
    document = Document(text, well_formed=True)
    for index in random.sample(range(len(tags)), len(tags)):
        assert document.tag(index).start_tag == tags[index]
    assert "tree" not in vars(document)


@quick
@given(DOCUMENTS, st.integers(0, 10_000), st.integers(0, 9), run_of(*WORDS, most=2))
def test_half_typed_xml_is_read_and_its_mistake_explained(text, at, cut, typed):
    at %= len(text)
    read(text[:at].encode())
    read((text[:at] + typed + text[at + cut :]).encode())


@settings(quick, max_examples=500)
@given(run_of(*WORDS, "\ud800", most=30) | st.binary())
def test_the_scanner_reads_anything(source):
    walk(Document(source))


class Searched(str):
    """Counts the characters that searches pass over."""

    passed = 0

    def find(self, wanted, start=0, end=None):
        found = super().find(wanted, start, end)
        self.passed += (found if found >= 0 else end or len(self)) - start
        return found


@pytest.mark.parametrize("opener", ["<!--", "<?", "<![CDATA[", "<!a ["])
def test_a_closer_that_never_comes_is_not_sought_for_each_element(opener):
    text = Searched("<r>" + f"<a/>{opener}<b>{opener}</b>" * 500)
    for element in reversed(Tree(text).elements):
        assert {element.text, element.tail} <= {None, opener, ""}
    assert len(text) < text.passed < 10 * len(text)


def test_memory_keeps_step_with_the_number_of_namespaces():
    many = " ".join(f"xmlns:p{n}='urn:{n}'" for n in range(2000))
    text = f"<r {many}>" + "<p7:a xmlns:q='urn:q'/>" * 2000 + "</r>"
    tracemalloc.start()
    try:
        tree = Tree(text)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert tree.elements[-1].tag == "{urn:7}a"
    assert peak < 100 * len(text)


@quick
@given(st.lists(one_of("<a>", "<b>", "<c>", "</a>", "</b>", "</c>"), max_size=40))
def test_an_end_tag_closes_the_innermost_open_element_of_its_name(tags):
    opened, pairs, at = [], {}, 0
    for tag in tags:
        if tag[1] != "/":
            opened.append((tag[1], at))
        elif depths := [n for n, (name, _) in enumerate(opened) if name == tag[2]]:
            pairs[opened[depths[-1]][1]] = at
            del opened[depths[-1] :]
        at += len(tag)
    assert {e.start: e.end_tag.start for e in Tree("".join(tags)).elements if e.end_tag} == pairs


# Long runs take a line past the length at which the line table starts to use milestones.
LINES = run_of(*LETTERS, "\ud800", "x" * 2047, "é😀a" * 1500, "\f", most=12)


@pytest.mark.parametrize(("units", "size"), [("utf-8", 1), ("utf-16", 2), ("utf-32", 4)])
@quick
@given(LINES, st.lists(st.floats(0, 1), min_size=1, max_size=8))
def test_positions_are_counted_right_and_lead_back(units, size, text, shares):
    codec = units if size == 1 else f"{units}-le"
    table = LineTable(text)
    for offset in (round(share * len(text)) for share in shares):
        offset -= offset > 0 and text.startswith("\r\n", offset - 1)
        before = re.split("\r\n|\r|\n", text[:offset])
        line, column = len(before) - 1, len(before[-1].encode(codec, "surrogatepass")) // size
        assert table.position(offset, units) == (line, column)
        assert table.offset(line, column, units) == offset
        line_end = offset + len(re.match("[^\r\n]*", text[offset:])[0])
        assert table.offset(line, 10**6, units) == line_end


@pytest.mark.parametrize(
    ("declared", "codec", "mark"),
    [
        ("UTF-8", "utf-8", b""),
        ("UTF-8", "utf-8", codecs.BOM_UTF8),
        ("UTF-8", "utf-16-le", codecs.BOM_UTF16_LE),
        ("UTF-16", "utf-16-be", codecs.BOM_UTF16_BE),
        ("UTF-16", "utf-16-le", b""),
        ("UTF-32", "utf-32-le", codecs.BOM_UTF32_LE),
        ("ISO-8859-1", "latin-1", b""),
        ("windows-1252", "cp1252", b""),
        ("x-mac-roman", "mac-roman", b""),
        ("Shift_JIS", "shift_jis", b""),
    ],
)
@settings(quick, max_examples=30)
@given(st.text() | run_of(*LETTERS, "\ufeff", "€", "字"))
def test_decoding_then_encoding_gives_the_bytes_back(declared, codec, mark, content):
    body = f'<?xml version="1.0" encoding="{declared}"?><a>{content}</a>'.encode(codec, "ignore")
    text, encoding, flaw = decode(mark + body)
    assert (text, flaw) == (body.decode(codec), None)
    assert encoding.encode(text) == mark + body


@quick
@given(one_of(b"", codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF32_BE, b"\0<"), st.binary())
def test_any_bytes_come_back_or_have_a_flaw(start, rest):
    text, encoding, flaw = decode(start + rest)
    if flaw:
        assert 0 <= flaw.start < flaw.end <= len(text)
    else:
        assert encoding.encode(text) == start + rest
