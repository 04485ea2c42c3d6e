/** Finding the server and the package, where either is not in the usual place. */
import assert from "node:assert/strict";
import fs from "node:fs";
import { describe } from "node:test";
import { write } from "../scratch";
import { required } from "./editor";
import { User } from "./user";

const STORY = "brochure/Stories/Story_welcome.xml";

describe("with no Python and no server on the PATH", () => {
  const user = new User({ programs: {} });

  user.step("the message says what to install", async () => {
    user.copyExample("brochure-with-mistakes", "brochure");
    await user.openWindow({ folder: "brochure" });
    await user.status("IDML: stopped").waitFor();
    await user.notification(/needs Python 3\.10 or later.*Install Python/);
  });

  user.step("a setting that names nothing is reported", async () => {
    await user.configure({ "idml.server.path": user.path("absent") });
    await user.notification(/absent does not exist\. Correct the setting/);
  });

  user.step("a server that keeps dying is given up, with a message", async () => {
    write(user.folder, { dying: '#!/bin/sh\n[ "$1" = --version ] && echo idml-ls 0.0.1\n' });
    await user.configure({ "idml.server.path": user.path("dying") });
    await user.notification("ended 5 times");
    await user.status("IDML: stopped").waitFor();
  });

  user.step("the setting names the server", async () => {
    await user.configure({ "idml.server.path": required("IDML_LS") });
    await user.status("IDML 21.5: ready").waitFor();
  });

  user.step("a workspace inside a package is served", async () => {
    await user.openWindow({ folder: "brochure/Stories" });
    await user.goTo(STORY);
    await user.find(".squiggly-error").waitFor();
  });

  user.step("a file opened alone finds its package", async () => {
    await user.openWindow({ file: STORY });
    await user.find(".squiggly-error").waitFor();
    await user.goTo(STORY, "Headings%3a|H1");
    await user.press("F12");
    await user.tab("Styles.xml").waitFor();
  });

  user.step("the walkthrough opens the example and its preview", async () => {
    await user.command("View: Close All Editors");
    await user.command("Welcome: Open Walkthrough");
    await user.find(".quick-input-list .monaco-list-row", "Get started with IDML").click();
    await user.find(".getting-started-step .monaco-button", "Open the Example").click();
    await user.tab("designmap.xml").waitFor();
    await user.find(".markers-panel .monaco-list-row", "Did you mean").waitFor();
    await user.find(".getting-started-step", "Watch the page").click();
    await user.find(".getting-started-step .monaco-button", "Open Spread Preview").click();
    await user.inWebview("#sheet svg").waitFor();
  });

  user.step("the preview follows the editor to another package, spread and story", async () => {
    await user.find(".tab", "designmap.xml").click();
    await user.goTo("brochure/Spreads/Spread_welcome.xml");
    await user.find(".tab", "Preview brochure").waitFor();
    await user.goTo("brochure/Spreads/Spread_visit.xml");
    await user.inWebview("#sheet text", "The Palm House").waitFor();
    await user.goTo("brochure/Stories/Story_badge.xml", "<Content>|");
    await user.inWebview("#sheet text", "Free entry").waitFor();
    await user.inWebview(".highlight path").waitFor();
  });
});

describe("in an untrusted workspace", () => {
  const user = new User({ programs: { "idml-ls": required("IDML_LS") }, restricted: true });

  user.step("the workspace's own server is not run", async () => {
    user.copyExample("brochure-with-mistakes", "brochure");
    write(user.folder, {
      "own-server": `#!/bin/sh\n: > "${user.path("was-run")}"\nexec "${required("IDML_LS")}" "$@"\n`,
      ".vscode/settings.json": JSON.stringify({ "idml.server.path": user.path("own-server") }),
    });
    await user.openWindow({ folder: ".", file: STORY });
    await user.status("Restricted Mode").waitFor();
    await user.find(".squiggly-error").waitFor();
    assert.ok(!fs.existsSync(user.path("was-run")));
  });
});
