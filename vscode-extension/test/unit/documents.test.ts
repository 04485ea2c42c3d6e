import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { otherDocumentOf } from "../../src/documents/otherFormats";
import { documentOf } from "../../src/documents/paths";
import { endsInsideQuotes } from "../../src/editing/quotes";
import { missingEndTag } from "../../src/editing/tags";
import { scratch, write } from "../scratch";

test("a file belongs to the nearest package above it, to itself, or to nothing", () => {
  const folder = scratch();
  write(folder, {
    "book/designmap.xml": "",
    "book/insert/designmap.xml": "",
    "odd/designmap.xml/file": "",
  });
  const rootOf = (file: string) => {
    const root = documentOf(path.join(folder, file));
    return root && path.relative(folder, root).replaceAll("\\", "/");
  };
  assert.equal(rootOf("book/designmap.xml"), "book");
  assert.equal(rootOf("book/Stories/A.XML"), "book");
  assert.equal(rootOf("book/insert/Stories/a.xml"), "book/insert");
  assert.equal(rootOf("book/copy.ICML"), "book/copy.ICML");
  assert.equal(rootOf("book/Links/logo.svg"), undefined);
  assert.equal(rootOf("pom.xml"), undefined);
  assert.equal(rootOf("odd/a.xml"), undefined);
});

test("the inside of an attribute's quotes is told from text and from the space between", () => {
  for (const text of ['<A b="x', "<A b='x", '<A b="1"\n  c = "it\'s', '<A b="a>b', '<A b="C=0 M']) {
    assert.ok(endsInsideQuotes(text), text);
  }
  for (const text of ['<A b="x" c', '<A b="C=" c', '<A b="x">say a="b', "<A>it's", "<Ab", ""]) {
    assert.ok(!endsInsideQuotes(text), text);
  }
});

test("ODF, MIF and TLF are told from other files with their endings", () => {
  const folder = scratch();
  const office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
  write(folder, {
    "letter/META-INF/manifest.xml": '<manifest xmlns="http://openoffice.org/2001/manifest"/>',
    "plugin/META-INF/manifest.xml": "<manifest/>",
  });
  const cases: [file: string, text: string, found?: string][] = [
    ["a.FODT", "", "odf a.FODT"],
    ["a.xml", `<?xml version="1.0"?><!-- <a> --><o:document\nxmlns:o='${office}'>`, "odf a.xml"],
    ["a.xml", `<xsl:stylesheet xmlns:xsl="x" xmlns:office="${office}">`],
    ["letter/Object 1/content.xml", "<half", "odf letter"],
    ["letter/Pictures/a.svg", ""],
    ["plugin/content.xml", "<a/>"],
    ["a.mif", "# by hand\n<MIFFile 9.00>", "mif a.mif"],
    ["a.mif", 'Version 300\nCharset "WindowsLatin1"'],
    ["a.mif", "-- memory\nDEPTH = 32;"],
    ["a.xml", '<a><TextFlow xmlns="http://ns.adobe.com/textLayout/2008"/></a>', "tlf a.xml"],
    ["a.xml", '<TextFlow xmlns="misspelt"/>', "tlf a.xml"],
    ["a.mxml", '<s:Group xmlns:s="library://ns.adobe.com/flex/spark"/>', "tlf a.mxml"],
    ["a.xml", "<a>http://ns.adobe.com/textLayout/2008</a>"],
  ];
  for (const [file, text, found] of cases) {
    const other = otherDocumentOf(path.join(folder, file), () => text);
    assert.equal(other && `${other.format} ${path.relative(folder, other.root)}`, found, text);
  }
});

test("only a start tag without an end tag gets one", () => {
  const at = (text: string) => missingEndTag(text.replace("|", ""), text.indexOf("|"));
  assert.equal(at("<A><B>|<B>x</B><B/></A>"), "</B>");
  assert.equal(at('<A><A b="1>2"\n c="/">|</A>'), "</A>");
  assert.equal(at("<t:p>|<!-- </t:p> -->"), "</t:p>");
  const none = ["<A>|x</A>", "<A><A/>|", "<A><A></A>|", '<A b=">|">', "<!-- <A>| -->", "<A>1 >|"];
  for (const text of [...none, "<![CDATA[<A>|]]>", "<?A b?>|"])
    assert.equal(at(text), undefined, text);
});
