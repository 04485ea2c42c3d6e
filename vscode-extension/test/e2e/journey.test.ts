/** From a .idml file to an edited .idml file, on a machine that has Python and no server. */
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { EXAMPLES, required, until } from "./editor";
import { findingsOf, idmlLs, partsOf } from "./packedFile";
import { User } from "./user";

const user = new User({ programs: { python3: required("PYTHON") } });

/** The text frame that is moved and clicked, and where its XML is. */
let frame: { id: string; file: string; tag: string };
let spread: string;
const drawnFrame = () => user.inWebview(`#sheet [data-id="${frame.id}"]`);

/** The frame's distance from the picture's left edge, in points. NaN if a redraw comes between. */
function frameLeft(): Promise<number> {
  return drawnFrame().evaluate((item: SVGGraphicsElement) => {
    const picture = item.ownerSVGElement as SVGSVGElement;
    const { left, width } = picture.getBoundingClientRect();
    return ((item.getBoundingClientRect().left - left) * picture.viewBox.baseVal.width) / width;
  });
}

function providePackedDocument(): void {
  const corpus = process.env.IDML_CORPUS;
  const file = user.path("leaflet.idml");
  if (corpus)
    fs.writeFileSync(
      file,
      fs.readFileSync(path.join(corpus, "exports/simpleidml/article-1photo.idml")),
    );
  else idmlLs("pack", path.join(EXAMPLES, "brochure"), file);
}

function findFrame(): typeof frame {
  const file = `leaflet/${/<idPkg:Spread src="([^"]+)"/.exec(user.read("leaflet/designmap.xml"))?.[1] ?? ""}`;
  const [tag, id] = [...user.read(file).matchAll(/<TextFrame Self="(\w+)"[^>]*>/g)].at(-1) ?? [];
  assert.ok(tag && id);
  return { id, file, tag };
}

function packedSpread(): string | undefined {
  return partsOf(user.path("leaflet.idml"))[path.relative("leaflet", frame.file)];
}

user.step(
  "opening a packed file shows its pages, once the extension has set itself up",
  async () => {
    providePackedDocument();
    await user.openWindow({ folder: "." });
    await user.openPacked("leaflet.idml");
    await user.find(".notification-list-item", "Setting up the IDML server").waitFor();
    await user.inWebview("#sheet svg").waitFor();
    assert.match(user.editor.servers()[0]?.args.join(" ") ?? "", /globalStorage\/.*python -I /);
  },
);

user.step("the Explorer's menu unpacks it", async () => {
  await user.command("View: Close All Editors");
  await user.command("View: Show Explorer");
  await user.explorerMenu("leaflet.idml", "Unpack IDML File");
  await user.tab("designmap.xml").waitFor();
  await user.status(/IDML [\d.]+: ready/).waitFor();
  await user.clearNotifications();
  frame = findFrame();
  spread = user.read(frame.file);
});

user.step("a mistake is marked in the XML and in the preview", async () => {
  await user.goTo(frame.file, frame.tag.replace(/ParentStory="\w+/, "$&|"));
  await user.command("IDML: Open Spread Preview");
  await drawnFrame().waitFor({ state: "attached" });
  await user.inWebview("#notice", /\w/).waitFor();
  await user.goTo(frame.file, frame.tag.replace(/>$/, "|>"));
  await user.type(' GapColor="Color/Papre"');
  await user.errors(1);
  await user.inWebview('[data-severity="error"] > .finding').waitFor();
  await user.inWebview(".highlight path").waitFor();
});

user.step("packing refuses a package with errors", async () => {
  await user.explorerMenu("leaflet", "Pack to IDML File");
  await user.find(".monaco-dialog-box").getByRole("button", { name: "Replace" }).click();
  await user.notification("has errors, so it was not packed");
  assert.equal(packedSpread(), spread);
  await user.clearNotifications();
});

user.step("the quick fix corrects the mistake", async () => {
  await user.goTo(frame.file, "Color/Pap|re");
  const fix = user.find(".action-widget .monaco-list-row", "Color/Paper");
  await user.insist(() => user.press("Control+."), fix);
  await user.choose(fix);
  await user.errors(0);
  await user.inWebview('[data-severity="error"] > .finding').waitFor({ state: "detached" });
  await user.save();
});

user.step("moving a frame, unsaved, moves it in the preview", async () => {
  const before = await until("the frame", frameLeft);
  const [start = "", x = ""] = /^.*ItemTransform="(?:\S+ ){4}(?=(\S+))/.exec(frame.tag) ?? [];
  await user.goTo(frame.file, `${start}|`);
  await user.overtype(x.length, String(Number(x) + 20));
  await until("the frame to move", async () => Math.abs((await frameLeft()) - before - 20) < 1);
});

user.step("broken XML leaves the last good picture", async () => {
  await user.type("<");
  await user.inWebview("#problem", "last good picture").waitFor();
  await drawnFrame().waitFor();
  await user.press("Backspace");
  await user.inWebview("#problem").waitFor({ state: "hidden" });
});

user.step("the preview zooms, and turns to another spread and back", async () => {
  const width = async () => Number(await user.inWebview("#sheet svg").getAttribute("width"));
  const fitted = await width();
  await user.inWebview("#zoom-in").click();
  await until("a larger picture", async () => (await width()) > fitted);
  await user.inWebview("#fit").click();
  await until("the fitted picture", async () => (await width()) === fitted);
  await user.inWebview("#next").click();
  await drawnFrame().waitFor({ state: "detached" });
  await user.inWebview("#previous").click();
  await drawnFrame().waitFor();
});

// A webview reports its focus late, so which editor group is active is not asked here.
user.step("a click on a frame's edge opens its XML", async () => {
  await user.find(".tab", "designmap.xml").click();
  await user.find(".tab.active", "designmap.xml").waitFor();
  // Its words lead to its story, and its handles are in the middle of its sides.
  const edge = await until("its edge", () => drawnFrame().locator("> .edge").boundingBox());
  await user.page.mouse.click(edge.x + edge.width / 4, edge.y + edge.height - 2);
  await user.find(".tab.active", path.basename(frame.file)).waitFor();
  await user.find(".view-line", `<TextFrame Self="${frame.id}"`).waitFor();
  const line = spread.slice(0, spread.indexOf(frame.tag)).split("\n").length;
  await user.find(".active-line-number", RegExp(`^${line}$`)).waitFor();
});

user.step("packing saves the edit, and the result checks clean", async () => {
  await user.explorerMenu("leaflet", "Pack to IDML File");
  await user.notification("Packed leaflet to");
  assert.notEqual(packedSpread(), spread);
  assert.equal(packedSpread(), user.read(frame.file));
  await user.find(".tab.dirty").waitFor({ state: "hidden" });
  assert.deepEqual(findingsOf(user.path("leaflet.idml")), []);
  await user.clearNotifications();
});

user.step("a setting packs on save", async () => {
  await user.find(".tab", path.basename(frame.file)).click();
  await user.tab(path.basename(frame.file)).waitFor();
  await user.configure({ "idml.packOnSave": true });
  await user.goTo(frame.file, 'GapColor="Color/|Paper">');
  await user.overtype(5, "Black");
  await user.save();
  await until("the packed file to change", () =>
    packedSpread()?.includes('GapColor="Color/Black">'),
  );
});

user.step("a reload brings back the preview, and installs nothing again", async () => {
  await user.command("Developer: Reload Window");
  await until("a second start", () => user.editor.log().match(/ serve$/gm)?.length === 2);
  await drawnFrame().waitFor();
  assert.equal(user.editor.log().match(/-m venv/g)?.length, 1);
});
