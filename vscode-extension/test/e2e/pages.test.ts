/** From a word on the page to the story and back, in a thread that runs over two spreads. */
import assert from "node:assert/strict";
import fs from "node:fs";
import { required, until } from "./editor";
import { User } from "./user";

const user = new User({ programs: { "idml-ls": required("IDML_LS") } });
const FILE = "thread.idms";
const PROLOG = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<?aid style="50" type="snippet" readerVersion="6.0" featureSet="257" product="21.5(64)" ?>
`;

function spread(page: number, links: string): string {
  const corners = ["20 20", "20 120", "280 120", "280 20"];
  const points = corners
    .map(
      (corner) =>
        `<PathPointType Anchor="${corner}" LeftDirection="${corner}" RightDirection="${corner}"/>`,
    )
    .join("");
  return `<Spread Self="s${page}">
<Page Self="p${page}" Name="${page}" GeometricBounds="0 0 140 300"/>
<TextFrame Self="f${page}" ParentStory="story" ItemTransform="1 0 0 1 0 0" ${links}>
<Properties><PathGeometry><GeometryPathType PathOpen="false"><PathPointArray>
${points}
</PathPointArray></GeometryPathType></PathGeometry></Properties>
</TextFrame>
</Spread>`;
}

function paragraph(text: string, font: string): string {
  return `<ParagraphStyleRange><CharacterStyleRange PointSize="16" FontStyle="Book">
<Properties><AppliedFont type="string">${font}</AppliedFont></Properties>
<Content>${text}</Content><Br/>
</CharacterStyleRange></ParagraphStyleRange>`;
}

// Where DejaVu Sans is installed, its words are drawn as glyphs, under text that is not seen.
const STORY = [
  ...["Ferns &amp; palms grow here", "Second", "Third", "Fourth", "Fifth", "Sixth"].map((text) =>
    paragraph(text, "DejaVu Sans"),
  ),
  paragraph("The lamps are lit", "Nowhere Serif"),
].join("\n");

const word = (text: string) => user.inWebview("tspan[data-offset]", text);

user.step("the cursor turns the preview to the page of its text, and marks its line", async () => {
  const spreads = [
    spread(1, 'PreviousTextFrame="n" NextTextFrame="f2"'),
    spread(2, 'PreviousTextFrame="f1" NextTextFrame="n"'),
  ];
  fs.writeFileSync(
    user.path(FILE),
    `${PROLOG}<Document DOMVersion="21.5" Self="d">\n${spreads.join("\n")}\n<Story Self="story">\n${STORY}\n</Story>\n</Document>\n`,
  );
  await user.openWindow({ folder: "." });
  await user.goTo(FILE, "Sec|ond");
  await user.command("IDML: Open Spread Preview");
  await word("Second").waitFor();
  await user.goTo(FILE, "The la|mps");
  await word("lamps").waitFor();
  await until("the line to be marked", async () => {
    const mark = await user.inWebview(".cursor-line path").boundingBox();
    const lamps = await word("lamps").boundingBox();
    return !!mark && !!lamps && Math.abs(mark.y - lamps.y) < lamps.height / 2;
  });
  await user.inWebview("#notice", "Nowhere Serif Book").waitFor();
});

user.step("a click on a word opens the story at that word", async () => {
  await user.goTo(FILE, "Sec|ond");
  await word("palms").click();
  const lines = user.read(FILE).split("\n");
  const line = lines.findIndex((each) => each.includes("palms"));
  const column = (lines[line] ?? "").indexOf("palms") + 1;
  await user.status(RegExp(`Ln ${line + 1}, Col (${column}|${column + 5})\\b`)).waitFor();
});

user.step("a click on the edge of a frame opens the frame", async () => {
  const edge = await user.inWebview('[data-id="f1"] > .edge').boundingBox();
  assert.ok(edge);
  await user.page.mouse.click(edge.x + edge.width / 4, edge.y + edge.height - 2);
  const line = user.read(FILE).split('<TextFrame Self="f1"')[0]?.split("\n").length;
  await user.find(".active-line-number", RegExp(`^${line ?? 0}$`)).waitFor();
});

user.step("a button hides the guides", async () => {
  await user.inWebview(".thread").waitFor({ state: "attached" });
  await user.inWebview("#guides").click();
  await user.inWebview(".guide, .thread").waitFor({ state: "detached" });
  await word("palms").waitFor();
});
