/** Typing markup, alone and beside an extension that adds end tags without looking. */
import assert from "node:assert/strict";
import { required } from "./editor";
import { User } from "./user";

const EAGER = {
  "test.eager-1.0.0/package.json": JSON.stringify({
    name: "eager",
    publisher: "test",
    version: "1.0.0",
    engines: { vscode: "^1.91.0" },
    main: "main.js",
    contributes: { commands: [{ command: "eager.start", title: "Add End Tags Too" }] },
  }),
  // It answers the `>` at once, and then the first end tag once more.
  "test.eager-1.0.0/main.js": `
    const { commands, window, workspace } = require("vscode");
    exports.activate = () => commands.registerCommand("eager.start", () => {
      const due = [">", "</Content>"];
      workspace.onDidChangeTextDocument(async ({ contentChanges: [change] }) => {
        if (!change || change.text !== due[0]) return;
        const at = change.range.start.translate(0, due.shift() === ">" ? 1 : 0);
        await window.activeTextEditor.edit((edit) => edit.insert(at, "</Content>"));
        if (!due.length) window.setStatusBarMessage("Eager has added its own");
      });
      window.setStatusBarMessage("Eager is active");
    });`,
};
const user = new User({ programs: { "idml-ls": required("IDML_LS") }, extensions: EAGER });
const STORY = "brochure/Stories/Story_badge.xml";

async function typeStartTag(text: string): Promise<void> {
  await user.goTo(STORY, "</Content>|");
  await user.press("Enter");
  await user.type(text);
}

user.step("a forced line break shows as a mark", async () => {
  user.copyExample("brochure", "brochure");
  await user.openWindow({ folder: "." });
  await user.goTo(STORY);
  await user.status(/IDML.*ready/).waitFor();
  const marks = user.line("Free entry").locator('[class*="TextEditorDecorationType"]');
  await marks.first().waitFor({ state: "attached" });
  const drawn = await marks.evaluateAll((all) =>
    all.map((mark) => getComputedStyle(mark, "::before").content),
  );
  assert.ok(drawn.includes('"↵"'), drawn.join());
  await user.find(".unicode-highlight").waitFor({ state: "hidden" });
});

user.step("a start tag gets its end tag, also when one types on at once", async () => {
  await typeStartTag("<Content>Ferns");
  await user.line(/^\s*<Content>Ferns<\/Content>$/).waitFor();
  await user.revert();
});

user.step("a value is closed when its closing quote has been deleted", async () => {
  await user.goTo(STORY, "<ParagraphStyleRange |");
  await user.type(" ");
  await user.press("Escape", "ArrowLeft");
  await user.type('Justification="');
  await user.suggestion("CenterAlign").waitFor();
  await user.press("Delete");
  await user.suggestion("CenterAlign").waitFor({ state: "hidden" });
  await user.type("Ce");
  await user.find(".suggest-widget.visible .monaco-list-row.focused", "CenterAlign").waitFor();
  await user.press("Enter");
  await user.line('Justification="CenterAlign" Applied').waitFor();
  await user.revert();
});

user.step("beside another extension there is one end tag", async () => {
  await user.command("Add End Tags Too");
  await user.status("Eager is active").waitFor();
  await typeStartTag("<Content>");
  await user.status("Eager has added its own").waitFor();
  await user.line(/^\s*<Content><\/Content>$/).waitFor();
  await user.type("Moss");
  await user.line(/^\s*<Content>Moss<\/Content>$/).waitFor();
});
