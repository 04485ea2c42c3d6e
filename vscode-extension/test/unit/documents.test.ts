import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { documentOf } from "../../src/documents/paths";
import { endsInsideQuotes } from "../../src/editing/quotes";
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
