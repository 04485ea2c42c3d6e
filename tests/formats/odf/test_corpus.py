"""Real files, seeded faults, and the schemas."""

import re
import runpy

import pytest
from documents import ROOT, call, findings, marked, write
from formats.odf.samples import real_files
from lxml import etree

from idml_ls.formats.odf.schema.namespaces import is_extension, is_openoffice, spelt
from idml_ls.schema.importer import dtd
from idml_ls.schema.importer.by_name import derive
from idml_ls.schema.importer.patterns import SchemaError
from idml_ls.schema.importer.table import render
from idml_ls.schema.versions import Version

#: By their numbers: the faults for which LibreOffice refuses a file, and those that lose nothing
#: but spaces that may be meant.
REFUSED = {2, 3, 4, 8, 9, 10, 11, 12, 13, 14, 16, 26}
HARMLESS = {1, 5, 6, 7, 15, 18, 36, 37}
NAMING = ("style:name", "draw:name", "text:name", "text:id", "draw:id", "form:id", "xml:id")
#: They may equal a name by chance, or name something that need not be declared.
NO_REFERENCES = re.compile(
    r"(?!.*(-name|-names|-shape|-id|:layer|:control|:marker-(start|end)|:stroke-dash|Element|-list)$"
    r"|text:name$)|.*:display-name|table:(template|field|member)-name|style:font-style-name"
)


def unpacked(file, folder):
    """With the names of its XML parts."""
    if file.suffix.startswith(".fod"):
        return write(folder / file.name, file.read_bytes()), [folder / file.name]
    assert call("unpack", file, folder).status == 0
    return folder, [
        part for part in (folder / "content.xml", folder / "styles.xml") if part.exists()
    ]


def tree(part):
    return etree.fromstring(part.read_bytes(), etree.XMLParser(resolve_entities=False))


@pytest.mark.slow
def test_no_file_that_a_suite_wrote_is_accused(formats_folder):
    files = real_files(formats_folder)
    assert len(files) > 60
    ran = call("check", "--strict", *files)
    assert ran.status == 0, [line for line in ran.out.splitlines() if re.search("error|warn", line)]


def test_every_seeded_fault_is_caught(formats_folder):
    for file in sorted((formats_folder / "odf" / "faults").iterdir()):
        number, grades = int(file.name[:2]), {found["severity"] for found in findings(file)}
        assert bool(grades) == bool(number), file.name
        assert "error" in grades or number not in REFUSED, file.name
        assert grades & {"error", "warning"} or number in HARMLESS | {0}, file.name


@pytest.mark.slow
def test_a_broken_reference_of_every_kind_is_marked_at_its_place(formats_folder, tmp_path):
    """References are found by their values, and not by the table that the checker reads."""
    done, missed = set(), []
    for number, file in enumerate(real_files(formats_folder)):
        document, parts = unpacked(file, tmp_path / str(number))
        roots = {part: tree(part) for part in parts}
        nodes = [node for root in roots.values() for node in root.iter("{*}*")]
        named = {v for n in nodes for name, v in n.items() if spelt(name) in NAMING} - {""}
        declared = {n.get(a) for n in nodes if n.tag.endswith("-decl") for a in n.attrib}
        broken = {}
        for node in (node for node in nodes if not is_extension(node.tag)):
            for name, value in node.items():
                kind = (is_openoffice(node.tag), spelt(node.tag), spelt(name))
                if kind in done or is_extension(name) or NO_REFERENCES.match(kind[2]):
                    continue
                is_use = value in declared or node.tag.endswith("-end")
                if kind[2] == "text:name" and (node.tag.endswith("-decl") or not is_use):
                    continue
                if value in named:
                    done.add(kind)
                    broken[wrong := f"Broken{len(done)}"] = kind
                    node.set(name, wrong)
        if broken:
            for part, root in roots.items():
                write(part, etree.tostring(root, encoding="UTF-8"))
            found = {marked(document, finding) for finding in findings(document)}
            missed += [(file.name, kind) for wrong, kind in broken.items() if wrong not in found]
    assert missed == []
    assert min(sum(kind[0] == old for kind in done) for old in (True, False)) > 60


@pytest.mark.slow
def test_fmt_keeps_every_paragraph_and_every_finding(formats_folder, tmp_path):
    def state(document, parts):
        tags = ("{*}p", "{*}h")
        texts = [etree.tostring(p, with_tail=False) for one in parts for p in tree(one).iter(*tags)]
        return texts, sorted(finding["message"] for finding in findings(document))

    for number, file in enumerate(
        f for f in real_files(formats_folder) if f.stat().st_size < 10**5
    ):
        document, parts = unpacked(file, tmp_path / str(number))
        before = state(document, parts)
        assert call("fmt", document).status == 0
        assert state(document, parts) == before, file.name


@pytest.mark.slow
def test_the_vocabularies_are_what_the_schemas_give(formats_folder):
    script = runpy.run_path(ROOT / "scripts" / "derive_odf.py")
    for name, text in script["vocabularies"](formats_folder / "odf" / "schemas").items():
        assert (ROOT / "schemas" / "odf" / name).read_text("utf-8") == text, name


def test_a_dtd_keeps_its_modules_and_the_names_of_its_types():
    files = {
        "main": '<!ENTITY % more SYSTEM "more"> %more; <!-- <!ELEMENT c ANY> -->'
        "<!ELEMENT a (b+, (b|c)?)> <!ATTLIST a w %size; #REQUIRED k (x | y) 'x'>",
        "more": '<!ENTITY % size "CDATA"> <!ELEMENT b (#PCDATA)> <!ELEMENT c EMPTY>',
    }
    table = derive({Version(1, 0): [dtd.read("main", files.get)]}, {"size": "length"})
    assert render(table, "").replace("\t1.0", "").split("\n\n")[1].splitlines() == [
        "[a]",
        "attribute\tk\tenum:k\t0..1",
        "attribute\tw\tlength\t1",
        "child\tb\tb\t1..",
        "child\tc\tc\t0..1",
    ]
    for text in ("%absent;", "<!ELEMENT a (b>", '<!ENTITY % me SYSTEM "main"> %me;'):
        with pytest.raises(SchemaError):
            dtd.read("main", {"main": text}.get)
