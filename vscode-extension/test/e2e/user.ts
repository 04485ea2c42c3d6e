import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Locator, Page } from "playwright-core";
import { scratch } from "../scratch";
import { type Editor, EXAMPLES, type Options, SETTINGS, startEditor, until } from "./editor";

const SCREENSHOTS = "out/screenshots";

function succeeds(action: Promise<unknown>): Promise<boolean> {
  return action.then(
    () => true,
    () => false,
  );
}

/** What a user does and sees in the workbench. Paths start at `folder`. */
export class User {
  readonly folder = scratch();
  editor!: Editor;
  private failed = false;

  /** Starts an editor for the tests of the enclosing file or suite. */
  constructor(options: Options) {
    before(async () => (this.editor = await startEditor(options)));
    after(() => this.editor.stop());
  }

  /** A test that builds on those before it, and leaves a screenshot. */
  step(name: string, body: () => Promise<void>): void {
    test(name, async (context) => {
      if (this.failed) {
        context.skip("an earlier step failed");
        return;
      }
      try {
        await body();
      } catch (error) {
        this.failed = true;
        context.diagnostic(this.editor.log().split("\n").slice(-20).join("\n"));
        throw error;
      } finally {
        await this.page.screenshot({ path: `${SCREENSHOTS}/${name.replace(/\W+/g, "-")}.png` });
      }
    });
  }

  get page(): Page {
    return this.editor.page;
  }

  path(file: string): string {
    return path.resolve(this.folder, file);
  }

  read(file: string): string {
    return fs.readFileSync(this.path(file), "utf8");
  }

  copyExample(name: string, to: string): void {
    fs.cpSync(path.join(EXAMPLES, name), this.path(to), { recursive: true });
  }

  /** Opens a window on a folder, a file or both, as `code FOLDER FILE` does. */
  async openWindow({ folder, file }: { folder?: string; file?: string }): Promise<void> {
    const { url } = this.editor;
    const query = new URLSearchParams(folder ? { folder: this.path(folder) } : { ew: "true" });
    if (file) {
      const remote = `vscode-remote://${new URL(url).host}${pathToFileURL(this.path(file)).pathname}`;
      query.set("payload", JSON.stringify([["openFile", remote]]));
    }
    await this.page.goto(`${url}/?${query.toString()}`);
    await this.find(".monaco-workbench .statusbar-item").waitFor();
    // The workbench takes clicks before it has read the extensions' manifests.
    await this.offered(">IDML: Show Log", "IDML: Show Log");
    await this.press("Escape");
  }

  /** Replaces the settings in VS Code's own editor: it can miss a change made from outside. */
  async configure(settings: object): Promise<void> {
    const title = randomUUID();
    await this.command("Preferences: Open User Settings (JSON)");
    await this.focused("settings.json");
    await this.press("Control+a");
    await this.page.keyboard.insertText(
      JSON.stringify({ ...SETTINGS, ...settings, "window.title": title }),
    );
    await this.find(".tab.active.dirty").waitFor();
    await this.save();
    await until("the settings to be read", async () => (await this.page.title()).includes(title));
    await this.tab("settings.json").click({ button: "middle" });
    await this.tab("settings.json").waitFor({ state: "hidden" });
  }

  private async focused(name: string): Promise<void> {
    await this.find(
      `.editor-group-container.active .monaco-editor.focused[data-uri$="/${name}"]`,
    ).waitFor();
  }

  find(selector: string, hasText?: string | RegExp): Locator {
    return this.page.locator(selector, { hasText }).filter({ visible: true }).first();
  }

  line(text: string | RegExp): Locator {
    return this.find(".editor-group-container.active .view-line", text);
  }

  tab(name: string): Locator {
    return this.find(".editor-group-container.active .tab.active", name);
  }

  status(text: string | RegExp): Locator {
    return this.find(".statusbar-item", text);
  }

  packageRow(text: string | RegExp): Locator {
    return this.find(".sidebar .customview-tree .monaco-list-row", text);
  }

  suggestion(text: string): Locator {
    return this.find(".suggest-widget.visible .monaco-list-row", text);
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text);
  }

  /** Repeats an action that VS Code drops when it comes too early, until `result` shows. */
  async insist(action: () => Promise<unknown>, result: Locator): Promise<void> {
    await until(result.toString(), async () => {
      await action();
      return succeeds(result.waitFor({ timeout: 5000 }));
    });
  }

  /** Types into the quick input, and waits for a row that has `label`. */
  private async offered(text: string, label: string): Promise<Locator> {
    const row = this.find(".quick-input-list .monaco-list-row", label);
    const input = this.page.locator(".quick-input-box input");
    await this.insist(async () => {
      // The palette lists the commands that there were when it opened.
      if (await input.isVisible()) await this.press("Escape");
      await this.insist(() => this.press("F1"), input);
      // It closes if an editor that is still opening takes the focus.
      await succeeds(input.fill(text, { timeout: 5000 }));
    }, row);
    return row;
  }

  async pick(text: string, label: string): Promise<void> {
    // The quick input closes if anything else takes the focus meanwhile.
    await until(`a click on ${label}`, async () => {
      const row = await this.offered(text, label);
      return succeeds(row.click({ timeout: 20_000 }));
    });
  }

  command(title: string): Promise<void> {
    return this.pick(`>${title}`, title);
  }

  /** Opens a file with the cursor at the `|` in `place`, as the file is on the disk. */
  async goTo(file: string, place = "|"): Promise<void> {
    const text = this.read(file);
    const start = text.indexOf(place.replace("|", ""));
    if (start < 0) throw new Error(`${file} has no ${place}`);
    const lines = text.slice(0, start + place.indexOf("|")).split("\n");
    const name = path.basename(file);
    await this.pick(`${this.path(file)}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`, name);
    await this.focused(name);
    await this.status(`Ln ${lines.length},`).waitFor();
  }

  /** Opens a .idml file. Until the extension is active, a new window may take it for binary. */
  async openPacked(file: string): Promise<void> {
    const log = this.find(".panel .output-view");
    await this.insist(() => this.command("IDML: Show Log"), log);
    await this.command("View: Toggle Panel Visibility");
    await log.waitFor({ state: "hidden" });
    await this.pick(this.path(file), path.basename(file));
    await this.tab(path.basename(file)).waitFor();
  }

  /** Types over the `length` characters that follow the cursor. */
  async overtype(length: number, text: string): Promise<void> {
    await this.press(...Array<string>(length).fill("Shift+ArrowRight"));
    await this.type(text);
  }

  async save(): Promise<void> {
    await this.press("Control+s");
    await this.find(".editor-group-container.active .tab.active:not(.dirty)").waitFor();
  }

  async revert(): Promise<void> {
    await this.command("File: Revert File");
    await this.find(".editor-group-container.active .tab.active:not(.dirty)").waitFor();
  }

  /** Waits until the status bar counts this many errors. */
  async errors(count: number): Promise<void> {
    await this.status(RegExp(`^\\s*${count}\\s`))
      .and(this.page.locator('[id="status.problems"]'))
      .waitFor();
  }

  /** Clicks in a context menu or a list of fixes, which ignore a mouse that has only just come. */
  async choose(item: Locator): Promise<void> {
    await item.waitFor();
    await until("the menu to close", async () => {
      if (!(await item.isVisible())) return true;
      const box = await item.boundingBox({ timeout: 5000 }).catch(() => null);
      if (!box) return false;
      await this.page.mouse.move(box.x + 40, box.y + box.height / 2, { steps: 3 });
      await this.page.mouse.click(box.x + 40, box.y + box.height / 2, { delay: 150 });
      return succeeds(item.waitFor({ state: "hidden", timeout: 3000 }));
    });
  }

  /** Picks an entry of the context menu that `open` brings up. */
  async contextMenu(open: () => Promise<void>, entry: string): Promise<void> {
    const item = this.find(".monaco-menu .action-item", entry);
    await this.insist(async () => {
      if (await this.find(".monaco-menu").isVisible()) await this.press("Escape");
      await open();
    }, item);
    await this.choose(item);
  }

  async explorerMenu(name: string, entry: string): Promise<void> {
    const row = this.find(`.explorer-folders-view .monaco-list-row[aria-label="${name}"]`);
    await this.contextMenu(async () => {
      await this.press("Escape");
      await row.click({ button: "right" });
    }, entry);
  }

  /** Finds a notification in the list of them all: a toast may fade, or be left out of a burst. */
  async notification(text: string | RegExp): Promise<Locator> {
    const row = this.find(".notifications-center .monaco-list-row", text);
    await this.insist(() => this.command("Notifications: Show Notifications"), row);
    return row;
  }

  async clearNotifications(): Promise<void> {
    await this.command("Notifications: Clear All Notifications");
  }

  /** Finds something in the webview of ours that is in view. */
  inWebview(selector: string, hasText?: string | RegExp): Locator {
    const outer = this.find('iframe.webview.ready[src*="extensionId=idml-ls"]').contentFrame();
    return outer.frameLocator("#active-frame").locator(selector, { hasText }).first();
  }
}
