/** Changing the layout of a .idml file from its pages and its package view. */
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import type { Locator } from "playwright-core";
import { EXAMPLES, required, until } from "./editor";
import { findingsOf, idmlLs, partsOf } from "./packedFile";
import { User } from "./user";

const user = new User({ programs: { "idml-ls": required("IDML_LS") } });
const FILE = user.path("brochure.idml");
const HOURS = "Stories/Story_hours.xml";
const SPREAD = "Spreads/Spread_welcome.xml";
/** A text frame that is turned. */
const BADGE = "u1ac";

let original: Record<string, string>;
let copy: string;

const item = (id: string) => user.inWebview(`#sheet [data-id="${id}"]`);
const count = (text: string | undefined, tag: string) => (text?.split(`<${tag} `).length ?? 1) - 1;
const place = () => user.inWebview("#place", /X .*W /).textContent();

/** The ids of the items that show the badge's text. */
function badges(): Promise<string[]> {
  return user
    .inWebview("#sheet")
    .evaluate((sheet) =>
      [...sheet.querySelectorAll("text")]
        .filter((text) => text.textContent.includes("Free entry"))
        .map((text) => text.closest("[data-id]")?.getAttribute("data-id") ?? ""),
    );
}

async function centreOf(thing: Locator): Promise<{ x: number; y: number }> {
  const { x, y, width, height } = await until("its box", () => thing.boundingBox());
  return { x: x + width / 2, y: y + height / 2 };
}

async function drag(thing: Locator, dx: number, dy: number): Promise<void> {
  const { x, y } = await centreOf(thing);
  await user.page.mouse.move(x, y);
  await user.page.mouse.down();
  await user.page.mouse.move(x + dx, y + dy, { steps: 4 });
  await user.page.mouse.up();
}

function previewMenu(thing: Locator, entry: string): Promise<void> {
  return user.contextMenu(() => thing.click({ button: "right", force: true }), entry);
}

async function pickAction(title: RegExp): Promise<void> {
  await user.find(".quick-input-list .monaco-list-row", title).click();
}

/** Does something to the selected item, and returns its place once that is another. */
async function changesPlace(action: () => Promise<unknown>): Promise<string> {
  const before = await place();
  await action();
  return until("another place", async () => {
    const now = await place();
    return now === before ? null : now;
  });
}

/** X, Y, width and height. */
function lengthsIn(text: string | null): number[] {
  return [...(text ?? "").matchAll(/[XYWH] (-?[\d.]+)/g)].map(([, length]) => Number(length));
}

/** Which of the four have grown, shrunk or stayed. */
function trend(before: string | null, after: string): number[] {
  const old = lengthsIn(before);
  return lengthsIn(after).map((length, index) => Math.sign(length - (old[index] ?? NaN)));
}

async function pressInPreview(key: string): Promise<void> {
  await user.inWebview("#desk").press(key);
}

async function save(): Promise<Record<string, string>> {
  await user.status("brochure.idml: unsaved edits").waitFor();
  await pressInPreview("Control+s");
  await user.find(".tab.dirty").waitFor({ state: "hidden" });
  await user.status("brochure.idml: up to date").waitFor();
  assert.deepEqual(findingsOf(FILE), []);
  return partsOf(FILE);
}

user.step("a table gets a row from the menu of a word in it", async () => {
  idmlLs("pack", path.join(EXAMPLES, "brochure"), FILE);
  original = partsOf(FILE);
  await user.openWindow({ folder: "." });
  await user.openPacked(FILE);
  await user.inWebview("#sheet svg").waitFor();
  await user.inWebview("#next").click();
  await previewMenu(user.inWebview("#sheet [data-offset]", "Spring"), "Edit Table");
  await pickAction(/row (below|after)/i);
  await user.find(".tab.dirty", "Story_hours.xml").waitFor();
});

user.step("a frame is duplicated from its menu", async () => {
  await user.inWebview("#previous").click();
  await previewMenu(item(BADGE), "Duplicate");
  copy = await until("the copy", async () => (await badges()).find((id) => id !== BADGE));
});

user.step("the copy is dragged", async () => {
  const before = await centreOf(item(copy));
  await drag(item(copy), 30, -120);
  await until("the copy to be where it was dropped", async () => {
    const { x, y } = await centreOf(item(copy));
    return Math.hypot(x - before.x - 30, y - before.y + 120) < 2;
  });
  await user.inWebview('[data-handle="se"]').waitFor();
});

user.step("a handle resizes it, the arrow keys nudge it, and undo takes each back", async () => {
  const unmoved = await place();
  const wider = await changesPlace(() => drag(user.inWebview('[data-handle="e"]'), 40, 0));
  assert.deepEqual(trend(unmoved, wider).slice(2), [1, 0]);
  const nudged = await changesPlace(() => pressInPreview("Shift+ArrowDown"));
  assert.deepEqual(trend(wider, nudged), [0, 1, 0, 0]);
  assert.equal(await changesPlace(() => pressInPreview("Control+z")), wider);
  assert.equal(await changesPlace(() => pressInPreview("Control+z")), unmoved);
  assert.equal(await changesPlace(() => pressInPreview("Control+Shift+z")), wider);
  assert.equal(await changesPlace(() => pressInPreview("Control+z")), unmoved);
});

user.step("after undoing the drag and saving, the file has the row and the copy", async () => {
  await changesPlace(() => pressInPreview("Control+z"));
  const parts = await save();
  assert.equal(count(parts[HOURS], "Row"), count(original[HOURS], "Row") + 1);
  assert.equal(count(parts[SPREAD], "TextFrame"), count(original[SPREAD], "TextFrame") + 1);
  assert.equal(Object.keys(parts).length, Object.keys(original).length + 1);
  const top = (id: string) =>
    Number(
      RegExp(`Self="${id}"[^>]*ItemTransform="[^"]* ([-.\\d]+)"`).exec(parts[SPREAD] ?? "")?.[1],
    );
  assert.ok(Math.abs(top(copy) - top(BADGE)) < 20);
});

user.step("undoing the duplicate takes its story out of the file", async () => {
  await pressInPreview("Control+z");
  await item(copy).waitFor({ state: "detached" });
  const parts = await save();
  assert.deepEqual({ ...parts, [HOURS]: original[HOURS] }, original);
});

user.step("the command sets a position and a size", async () => {
  await previewMenu(item("u125"), "Set Position and Size");
  const input = user.page.locator(".quick-input-box input");
  await user.find(".quick-input-title", "X; Y; Width; Height").waitFor();
  await input.fill("ten");
  await user.find(".quick-input-message", "ten").waitFor();
  await input.fill("; +10mm; 72pt");
  await user.find(".quick-input-message", "Type a length").waitFor();
  await user.press("Enter");
  await user.inWebview("#place", /W (25\.4 mm|72 pt)/).waitFor();
  await save();
});

user.step("the package view deletes a story, and undo in the preview brings it back", async () => {
  const before = fs.readFileSync(FILE);
  await user.packageRow(/^Stories/).click();
  await user.contextMenu(() => user.packageRow(/Free entry/).click({ button: "right" }), "Delete");
  await pickAction(/^Delete/);
  await item(BADGE).waitFor({ state: "detached" });
  assert.ok(!("Stories/Story_badge.xml" in (await save())));
  await pressInPreview("Control+z");
  await item(BADGE).waitFor();
  await save();
  assert.deepEqual(fs.readFileSync(FILE), before);
});

user.step(
  "a refactoring from the XML reaches the file, and so does the editor's undo",
  async () => {
    const before = partsOf(FILE);
    await user.goTo(path.join(user.editor.workingCopy(FILE), SPREAD), `Self="|${BADGE}"`);
    const action = user.find(".action-widget .monaco-list-row", "Duplicate");
    await user.insist(() => user.press("Control+."), action);
    await user.choose(action);
    // VS Code saves by itself after a refactoring of several files.
    await until(
      "a new story",
      () => Object.keys(partsOf(FILE)).length > Object.keys(before).length,
    );
    await user.press("Control+z");
    await user.find(".tab.active.dirty").waitFor();
    await user.save();
    await user.find(".tab.dirty").waitFor({ state: "hidden" });
    await user.status("brochure.idml: up to date").waitFor();
    assert.deepEqual(partsOf(FILE), before);
  },
);
