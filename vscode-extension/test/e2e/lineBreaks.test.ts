/** U+2028 is InDesign's forced line break. VS Code takes it for a fault, and offers to remove it. */
import assert from "node:assert/strict";
import { describe } from "node:test";
import { write } from "../scratch";
import { required, until } from "./editor";
import { User } from "./user";

const programs = { "idml-ls": required("IDML_LS") };
const STORY = "brochure/Stories/Story_badge.xml";
const prompt = (user: User) => user.find(".monaco-dialog-box", "unusual line terminators");

/** VS Code looks again after each edit. Its prompt is modal, and would stop the save. */
async function editUnprompted(user: User, file: string): Promise<void> {
  await user.status(/IDML.*ready/).waitFor();
  assert.ok(!(await prompt(user).isVisible()));
  const before = user.read(file);
  await user.goTo(file, "<Content>|");
  await user.type("Z");
  await user.line(">Z").waitFor();
  await user.save();
  assert.ok(!(await prompt(user).isVisible()));
  assert.ok(before.includes("\u2028"));
  assert.equal(user.read(file), before.replace("<Content>", "<Content>Z"));
}

describe("with no setting made", () => {
  const user = new User({ programs });

  user.step("U+2028 is kept in a part that is opened", async () => {
    user.copyExample("brochure", "brochure");
    await user.openWindow({ folder: "." });
    await editUnprompted(user, STORY);
  });

  user.step("U+2028 is kept in ICML", async () => {
    write(user.folder, {
      "copy.icml": "<Document>\n<Content>one\u2028two</Content>\n</Document>\n",
    });
    await editUnprompted(user, "copy.icml");
  });

  user.step("U+2028 is kept for a user who wants the prompt elsewhere", async () => {
    await user.configure({ "editor.unusualLineTerminators": "prompt" });
    write(user.folder, { "style.css": "/* one\u2028two */\n" });
    await user.pick(user.path("style.css"), "style.css");
    await prompt(user).getByRole("button", { name: "Ignore" }).click();
    await editUnprompted(user, STORY);
  });

  user.step("U+2028 is kept in a part that opens with the workspace's next window", async () => {
    await user.configure({});
    await user.openWindow({ folder: ".", file: STORY });
    await editUnprompted(user, STORY);
  });
});

describe("after the offer of a user setting is taken", () => {
  const user = new User({ programs });

  user.step("U+2028 is kept in a part that opens with a workspace's first window", async () => {
    user.copyExample("brochure", "brochure");
    await user.openWindow({ folder: "." });
    await editUnprompted(user, STORY);
    const offer = await user.notification("forced line breaks");
    await offer.getByRole("button", { name: "Always Keep Them" }).click();
    await until("the setting", () => user.editor.settings().includes("unusualLineTerminators"));
    await user.openWindow({ folder: "brochure", file: STORY });
    await editUnprompted(user, STORY);
  });
});
