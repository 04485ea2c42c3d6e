import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { PrivateEnvironment } from "../../src/setup/environment";
import type { Program } from "../../src/setup/search";
import { scratch } from "../scratch";

/** A storage folder, and a Python whose steps succeed unless the test says otherwise. */
function machine() {
  const storage = scratch();
  const wheel = path.join(scratch(), "server.whl");
  const python = { offline: false, removed: false };
  const runner = {
    run(program: Program) {
      assert.equal(program[1], "-I");
      const fails = python.offline && program.includes("pip");
      const stderr = fails
        ? "WARNING: Retrying\nERROR: No matching distribution found for lxml\n\n[notice] x"
        : "";
      return Promise.resolve({ status: Number(fails), stdout: "", stderr });
    },
    serverVersion: () => Promise.resolve(python.removed ? undefined : "0.1.0"),
  };
  function carrying(bytes: string) {
    fs.writeFileSync(wheel, bytes);
    return new PrivateEnvironment(storage, wheel, runner);
  }
  return { python, carrying, folders: () => fs.readdirSync(storage) };
}

function create(environment: PrivateEnvironment): Promise<Program> {
  return environment.create("python3", () => undefined, new AbortController().signal);
}

test("an environment is made once, and runs isolated", async () => {
  const { carrying } = machine();
  assert.equal(await carrying("one").existing(), undefined);
  const program = await create(carrying("one"));
  assert.equal(program[1], "-I");
  assert.deepEqual(await carrying("one").existing(), program);
});

test("another wheel renews it, even at the same version, and the old one goes", async () => {
  const { carrying, folders } = machine();
  await create(carrying("one"));
  assert.equal(await carrying("two").existing(), undefined);
  const program = await create(carrying("two"));
  assert.deepEqual(await carrying("two").existing(), program);
  assert.equal(folders().length, 1);
});

test("a failed install says why and what to do, and leaves nothing", async () => {
  const { python, carrying, folders } = machine();
  python.offline = true;
  await assert.rejects(
    create(carrying("one")),
    /No matching distribution found for lxml\. .*check the connection/,
  );
  assert.deepEqual(folders(), []);
});

test("an environment whose Python is gone is not used", async () => {
  const { python, carrying } = machine();
  await create(carrying("one"));
  python.removed = true;
  assert.equal(await carrying("one").existing(), undefined);
});

test("two windows that set up at once neither use nor remove each other's unfinished work", async () => {
  const { carrying, folders } = machine();
  const both = Promise.all([create(carrying("one")), create(carrying("one"))]);
  assert.equal(await carrying("one").existing(), undefined);
  await both;
  assert.equal(folders().length, 2);
});
