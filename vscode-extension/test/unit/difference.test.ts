import assert from "node:assert/strict";
import { test } from "node:test";
import { difference } from "../../src/refactoring/difference";

test("the difference of two texts is short, and cuts no line end or character in two", () => {
  const replaced = (before: string, after: string) => {
    const { start, end, text } = difference(before, after);
    assert.equal(before.slice(0, start) + text + before.slice(end), after);
    return [before.slice(start, end), text];
  };
  assert.deepEqual(replaced("a 10 b", "a 120 b"), ["", "2"]);
  assert.deepEqual(replaced("aaa", "aa"), ["a", ""]);
  assert.deepEqual(replaced("same", "same"), ["", ""]);
  assert.deepEqual(replaced("", "new"), ["", "new"]);
  assert.deepEqual(replaced("a🌿b", "a🌱b"), ["🌿", "🌱"]);
  assert.deepEqual(replaced("a\r\nb", "ax\nb"), ["\r\n", "x\n"]);
});
