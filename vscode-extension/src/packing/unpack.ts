import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { notify, runs } from "../messages";
import type { Locator } from "../setup/locator";
import { reportFailure, runCommand } from "./cli";
import { filtersOf, IDML, type PackageKind } from "./kinds";

/** Unpacks a file to a folder beside it, and opens its first part. */
export async function unpack(locator: Locator, kind: PackageKind, uri?: vscode.Uri): Promise<void> {
  const file = (uri ?? (await chooseFile(kind)))?.fsPath;
  if (!file) return;
  const target = await chooseTarget(kind, file);
  if (!target) return;
  const name = path.basename(file);
  const args = ["unpack", file, target.folder, ...(target.force ? ["--force"] : [])];
  const outcome = await runCommand(locator, `Unpacking ${name}`, args);
  if (!outcome) return;
  if (outcome.status !== 0) {
    reportFailure(`unpack ${name}`, outcome);
    return;
  }
  const first = firstPart(kind, target.folder);
  await vscode.window.showTextDocument(first);
  notify("info", `Unpacked ${name} to the folder ${path.basename(target.folder)}.`, {
    ...(kind === IDML ? { "Open Preview": runs("idml.showPreview", first) } : {}),
    // Such as files that were left out, or kept from before.
    ...(outcome.stderr.trim() ? { "Show Notes": runs("idml.showLog") } : {}),
  });
}

function firstPart(kind: PackageKind, folder: string): vscode.Uri {
  return vscode.Uri.file(path.join(folder, kind.first));
}

async function chooseFile(kind: PackageKind): Promise<vscode.Uri | undefined> {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  if (
    input instanceof vscode.TabInputCustom &&
    kind.endings.includes(path.extname(input.uri.path).slice(1).toLowerCase())
  )
    return input.uri;
  const filters = filtersOf(kind);
  return (await vscode.window.showOpenDialog({ filters, openLabel: "Unpack" }))?.[0];
}

async function chooseTarget(
  kind: PackageKind,
  file: string,
): Promise<{ folder: string; force?: boolean } | undefined> {
  const { dir, name, base } = path.parse(file);
  const folder = path.join(dir, name);
  if (isFree(folder)) return { folder };
  let number = 2;
  while (!isFree(`${folder}-${number}`)) number++;
  const beside = `Unpack to ${name}-${number}`;
  // Only a package is offered for replacing: any other folder has just the name in common.
  const choices = fs.existsSync(path.join(folder, kind.marker))
    ? [beside, "Open It", "Replace"]
    : [beside];
  const detail =
    choices.length > 1
      ? `Replacing its files with those of ${base} loses the edits that were not packed.`
      : undefined;
  const choice = await vscode.window.showWarningMessage(
    `${name} already exists.`,
    { modal: true, detail },
    ...choices,
  );
  if (choice === beside) return { folder: `${folder}-${number}` };
  if (choice === "Open It") await vscode.window.showTextDocument(firstPart(kind, folder));
  return choice === "Replace" ? { folder, force: true } : undefined;
}

function isFree(folder: string): boolean {
  const stats = fs.statSync(folder, { throwIfNoEntry: false });
  return !stats || (stats.isDirectory() && fs.readdirSync(folder).length === 0);
}
