/** Editing a .idml file with no folder, and all that can keep an edit from reaching it. */
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { scratch, write } from "../scratch";
import { EXAMPLES, required } from "./editor";
import { idmlLs, partsOf } from "./packedFile";
import { User } from "./user";

const user = new User({ programs: { "idml-ls": required("IDML_LS") } });
const FILE = user.path("Brochüre [2].idml");
const BADGE = "Stories/Story_badge.xml";
const state = (text: string) => user.status(`Brochüre [2].idml: ${text}`);
const copiedBadge = () => path.join(user.editor.workingCopy(FILE), BADGE);
const packedBadge = () => partsOf(FILE)[BADGE] ?? "";

/** As InDesign does, with the picture beside the file and not in it. */
function exportWith(badge: string): void {
  const folder = scratch();
  fs.cpSync(path.join(EXAMPLES, "brochure"), folder, { recursive: true });
  fs.rmSync(path.join(folder, "Links"), { recursive: true });
  const story = fs.readFileSync(path.join(folder, BADGE), "utf8");
  write(folder, { [BADGE]: story.replace("Free entry", badge) });
  idmlLs("pack", folder, FILE);
}

async function typeInBadge(text: string): Promise<void> {
  await user.goTo(copiedBadge(), "<Content>|");
  await user.type(text);
  await state("unsaved edits").or(state("not yet updated")).waitFor();
  await user.save();
}

async function answer(message: string, button: string): Promise<void> {
  await (await user.notification(message)).getByRole("button", { name: button }).click();
}

user.step("an opened file shows its pages, its findings and its package view", async () => {
  idmlLs(
    "pack",
    "--force",
    path.join(EXAMPLES, "brochure-with-mistakes"),
    user.path("faulty.idml"),
  );
  await user.openWindow({ folder: "." });
  await user.openPacked("faulty.idml");
  await user.inWebview("#sheet svg").waitFor();
  await user.inWebview("#findings", /\d errors/).waitFor();
  await user.find(".markers-panel .monaco-list-row", "Did you mean").waitFor();
  await user.packageRow(/^Stories/).waitFor();
  await user.status("faulty.idml: up to date").waitFor();
});

user.step("pictures are found beside the file, and a closed file's findings go", async () => {
  await user.command("View: Close All Editors");
  await user.command("View: Toggle Panel Visibility");
  exportWith("Free entry");
  user.copyExample("brochure/Links", "Links");
  await user.openPacked(FILE);
  await user.inWebview("#sheet svg").waitFor();
  await user.inWebview("#next").click();
  await user.inWebview('[data-id="u211"] image').waitFor({ state: "attached" });
  await user.errors(0);
  fs.rmSync(user.path("faulty.idml"));
});

user.step("saving a part updates the file, and leaves no folder", async () => {
  await user.packageRow(/^Stories/).click();
  await user.packageRow(/Free entry/).click();
  await user.tab("Story_badge.xml").waitFor();
  await typeInBadge("A");
  await user.inWebview("#sheet text", "AFree").waitFor();
  await state("up to date").waitFor();
  assert.match(packedBadge(), />AFree entry/);
  assert.deepEqual(fs.readdirSync(user.folder).sort(), [path.basename(FILE), "Links"]);
});

user.step("an edit with errors is kept from the file, and outlasts a restart", async () => {
  await typeInBadge("&");
  await state("not yet updated").waitFor();
  await user.notification("The package has errors");
  assert.match(packedBadge(), />AFree entry/);
  await user.command("View: Close All Editors");
  await user.openWindow({ folder: "." });
  await state("not yet updated").waitFor();
  await user.notification("It lacks some of your edits");
});

user.step("the fixed edit reaches the file", async () => {
  await user.clearNotifications();
  await user.goTo(copiedBadge(), "<Content>&|");
  await user.type("amp;");
  await user.line("&amp;AFree").waitFor();
  await user.save();
  await state("up to date").waitFor();
  assert.match(packedBadge(), />&amp;AFree entry/);
});

user.step("a file that cannot be written is updated when it can", async () => {
  fs.chmodSync(FILE, 0o440);
  await typeInBadge("B");
  await user.notification("It is read-only");
  await state("not yet updated").waitFor();
  assert.doesNotMatch(packedBadge(), />B/);
  fs.chmodSync(FILE, 0o640);
  await user.clearNotifications();
  await state("").click();
  await state("up to date").waitFor();
  assert.match(packedBadge(), />B&amp;/);
  assert.equal(fs.statSync(FILE).mode & 0o777, 0o640);
});

user.step("a new export shows, if there are no edits", async () => {
  exportWith("Second");
  await user.line("Second").waitFor();
  await state("up to date").waitFor();
});

async function editAgainstExport(badge: string): Promise<void> {
  await user.goTo(copiedBadge(), "<Content>|");
  await user.type("C");
  await state("unsaved edits").waitFor();
  exportWith(badge);
  await user.save();
  await user.notification("Something else has changed it");
  await state("not yet updated").waitFor();
  assert.match(packedBadge(), RegExp(`>${badge}`));
}

user.step("a new export and an edit are both kept", () => editAgainstExport("Third"));

user.step("the user has the edit written over the export", async () => {
  await answer("Something else has changed it", "Overwrite");
  await state("up to date").waitFor();
  assert.match(packedBadge(), />CSecond/);
});

user.step("or gives the edit up", async () => {
  await editAgainstExport("Fourth");
  await answer("Something else has changed it", "Discard Edits");
  await user.find(".monaco-dialog-box").getByRole("button", { name: "Discard" }).click();
  await user.line("<Content>Fourth").waitFor();
  await state("up to date").waitFor();
});

user.step("a damaged file says what is wrong with it", async () => {
  await user.command("View: Close All Editors");
  fs.writeFileSync(user.path("cut.idml"), fs.readFileSync(FILE).subarray(0, 2000));
  await user.openPacked("cut.idml");
  await user.inWebview(".offer p", /Cannot unpack.*zip/).waitFor();
});
