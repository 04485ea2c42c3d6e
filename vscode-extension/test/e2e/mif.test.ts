/** Editing FrameMaker's MIF. */
import assert from "node:assert/strict";
import { required, until } from "./editor";
import { User } from "./user";

const user = new User({ programs: { "idml-ls": required("IDML_LS") } });
const GUIDE = "mif/guide.mif";
const TITLE = "<PgfTag `|Title'>\n  <ParaLine";

user.step("MIF is coloured, and a typo is underlined with the nearest name", async () => {
  user.copyExample("mif", "mif");
  await user.openWindow({ folder: "." });
  await user.goTo(GUIDE, TITLE);
  await user.status("FrameMaker MIF").waitFor();
  await until("a name and a string to differ in colour", async () => {
    const [name, text] = await Promise.all(
      ["String", "Seeds"].map((word) =>
        user.line("Seeds").locator("span > span", { hasText: word }).getAttribute("class"),
      ),
    );
    return name !== text;
  });
  await user.overtype("Title".length, "Titel");
  await user.find(".squiggly-warning").waitFor();
  await user.press("Escape", "F8");
  await user.find(".marker-widget", 'Did you mean "Title"').waitFor();
});

user.step("a letter in a MIF string brings up the paragraph formats", async () => {
  await user.press("Escape");
  await user.goTo(GUIDE, TITLE);
  await user.overtype("Titel".length, "H");
  await user.find(".suggest-widget.visible .monaco-list-row.focused", "Heading").waitFor();
  await user.press("Enter");
  await user.find(".squiggly-warning").waitFor({ state: "hidden" });
});

user.step("F12 goes to the format in the MIF catalogue", async () => {
  await user.press("ArrowLeft", "F12");
  const line = user.read(GUIDE).split("<PgfTag `Heading'>")[0]?.split("\n").length;
  await user.status(`Ln ${line ?? 0},`).waitFor();
});

user.step("a MIF statement and its keyword are completed", async () => {
  await user.press("End", "Enter");
  await user.type("<PgfAli");
  await user.find(".suggest-widget.visible .monaco-list-row.focused", "PgfAlignment").waitFor();
  await user.press("Enter");
  await user.suggestion("LeftRight").waitFor();
  await user.type("Ri");
  await user.find(".suggest-widget.visible .monaco-list-row.focused", /^Right/).waitFor();
  await user.press("Enter");
  await user.save();
  assert.ok(user.read(GUIDE).includes("`Heading'>\n  <PgfAlignment Right>\n"));
  await user.errors(0);
});
