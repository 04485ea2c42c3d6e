import assert from "node:assert/strict";
import { test } from "node:test";
import { choosePython } from "../../src/setup/python";
import type { Program } from "../../src/setup/search";

/** Chooses among Pythons that give these answers to the probe. */
function choose(answers: Record<string, string>): Promise<string> {
  return choosePython(Object.keys(answers), {
    probe([file, flag]: Program) {
      assert.equal(flag, "-I");
      return Promise.resolve({ status: 0, stdout: answers[file] ?? "", stderr: "" });
    },
  });
}

test("stand-ins, old Pythons and those without pip are passed over", async () => {
  const answers = {
    store: "",
    old: "3 9 True\n",
    debian: "3 11 False\n",
    good: "3 10 True\r\n",
    later: "3 13 True\n",
  };
  assert.equal(await choose(answers), "good");
});

test("with no usable Python, the message says what is lacking", async () => {
  await assert.rejects(choose({}), /3\.10 or later, and none was found\. Install Python/);
  await assert.rejects(choose({ "/usr/bin/python3": "3 9 True" }), /\/usr\/bin\/python3 is 3\.9/);
  await assert.rejects(
    choose({ old: "3 9 True", debian: "3 11 False" }),
    /debian cannot.*python3-venv/,
  );
});
