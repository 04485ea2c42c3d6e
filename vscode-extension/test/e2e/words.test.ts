/** Finding and replacing words, and then seeing what changed. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { required } from "./editor";
import { User } from "./user";

const gitProgram = execFileSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).trim();
const programs = { "idml-ls": required("IDML_LS"), git: gitProgram };
const user = new User({ programs, settings: { "git.enabled": false } });
const STORY = "brochure/Stories/Story_welcome.xml";

const row = (text: string | RegExp) => user.find(".quick-input-list .monaco-list-row", text);
const title = (text: string | RegExp) => user.find(".quick-input-title", text);
const change = (text: string | RegExp) => user.packageRow(text);

function git(...args: string[]): void {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  execFileSync("git", ["-C", user.folder, ...identity, ...args], { stdio: "ignore" });
}

async function fill(text: string): Promise<void> {
  await user.page.locator(".quick-input-box input").fill(text);
}

async function find(text: string, count: string): Promise<void> {
  await user.command("IDML: Find in Text");
  await title("Find in Text").waitFor();
  await fill(text);
  await title(count).waitFor();
}

async function replaceWith(text: string): Promise<void> {
  await title(/^Replace /).waitFor();
  await fill(text);
  await user.press("Enter");
}

user.step("Find in Text lists words across ranges, with their pages", async () => {
  user.copyExample("brochure", "brochure");
  execFileSync(required("IDML_LS"), ["pack", user.path("brochure")]);
  git("init");
  git("add", "brochure");
  git("commit", "-m", "Add the brochure");
  await user.openWindow({ folder: ".", file: STORY });
  await user.status("IDML 21.5: ready").waitFor();
  await find("ferns, dicksonia", "1 match");
  await row(/tree ferns, Dicksonia antarctica.*Pages 2-3/).waitFor();
  await fill("palm");
  await title("4 matches").waitFor();
  await row(/wine palm.*Page 4/).waitFor();
});

user.step("Replace All is one step to undo", async () => {
  await user.find('.quick-input-titlebar [aria-label^="Replace All"]').click();
  await replaceWith("cycad");
  await user.line("ferns, cycads and").waitFor();
  await user.status("Replaced 4 matches").waitFor();
  await user.line("ferns, cycads and").click();
  await user.press("Control+z");
  await user.line("ferns, palms and").waitFor();
  await find("cycad", "0 matches");
  await user.press("Escape");
  await title("Find in Text").waitFor({ state: "hidden" });
});

user.step("one match is replaced, and a hyperlink is not emptied", async () => {
  await find("twelve", "1 match");
  await row("Twelve acres").hover();
  await row("Twelve acres").locator('[aria-label^="Replace"]').click();
  await replaceWith("Fourteen");
  await user.line("Fourteen acres").waitFor();
  await user.status("Replaced 1 match").waitFor();
  await find("the opening hours", "1 match");
  await user.find('.quick-input-titlebar [aria-label^="Replace All"]').click();
  await replaceWith("the times");
  await user.notification("left 1: a hyperlink would be left without text");
  await user.clearNotifications();
});

user.step(
  "Show Changes compares with the packed file, and the preview marks the frames",
  async () => {
    await user.command("IDML: Open Spread Preview");
    await user.inWebview('[data-id="u176"]').waitFor();
    await user.command("IDML: Show Changes");
    await row("brochure.idml").click();
    await change('Page 2, "A valley of green"').waitFor();
    await change("[-Twelve-]{+Fourteen+} acres of ferns").waitFor();
    await user.inWebview(".changed path").waitFor({ state: "attached" });
  },
);

user.step("the changes since HEAD follow an edit, and a click opens the XML", async () => {
  await user.command("IDML: Show Changes");
  await row("HEAD").click();
  await user.find(".sidebar .pane:focus-within", "since HEAD").waitFor();
  await change("Fourteen").waitFor();
  await user.goTo("brochure/Spreads/Spread_welcome.xml", "0.9903 -|326 -19");
  await user.overtype(3, "297.654");
  await change("moved 10 mm right").waitFor();
  await change("Fourteen").click();
  await user.tab("Story_welcome.xml").waitFor();
  await user.status("Ln 12,").waitFor();
});

user.step("closing the changes takes the marks away", async () => {
  await user.command("IDML: Close Changes");
  await change("Fourteen").waitFor({ state: "hidden" });
  await user.inWebview(".changed path").waitFor({ state: "detached" });
  assert.doesNotMatch(user.editor.log(), /Traceback/);
});
