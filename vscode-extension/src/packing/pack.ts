import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { coalesce } from "../coalesce";
import { DESIGNMAP, packageAbove } from "../documents/paths";
import { partAt } from "../documents/tracker";
import { notify, runs } from "../messages";
import type { Locator } from "../setup/locator";
import { reportFailure, runCommand } from "./cli";

/** The exit status of `idml-ls pack` for a package with errors. */
const REFUSED = 1;

/** Packs folders to `.idml` files, when asked and on save. */
export class Packer {
  /** The file that the user chose for each folder, so that they are asked once. */
  private readonly targets = new Map<string, string>();
  private readonly onSave = new Map<string, () => void>();
  /** The folders whose last packing on save was refused: auto-save must not repeat the warning. */
  private readonly refused = new Set<string>();
  /** Runs take turns: packing by hand saves parts, which may start a packing on save. */
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly locator: Locator) {}

  /** Packs the package that holds `uri`. */
  async pack(uri: vscode.Uri | undefined): Promise<void> {
    const folder = uri && packageAbove(uri.fsPath);
    if (!folder) {
      const what = uri
        ? `${path.basename(uri.fsPath)} is in no IDML package`
        : "No IDML package is open";
      notify("error", `${what}. Pack a folder that holds ${DESIGNMAP}.`);
      return;
    }
    const file = this.targets.get(folder) ?? (await chooseTarget(folder));
    if (!file) return;
    this.targets.set(folder, file);
    await this.packAndTell(folder, file);
  }

  saved({ uri }: vscode.TextDocument): void {
    if (!vscode.workspace.getConfiguration("idml", uri).get("packOnSave")) return;
    const folder = partAt(uri)?.root;
    if (folder === undefined || folder === uri.fsPath) return;
    const request = this.onSave.get(folder) ?? coalesce(200, () => this.packQuietly(folder));
    this.onSave.set(folder, request);
    request();
  }

  private async packAndTell(folder: string, file: string, ...flags: string[]): Promise<void> {
    if (!(await saveParts(folder))) return;
    const status = await this.run(folder, file, flags);
    if (status === 0) {
      notify("info", `Packed ${path.basename(folder)} to ${file}.`);
    } else if (status === REFUSED) {
      warnOfErrors(folder, { "Pack Anyway": () => this.packAndTell(folder, file, "--force") });
    }
  }

  private async packQuietly(folder: string): Promise<void> {
    const file = besideFolder(folder);
    const status = await this.run(folder, file, []);
    if (status === 0) {
      this.refused.delete(folder);
      vscode.window.setStatusBarMessage(`$(package) Packed ${path.basename(file)}`, 5000);
    } else if (status === REFUSED && !this.refused.has(folder)) {
      this.refused.add(folder);
      warnOfErrors(folder);
    }
  }

  private async run(
    folder: string,
    file: string,
    flags: string[],
  ): Promise<number | null | undefined> {
    const name = path.basename(folder);
    const args = ["pack", folder, file, ...flags];
    const running = this.last.then(() => runCommand(this.locator, `Packing ${name}`, args));
    this.last = running.catch(() => undefined);
    const outcome = await running;
    if (outcome && outcome.status !== 0 && outcome.status !== REFUSED)
      reportFailure(`pack ${name}`, outcome);
    return outcome?.status;
  }
}

function besideFolder(folder: string): string {
  return `${folder}.idml`;
}

/** The file beside the folder is often the export that it came from, so replacing it needs a yes. */
async function chooseTarget(folder: string): Promise<string | undefined> {
  const file = besideFolder(folder);
  if (!fs.existsSync(file)) return file;
  const question = `${path.basename(file)} already exists. Replace it?`;
  const choice = await vscode.window.showWarningMessage(
    question,
    { modal: true },
    "Replace",
    "Save As…",
  );
  if (choice !== "Save As…") return choice && file;
  const defaultUri = vscode.Uri.file(`${folder}-edited.idml`);
  return (
    await vscode.window.showSaveDialog({ defaultUri, filters: { "IDML documents": ["idml"] } })
  )?.fsPath;
}

/** `pack` reads the disk, and the user means what they see. */
async function saveParts(folder: string): Promise<boolean> {
  const unsaved = vscode.workspace.textDocuments.filter(
    ({ isDirty, uri }) => isDirty && partAt(uri)?.root === folder,
  );
  await Promise.all(unsaved.map((document) => document.save()));
  const left = unsaved.find(({ isDirty }) => isDirty);
  if (left) notify("error", `Not packed: ${path.basename(left.fileName)} could not be saved.`);
  return !left;
}

function warnOfErrors(folder: string, actions = {}): void {
  notify("warning", `${path.basename(folder)} has errors, so it was not packed.`, {
    "Show Problems": runs("workbench.actions.view.problems"),
    ...actions,
  });
}
