/** Editing an unpacked OpenDocument text, in a part that is one line, as suites write it. */
import assert from "node:assert/strict";
import fs from "node:fs";
import { required } from "./editor";
import { User } from "./user";

const user = new User({ programs: { "idml-ls": required("IDML_LS") } });
const CONTENT = "letter/content.xml";

user.step("a misspelt style in OpenDocument is underlined, with the nearest name", async () => {
  user.copyExample("odf/letter", "letter");
  fs.writeFileSync(user.path(CONTENT), user.read(CONTENT).replace(/>\n *</g, "><"));
  await user.openWindow({ folder: "." });
  await user.goTo(CONTENT, '<text:p text:style-name="Side_20_|Note');
  await user.overtype(4, "Noet");
  await user.find(".squiggly-error").waitFor();
  await user.press("Escape", "F8");
  await user.find(".marker-widget", /Did you mean "Side_20_Note"/).waitFor();
});

user.step("OpenDocument styles are completed by their display names", async () => {
  await user.press("Escape");
  await user.goTo(CONTENT, '<text:p text:style-name="|Side_20_Note');
  await user.overtype("Side_20_Noet".length, "Lett");
  await user.find(".suggest-widget.visible .monaco-list-row.focused", "Letter Heading").waitFor();
  await user.press("Enter");
  await user.line('"Letter_20_Heading">Children').waitFor();
  await user.errors(0);
});

user.step("hover gives an OpenDocument style's chain and formatting", async () => {
  await user.press("ArrowLeft");
  await user.command("Show or Focus Hover");
  await user.find(".monaco-hover", /Based on Standard.*18pt/s).waitFor();
});

user.step("F12 goes to the OpenDocument style in styles.xml", async () => {
  await user.press("Escape", "F12");
  await user.tab("styles.xml").waitFor();
  const before = user.read("letter/styles.xml").split('style:name="Letter_20_Heading"')[0];
  assert.ok(before);
  await user.status(`Ln ${before.split("\n").length},`).waitFor();
});
