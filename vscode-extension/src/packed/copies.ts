import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { coalesce } from "../coalesce";
import { folderAbove } from "../documents/paths";
import { type Documents, workspacePaths } from "../documents/tracker";
import { notify, runs } from "../messages";
import { runCommand } from "../packing/cli";
import { noteUndoneParts, saveParts, unsavedParts } from "../packing/parts";
import type { Locator } from "../setup/locator";
import { describe, showStatus } from "./status";
import { allCopies, originOf, reserveCopy } from "./storage";
import { hasEdits, type Problem, WorkingCopy } from "./workingCopy";

/** A copy without edits is removed when it has not been used for this long. */
const KEPT = 30 * 24 * 60 * 60 * 1000;

interface Tracked {
  copy: WorkingCopy;
  updateSoon: () => void;
  /** The problem that the user was last told of: auto-save must not repeat the warning. */
  told?: Problem["kind"];
}

/** The working copies that this window uses: updates their files on save, and says how they stand. */
export class WorkingCopies implements vscode.Disposable {
  private readonly tracked = new Map<string, Tracked>();
  private readonly status = vscode.window.createStatusBarItem(
    "file",
    vscode.StatusBarAlignment.Right,
    102,
  );
  private readonly subscriptions: { dispose(): unknown }[] = [this.status];

  constructor(
    private readonly locator: Locator,
    private readonly documents: Documents,
  ) {
    this.status.name = "IDML File";
    const show = coalesce(50, () => this.showStatus());
    this.subscriptions.push(
      noteUndoneParts(),
      documents.onDidFocus(show),
      vscode.workspace.onDidChangeTextDocument(show),
      vscode.workspace.onDidCloseTextDocument(show),
      vscode.workspace.onDidOpenTextDocument(({ uri }) => this.holding(uri)),
      vscode.workspace.onDidSaveTextDocument(({ uri }) => this.holding(uri)?.updateSoon()),
      // One comes back from closing the file in InDesign, or from exporting it anew.
      vscode.window.onDidChangeWindowState(({ focused }) => {
        for (const { copy, updateSoon } of focused ? this.tracked.values() : []) {
          if (copy.problem?.kind === "failed" && unsavedParts(copy.folder).length === 0)
            updateSoon();
          else void copy.refresh();
        }
      }),
    );
    for (const { uri } of vscode.workspace.textDocuments) this.holding(uri);
    this.resume().catch(console.error);
  }

  /** The working copy of a file. It is not `filled` if the file could not be unpacked. */
  async open(file: string): Promise<WorkingCopy> {
    const { copy } = this.track(reserveCopy(file), file);
    await copy.refresh();
    return copy;
  }

  /** Saves the parts of the working copy that holds `uri`, and updates its file. */
  async update(uri: vscode.Uri | undefined, force = false): Promise<void> {
    const tracked = uri && this.holding(uri);
    if (!tracked) {
      notify("info", "Open a .idml file first. To write one from a folder, use Pack to IDML File.");
      return;
    }
    await tracked.copy.update(force);
    tracked.told = undefined;
    this.tell(tracked);
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private holding(uri: vscode.Uri): Tracked | undefined {
    const folder = uri.scheme === "file" && folderAbove(uri.fsPath, (each) => !!originOf(each));
    const file = folder && originOf(folder);
    return file ? this.track(folder, file) : undefined;
  }

  private track(folder: string, file: string): Tracked {
    const known = this.tracked.get(folder);
    if (known) return known;
    const copy = new WorkingCopy(folder, file, {
      run: (title, args) => runCommand(this.locator, title, args),
      hasUnsaved: () => unsavedParts(folder).length > 0,
      save: () => saveParts(folder),
      changed: () => this.showStatus(),
    });
    const tracked: Tracked = {
      copy,
      updateSoon: coalesce(0, () => copy.update().then(() => this.tell(tracked))),
    };
    this.tracked.set(folder, tracked);
    fs.utimesSync(path.dirname(folder), new Date(), new Date());
    this.watch(copy);
    if (copy.filled) void copy.refresh().then(() => this.tell(tracked));
    return tracked;
  }

  /** Watching the folder also makes VS Code reload the parts that are open but out of view. */
  private watch(copy: WorkingCopy): void {
    const refresh = coalesce(300, () => copy.filled && copy.refresh());
    const notice = ({ fsPath }: vscode.Uri) => {
      if (fsPath === copy.file || fsPath.startsWith(copy.folder)) refresh();
    };
    const globs = { [path.dirname(copy.file)]: "*", [path.dirname(copy.folder)]: "**" };
    for (const [folder, glob] of Object.entries(globs)) {
      const pattern = new vscode.RelativePattern(vscode.Uri.file(folder), glob);
      const watcher = vscode.workspace.createFileSystemWatcher(pattern);
      for (const on of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) on(notice);
      this.subscriptions.push(watcher);
    }
  }

  /** Takes up the edits that an earlier window left for this workspace's files, and clears old copies. */
  private async resume(): Promise<void> {
    for (const folder of allCopies()) {
      const [parent, file = ""] = [path.dirname(folder), originOf(folder)];
      const ours = folderAbove(file, (each) => workspacePaths().includes(each));
      const old = () => Date.now() - fs.statSync(parent).mtimeMs > KEPT;
      if (!ours && !old()) continue;
      if (await hasEdits(folder)) {
        if (ours) this.track(folder, file);
      } else if (old()) {
        await fs.promises.rm(parent, { recursive: true, force: true });
      }
    }
  }

  /** For the document in hand, or else for any whose edits are waiting. */
  private showStatus(): void {
    const copies = [...this.tracked.values()]
      .map(({ copy }) => copy)
      .filter(({ filled, problem, file }) => filled && (problem ?? fs.existsSync(file)));
    const current = copies.find(({ folder }) => folder === this.documents.current?.root);
    showStatus(this.status, current ?? copies.find(({ problem }) => problem));
  }

  private tell(tracked: Tracked): void {
    const { copy, told } = tracked;
    const { problem } = copy;
    tracked.told = problem?.kind;
    if (!problem || problem.kind === told || !copy.filled) return;
    const uri = vscode.Uri.file(copy.folder);
    const update = () => this.update(uri);
    const overwrite = () => copy.giveUpFile().then(update);
    const saveCopy = { "Save a Copy…": runs("idml.pack", uri) };
    const discard = { "Discard Edits…": () => confirmDiscard(copy) };
    const actions = {
      pending: { Update: update, ...discard },
      errors: {
        "Show Problems": runs("workbench.actions.view.problems"),
        "Update Anyway": () => this.update(uri, true),
        ...discard,
      },
      changed: { ...saveCopy, Overwrite: overwrite, ...discard },
      missing: { ...saveCopy, "Write It Again": overwrite, ...discard },
      failed: { "Try Again": update, ...saveCopy, ...discard },
    };
    notify("warning", describe(copy, problem), actions[problem.kind]);
  }
}

async function confirmDiscard(copy: WorkingCopy): Promise<void> {
  const question = `Discard the edits that ${copy.name} does not hold?`;
  const options = { modal: true, detail: "This cannot be undone." };
  if (await vscode.window.showWarningMessage(question, options, "Discard")) await copy.discard();
}
