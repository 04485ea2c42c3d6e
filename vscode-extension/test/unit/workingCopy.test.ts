/** What can come between an edit and its file. Here a "packed" file is just its one part's text. */
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { hasEdits, WorkingCopy } from "../../src/packed/workingCopy";
import { scratch, write } from "../scratch";

async function opened() {
  const home = scratch();
  write(home, { "work/a.idml": "export", "key/origin": "" });
  const [file, folder] = [path.join(home, "work/a.idml"), path.join(home, "key/a.idml")];
  const read = (...names: string[]) => fs.readFileSync(path.join(...names), "utf8");
  /** Each is done while one run of the program is under way. */
  const meanwhile: (() => void)[] = [];
  const start = () =>
    new WorkingCopy(folder, file, {
      run(_, [command, from = "", to = ""]) {
        if (command === "unpack") write(to, { part: read(from) });
        else fs.writeFileSync(to, read(from, "part"));
        meanwhile.shift()?.();
        return Promise.resolve({ status: 0, stdout: "", stderr: "" });
      },
      hasUnsaved: () => false,
      save: () => Promise.resolve(true),
      changed: () => undefined,
    });
  const copy = start();
  await copy.refresh();
  return {
    copy,
    start,
    meanwhile,
    edit: (part: string) => write(folder, { part }),
    exportAnew: (text: string) => fs.writeFileSync(file, text),
    both: () => [read(folder, "part"), read(file)],
  };
}

test("a file is not written when there is no edit", async () => {
  const { copy } = await opened();
  const { ino } = fs.statSync(copy.file);
  await copy.update();
  assert.equal(fs.statSync(copy.file).ino, ino);
});

test("an export that comes while the edit is being packed is not written over", async () => {
  const { copy, meanwhile, edit, exportAnew, both } = await opened();
  edit("mine");
  meanwhile.push(() => exportAnew("theirs"));
  await copy.update();
  assert.equal(copy.problem?.kind, "changed");
  assert.deepEqual(both(), ["mine", "theirs"]);
  assert.deepEqual(fs.readdirSync(path.dirname(copy.file)), ["a.idml"]);
});

test("an edit that comes while an export is being unpacked is not written over", async () => {
  const { copy, meanwhile, edit, exportAnew, both } = await opened();
  exportAnew("theirs");
  meanwhile.push(() => edit("mine"));
  await copy.refresh();
  assert.equal(copy.problem?.kind, "changed");
  assert.deepEqual(both(), ["mine", "theirs"]);
});

test("an edit that comes while another is being packed reaches the file too", async () => {
  const { copy, meanwhile, edit, both } = await opened();
  edit("first");
  meanwhile.push(() => edit("second"));
  await copy.update();
  assert.equal(copy.problem, undefined);
  assert.deepEqual(both(), ["second", "second"]);
});

test("a file that has gone is written again only when the user says so", async () => {
  const { copy, edit, both } = await opened();
  edit("mine");
  fs.rmSync(copy.file);
  await copy.update();
  assert.equal(copy.problem?.kind, "missing");
  assert.ok(!fs.existsSync(copy.file));
  await copy.giveUpFile();
  await copy.update();
  assert.deepEqual(both(), ["mine", "mine"]);
});

test("the next window finds an edit, and an export that came in between", async () => {
  const { copy, start, edit, exportAnew, both } = await opened();
  edit("mine");
  assert.ok(await hasEdits(copy.folder));
  exportAnew("theirs");
  const next = start();
  await next.refresh();
  assert.equal(next.problem?.kind, "changed");
  assert.deepEqual(both(), ["mine", "theirs"]);
});

test("a damaged record of the last update loses neither side", async () => {
  const { copy, edit, both } = await opened();
  edit("mine");
  write(path.dirname(copy.folder), { "base.json": '{"fi' });
  await copy.update();
  assert.equal(copy.problem?.kind, "changed");
  assert.deepEqual(both(), ["mine", "export"]);
});

test("a file that is a link stays one", async () => {
  const { copy, edit } = await opened();
  const real = `${copy.file}.real`;
  fs.renameSync(copy.file, real);
  fs.symlinkSync(real, copy.file);
  edit("mine");
  await copy.update();
  assert.ok(fs.lstatSync(copy.file).isSymbolicLink());
  assert.equal(fs.readFileSync(real, "utf8"), "mine");
});
