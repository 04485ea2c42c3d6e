import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { coalesce } from "../coalesce";
import { partAt } from "../documents/tracker";
import { notify, runs } from "../messages";
import { originOf } from "../packed/storage";
import type { Locator } from "../setup/locator";
import { type Outcome, REFUSED } from "../setup/process";
import { reportFailure, runCommand } from "./cli";
import { filtersOf, type PackageKind } from "./kinds";
import { saveParts } from "./parts";

/** The arguments that name the file to write. With none, `pack` writes beside the folder. */
type Target = [] | [file: string];

/** Packs folders to files, when asked and on save. */
export class Packer {
  /** The file that the user chose for each folder, so that they are asked once. */
  private readonly targets = new Map<string, Target>();
  private readonly onSave = new Map<string, () => void>();
  /** The folders whose last packing on save was refused: auto-save must not repeat the warning. */
  private readonly refused = new Set<string>();
  /** Runs take turns: packing by hand saves parts, which may start a packing on save. */
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly locator: Locator) {}

  /** Packs the package that holds `uri`. */
  async pack(kind: PackageKind, uri: vscode.Uri | undefined): Promise<void> {
    const folder = uri && kind.above(uri.fsPath);
    if (!folder) {
      const what = uri
        ? `${path.basename(uri.fsPath)} is in no ${kind.title} package`
        : `No ${kind.title} package is open`;
      notify("error", `${what}. Pack a folder that holds ${kind.marker}.`);
      return;
    }
    const origin = originOf(folder);
    if (origin) {
      // A working copy has its file already, so this is a second one.
      const file = await chooseOtherFile(kind, origin);
      if (file) await this.packAndTell(folder, [file]);
      return;
    }
    const target = this.targets.get(folder) ?? (await chooseTarget(kind, folder));
    if (!target) return;
    this.targets.set(folder, target);
    await this.packAndTell(folder, target);
  }

  saved({ uri }: vscode.TextDocument): void {
    if (!vscode.workspace.getConfiguration("idml", uri).get("packOnSave")) return;
    const folder = partAt(uri)?.root;
    if (folder === undefined || folder === uri.fsPath || originOf(folder)) return;
    const request = this.onSave.get(folder) ?? coalesce(200, () => this.packQuietly(folder));
    this.onSave.set(folder, request);
    request();
  }

  private async packAndTell(folder: string, args: string[]): Promise<void> {
    if (!(await saveParts(folder))) return;
    const outcome = await this.run(folder, args);
    if (outcome?.status === 0) {
      notify("info", `Packed ${path.basename(folder)} to ${writtenFile(outcome)}.`);
    } else if (outcome?.status === REFUSED) {
      warnOfErrors(folder, { "Pack Anyway": () => this.packAndTell(folder, [...args, "--force"]) });
    }
  }

  private async packQuietly(folder: string): Promise<void> {
    const outcome = await this.run(folder, []);
    if (outcome?.status === 0) {
      this.refused.delete(folder);
      const name = path.basename(writtenFile(outcome));
      vscode.window.setStatusBarMessage(`$(package) Packed ${name}`, 5000);
    } else if (outcome?.status === REFUSED && !this.refused.has(folder)) {
      this.refused.add(folder);
      warnOfErrors(folder);
    }
  }

  private async run(folder: string, args: string[]): Promise<Outcome | undefined> {
    const name = path.basename(folder);
    const running = this.last.then(() =>
      runCommand(this.locator, `Packing ${name}`, ["pack", folder, ...args]),
    );
    this.last = running.catch(() => undefined);
    const outcome = await running;
    if (outcome && outcome.status !== 0 && outcome.status !== REFUSED)
      reportFailure(`pack ${name}`, outcome);
    return outcome;
  }
}

/** Only `pack` knows which of a format's endings fits the package. */
function writtenFile({ stdout }: Outcome): string {
  return /^Packed .*? into (.*)/m.exec(stdout)?.[1] ?? "a file";
}

/** The file beside the folder is often the export that it came from, so replacing it needs a yes. */
async function chooseTarget(kind: PackageKind, folder: string): Promise<Target | undefined> {
  const existing = kind.endings.map((ending) => `${folder}.${ending}`).filter(fs.existsSync);
  const [file] = existing;
  if (!file) return [];
  const names = existing.map((each) => path.basename(each)).join(" or ");
  const choice = await vscode.window.showWarningMessage(
    `${names} already exists. Replace it?`,
    { modal: true },
    "Replace",
    "Save As…",
  );
  if (choice !== "Save As…") return choice && [];
  const chosen = await chooseOtherFile(kind, file);
  return chosen === undefined ? undefined : [chosen];
}

/** Asks where to write an edited form of `file`. */
async function chooseOtherFile(kind: PackageKind, file: string): Promise<string | undefined> {
  const { dir, name, ext } = path.parse(file);
  const defaultUri = vscode.Uri.file(path.join(dir, `${name}-edited${ext}`));
  return (await vscode.window.showSaveDialog({ defaultUri, filters: filtersOf(kind) }))?.fsPath;
}

function warnOfErrors(folder: string, actions = {}): void {
  notify("warning", `${path.basename(folder)} has errors, so it was not packed.`, {
    "Show Problems": runs("workbench.actions.view.problems"),
    ...actions,
  });
}
