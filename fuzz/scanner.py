"""Fuzzes decoding, the scanner, the walk and the explanation of syntax errors, against lxml.

From the repository's root, in an environment that has the project and `pip install atheris`:

    python -m fuzz.scanner FOLDER

It runs for ten minutes, or `-max_total_time=SECONDS`. It leaves a failing input in FOLDER.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from fuzz.engine import fuzz
from idml_ls.checker.rules.syntax import explain
from idml_ls.errors import LimitError
from idml_ls.formats.idml.format import FORMAT
from idml_ls.formats.idml.index.shortcuts.walk import QuickWalk
from idml_ls.formats.idml.schema.markup import PACKAGING
from idml_ls.index.reading import Reading
from idml_ls.package.store import FolderStore
from idml_ls.text.document import Document
from idml_ls.text.node import Node
from idml_ls.text.parsing import MalformedError, parse

_STORE = FolderStore("package", FORMAT)
WORDS = (
    "<", ">", "</", "/>", "<a", "<a>", "</a>", "<b/>", "<p:a", "</p:a>", "<Content>", "=", '"', "'",
    ' a="1"', " b='2'", " p:a=", ' xmlns="u"', ' xmlns=""', ' xmlns:p="u"', " xml:space=", "idPkg:",
    "<!--", "-->", "<?", "?>", "<![CDATA[", "]]>", "<!DOCTYPE", "<!", "[", "]>", "&", ";", "&amp;",
    "&nbsp;", "&#", "&#x", "&#10;", "&#xD;", "&#x1F600;", "&#xD800;", " ", "\t", "\n", "\r", "\r\n",
    "\0", "é", "\x85", "\u2028", "\ufeff", "\U0001f600", '<?xml version="1.0"?>', " encoding=",
    "<ObjectExportOption>", "</ObjectExportOption>", "</PathPointArray>", ' Self="s"', " type=",
)  # fmt: skip


def read(data: bytes) -> None:
    document = Document(data)
    walk(document)
    try:
        root = parse(data)
    except LimitError:
        return
    except MalformedError as error:
        assert list(explain("part.xml", document, error))
        assert _reading(data).error
    else:
        compare(data, root)
        compare_walks(data, root)


def _reading(data: bytes) -> Reading:
    return FORMAT.read(_STORE, "part.xml", data, None)


def compare_walks(data: bytes, root: Node) -> None:
    """The walk finds by its short cuts what it finds when it asks lxml for everything."""
    quick = _reading(data).walk
    assert quick is not None
    slow = QuickWalk(root, [None for _ in root.iter()], quick.vocabulary, one_file=False)
    assert (quick.definitions, quick.references) == (slow.definitions, slow.references)
    assert [quick.numbers[n] for n in quick.suspects] == [slow.numbers[n] for n in slow.suspects]


def walk(document: Document) -> None:
    """Asks the tree all that it can tell, and checks that every span lies where it must."""
    text, tree = document.text, document.tree
    if tree.root is not None:
        assert list(tree.root.iter()) == tree.elements
    for element in tree.elements:
        start_tag = element.start_tag
        assert document.tag(element.index) is element
        assert 0 <= start_tag.start < start_tag.end <= element.end <= len(text)
        assert text[slice(*element.name_span)] == element.name
        assert all(child.parent is element for child in element)
        assert tree.element_at(start_tag.start + 1) is element
        for attribute in element.attributes:
            assert start_tag.start < attribute.start < attribute.end <= start_tag.end
            assert text[slice(*attribute.name_span)] == attribute.name
            if span := attribute.span:
                assert attribute.start < span.start <= span.end <= attribute.end
        assert len(element.items()) <= len(element.attributes)
        assert "" not in (element.text, element.tail)
    for offset in range(0, len(text) + 1, len(text) // 8 + 1):
        holder = tree.element_at(offset)
        assert holder is None or holder.start < offset <= holder.end


def compare(source: bytes | str, root: Node) -> None:
    """The scanner reads well-formed XML as lxml does, with a tree and by the short cut."""
    tree = Document(source).tree
    assert tree.root is not None
    assert list(map(_facts, tree.root.iter())) == list(map(_facts, root.iter()))
    assert not tree.strays
    assert all(element.closed and element.start_tag.sound for element in tree.elements)
    quick = Document(source, well_formed=True)
    for element in tree.elements:
        tag = quick.tag(element.index)
        assert tag is not None
        assert (tag.start_tag, tag.attributes) == (element.start_tag, element.attributes)
        assert tag.text_span == element.text_span
    assert quick.tag(len(tree.elements)) is None


def _facts(node: Node) -> tuple[object, ...]:
    items = [(_name(name), value) for name, value in node.items()]
    return _name(node.tag), items, node.text or None, node.tail or None, len(node)


def _name(name: object) -> object:
    """The libxml2 in lxml's wheel for Windows leaves `&#38;` in the URI of a namespace."""
    return re.sub("&(#38;)+", "&", name) if isinstance(name, str) else name


def _seeds() -> Iterator[bytes]:
    story = (
        f'<idPkg:Story xmlns:idPkg="{PACKAGING}" DOMVersion="21.5">\r\n\t<Story Self=\'u1\'>'
        "<Content>Thé &amp; <?ACE 18?>&#x2028;<![CDATA[<]]></Content><!-- c --><Br/>"
        "</Story>\n</idPkg:Story>"
    )
    for codec in ("UTF-8", "UTF-16", "UTF-32", "ISO-8859-1", "Shift_JIS"):
        declared = f'<?xml version="1.0" encoding="{codec}"?>\n{story}'
        yield declared.encode(codec, "xmlcharrefreplace")
    yield b'<a xmlns="u" xmlns:p="v" p:b="&#9;\t"><p:a xmlns="">x</p:a>y</a>'
    yield b'<a b="hal c="x"><d e=f g></a><'
    yield b"<a>b</a>"
    point = '<PathPointType Anchor="1 2" LeftDirection="-1.5 2" RightDirection="1 2.5e-9" />'
    yield (
        '<Oval Self="o" FillColor="c"><Properties><PathGeometry><GeometryPathType PathOpen="true">'
        f"<PathPointArray>{point}\n{point}</PathPointArray></GeometryPathType></PathGeometry>"
        "</Properties><ObjectExportOption><Properties><AltMetadataProperty /></Properties>"
        '</ObjectExportOption><Oval Self="p" ItemLayer="l" /></Oval>'
    ).encode()


if __name__ == "__main__":
    fuzz(read, _seeds(), WORDS)
