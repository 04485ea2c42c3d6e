/** Editing the example, in a workspace above it, with the server found on the PATH. */
import assert from "node:assert/strict";
import { write } from "../scratch";
import { required, until } from "./editor";
import { User } from "./user";

const user = new User({ programs: { "idml-ls": required("IDML_LS") } });
// Brackets mean something in a glob, and the accent and the space are escaped in a URI.
const BOOK = "Brochüre [v2]";
const STORY = `${BOOK}/Stories/Story_welcome.xml`;
const SPREAD = `${BOOK}/Spreads/Spread_welcome.xml`;
const STYLES = `${BOOK}/Resources/Styles.xml`;

async function seeTypo(): Promise<void> {
  await user.goTo(STORY, "ParagraphStyle/|Body");
  await user.overtype(4, "Bdoy");
  await user.find(".squiggly-error").waitFor();
  await user.press("Escape", "F8");
  await user.find(".marker-widget", /Did you mean "?ParagraphStyle\/Body/).waitFor();
}

user.step(
  "the server starts for a package in the workspace, and shows its DOMVersion",
  async () => {
    user.copyExample("brochure", BOOK);
    await user.openWindow({ folder: "." });
    await user.status("IDML 21.5: ready").waitFor();
    assert.match(user.editor.servers()[0]?.args.join(" ") ?? "", /bin\/idml-ls serve$/);
  },
);

user.step("a typo is underlined before it is saved, with the nearest name", seeTypo);

user.step("a letter inside quotes brings up the paragraph styles", async () => {
  await user.press("Escape");
  await user.goTo(STORY, '"|ParagraphStyle/Body');
  await user.overtype("ParagraphStyle/Bdoy".length, "h");
  await user.suggestion("Headings").waitFor();
  await user.type("2");
  await user.find(".suggest-widget.visible .monaco-list-row.focused", "H2").waitFor();
  await user.press("Enter");
  await user.line('AppliedParagraphStyle="ParagraphStyle/Headings%3aH2">').waitFor();
  await user.errors(0);
});

user.step("F12 goes to the style in another file", async () => {
  await user.press("ArrowLeft", "F12");
  await user.tab("Styles.xml").waitFor();
  const line = user
    .read(STYLES)
    .split('Self="ParagraphStyle/Headings%3aH2"')[0]
    ?.split("\n").length;
  await user.status(`Ln ${line ?? 0},`).waitFor();
  await user.goTo(STORY);
  await user.revert();
});

user.step("an enum value is completed", async () => {
  await user.goTo(STYLES, 'Justification="|LeftAlign');
  await user.overtype("LeftAlign".length, "RightJ");
  await user.find(".suggest-widget.visible .monaco-list-row.focused", "RightJustified").waitFor();
  await user.press("Enter");
  await user.line('Justification="RightJustified" SpaceAfter').waitFor();
  await user.revert();
});

user.step("hover says what a reference names", async () => {
  await user.goTo(STORY, "Headings%3a|H1");
  await user.command("Show or Focus Hover");
  await user.find(".monaco-hover", /24\s?pt/).waitFor();
});

user.step("inlay hints name opaque ids, and swatches have colour chips", async () => {
  await user.goTo(SPREAD, '|<Oval Self="u125"');
  await user.line(/ItemLayer="uce"?\W*[A-Z][a-z]+\W+ItemTransform/).waitFor();
  await user.line("Color/Marigold").locator(".colorpicker-color-decoration").waitFor();
});

user.step("a lens counts a style's uses, and lists them", async () => {
  await user.goTo(STYLES, '|<ParagraphStyle Self="ParagraphStyle/Body"');
  await user.find(".codelens-decoration a", /\d\d uses/).click();
  await user.find(".peekview-widget", /Locations \(\d\d\)/).waitFor();
});

user.step("rename follows a style through the package", async () => {
  await user.press("Escape");
  await user.goTo(STORY, "CharacterStyle/Latin| name");
  await user.press("F2");
  await user.find(".rename-box input").fill("Neu & schön");
  await user.press("Enter");
  await user.line("CharacterStyle/Neu &amp; schön").waitFor();
  await user.command("File: Save All");
  await until("the style to be saved", () => user.read(STYLES).includes('Name="Neu &amp; schön"'));
  await user.errors(0);
});

user.step("the package view lists the styles, opens one and follows an edit", async () => {
  await user.find('.activitybar a[aria-label^="IDML"]').click();
  await user.packageRow(/^Swatches/).click();
  await user.packageRow(/^Marigold/).click();
  await user.tab("Graphic.xml").waitFor();
  await user.goTo(`${BOOK}/Resources/Graphic.xml`, 'Name="Marigold|"');
  await user.type("s");
  await user.packageRow(/^Marigolds/).waitFor();
  await user.revert();
});

user.step("a server that is killed comes back, and checks what is typed", async () => {
  const [first] = user.editor.servers();
  assert.ok(first);
  process.kill(first.pid, "SIGKILL");
  await until("another server", () => user.editor.servers().some(({ pid }) => pid !== first.pid));
  await seeTypo();
  assert.equal(user.editor.servers().length, 1);
  await user.revert();
});

user.step("a one-file document gets XML colouring and findings", async () => {
  write(user.folder, {
    "copy.ICML": '<Document DOMVersion="8.0" Self="d">\n<Story Self="s">\n</Document>\n',
  });
  await user.goTo("copy.ICML");
  await user.status(/^\s*XML\s*$/).waitFor();
  await user.find(".squiggly-error").waitFor();
});
