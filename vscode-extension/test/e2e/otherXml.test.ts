/** Beside a general XML extension, of which only the formatter matters here. */
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { write } from "../scratch";
import { EXAMPLES, required, until } from "./editor";
import { idmlLs } from "./packedFile";
import { User } from "./user";

const GENERAL = {
  "test.general-1.0.0/package.json": JSON.stringify({
    name: "general",
    displayName: "General XML",
    publisher: "test",
    version: "1.0.0",
    engines: { vscode: "^1.91.0" },
    main: "main.js",
    activationEvents: ["onLanguage:xml"],
  }),
  "test.general-1.0.0/main.js": `
    const { languages, Position, TextEdit, window } = require("vscode");
    exports.activate = () => {
      languages.registerDocumentFormattingEditProvider("xml", {
        provideDocumentFormattingEdits: () => [TextEdit.insert(new Position(1, 0), "<!--general-->")],
      });
      window.setStatusBarMessage("General XML is active");
    };`,
};
const user = new User({ programs: { "idml-ls": required("IDML_LS") }, extensions: GENERAL });
const STORY = "brochure/Stories/Story_welcome.xml";

async function formatOtherXml(): Promise<void> {
  await user.goTo("pom.xml");
  await user.status("General XML is active").waitFor();
  await user.command("Format Document");
  await user.line("<!--general-->").waitFor();
  await user.revert();
}

async function beAskedWhichFormatter(): Promise<void> {
  await user.goTo(STORY);
  await user.press("Control+Shift+i");
  const dialog = user.find(".monaco-dialog-box", "multiple formatters");
  await dialog.getByRole("button", { name: "Cancel" }).click();
  assert.ok(!(await user.line("<!--general-->").isVisible()));
}

user.step("no server starts for other XML, and its formatter is the only one", async () => {
  write(user.folder, { "pom.xml": '<project name="one">\n<unclosed>\n</project>\n' });
  await user.openWindow({ folder: "." });
  await formatOtherXml();
  // A command of ours answers only once the extension is active.
  await user.insist(() => user.command("IDML: Show Log"), user.find(".panel .output-view"));
  assert.equal(user.editor.log(), "");
  assert.deepEqual(user.editor.servers(), []);
  assert.ok(!(await user.status("IDML").isVisible()));
  await user.command("View: Toggle Panel Visibility");
});

user.step("a package that appears later is served, and other XML still is not", async () => {
  user.copyExample("brochure-with-mistakes", "brochure");
  await user.goTo(STORY);
  await user.find(".squiggly-error").waitFor();
  await formatOtherXml();
  assert.ok(!(await user.find(".squiggly-error").isVisible()));
});

user.step("a second package is served by the same server", async () => {
  const servers = user.editor.servers();
  user.copyExample("brochure", "second");
  await user.goTo("second/Stories/Story_tip.xml", "ParagraphStyle/|Caption");
  await user.type("x");
  await user.find(".squiggly-error").waitFor();
  await user.press("Backspace");
  await user.find(".squiggly-error").waitFor({ state: "hidden" });
  await user.revert();
  assert.deepEqual(user.editor.servers(), servers);
});

user.step("the Explorer's menu unpacks and packs OpenDocument, which has no preview", async () => {
  const file = user.path("letter.odt");
  idmlLs("pack", path.join(EXAMPLES, "odf/letter"), file);
  const packed = fs.readFileSync(file);
  await user.command("Collapse Folders in Explorer");
  await user.command("Refresh Explorer");
  await user.explorerMenu("letter.odt", "Unpack OpenDocument File");
  await user.tab("content.xml").waitFor();
  await user.status("IDML: ready").waitFor();
  await user
    .find('.editor-actions [aria-label^="Open Spread Preview"]')
    .waitFor({ state: "hidden" });
  fs.rmSync(file);
  await user.explorerMenu("letter", "Pack to OpenDocument File");
  await user.notification(/Packed letter to .*letter\.odt/);
  assert.deepEqual(fs.readFileSync(file), packed);
  await user.clearNotifications();
});

user.step("the general formatter is not picked silently for a part", beAskedWhichFormatter);

user.step("nor is it while the server is stopped", async () => {
  await user.configure({ "idml.server.path": user.path("absent") });
  await user.status("IDML: stopped").waitFor();
  await beAskedWhichFormatter();
});

user.step("a general default formatter gets a warning, and one click picks ours", async () => {
  await user.configure({ "[xml]": { "editor.defaultFormatter": "test.general" } });
  await user.status(/IDML.*ready/).waitFor();
  const warning = await user.notification("General XML");
  await warning.getByRole("button", { name: "Use IDML's in This Workspace" }).click();
  const file = ".vscode/settings.json";
  await until(
    "the setting",
    () => fs.existsSync(user.path(file)) && user.read(file).includes("idml-ls.idml-ls"),
  );

  const tidy = user.read(STORY);
  await user.goTo(STORY, "\t|<Story Self");
  await user.type("      ");
  await user.line(/^\s{10}<Story/).waitFor();
  await user.press("Control+Shift+i");
  await user.line(/^\s{4}<Story/).waitFor();
  await user.save();
  assert.equal(user.read(STORY), tidy);
});
