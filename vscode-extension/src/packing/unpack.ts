import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { DESIGNMAP } from "../documents/paths";
import { designmapOf } from "../documents/tracker";
import { notify, runs } from "../messages";
import type { Locator } from "../setup/locator";
import { reportFailure, runCommand } from "./cli";

/** Unpacks a `.idml` file to a folder beside it, and opens the designmap. */
export async function unpack(locator: Locator, uri?: vscode.Uri): Promise<void> {
  const file = (uri ?? (await chooseFile()))?.fsPath;
  if (!file) return;
  const target = await chooseTarget(file);
  if (!target) return;
  const name = path.basename(file);
  const args = ["unpack", file, target.folder, ...(target.force ? ["--force"] : [])];
  const outcome = await runCommand(locator, `Unpacking ${name}`, args);
  if (!outcome) return;
  if (outcome.status !== 0) {
    reportFailure(`unpack ${name}`, outcome);
    return;
  }
  await vscode.window.showTextDocument(designmapOf(target.folder));
  notify("info", `Unpacked ${name} to the folder ${path.basename(target.folder)}.`, {
    "Open Preview": runs("idml.showPreview", designmapOf(target.folder)),
    // Such as files that were left out, or kept from before.
    ...(outcome.stderr.trim() ? { "Show Notes": runs("idml.showLog") } : {}),
  });
}

async function chooseFile(): Promise<vscode.Uri | undefined> {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  if (input instanceof vscode.TabInputCustom && /\.idml$/i.test(input.uri.path)) return input.uri;
  const filters = { "IDML documents": ["idml", "IDML"] };
  return (await vscode.window.showOpenDialog({ filters, openLabel: "Unpack" }))?.[0];
}

async function chooseTarget(
  file: string,
): Promise<{ folder: string; force?: boolean } | undefined> {
  const { dir, name, base } = path.parse(file);
  const folder = path.join(dir, name);
  if (isFree(folder)) return { folder };
  let number = 2;
  while (!isFree(`${folder}-${number}`)) number++;
  const beside = `Unpack to ${name}-${number}`;
  // Only a package is offered for replacing: any other folder has just the name in common.
  const choices = fs.existsSync(path.join(folder, DESIGNMAP))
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
  if (choice === "Open It") await vscode.window.showTextDocument(designmapOf(folder));
  return choice === "Replace" ? { folder, force: true } : undefined;
}

function isFree(folder: string): boolean {
  const stats = fs.statSync(folder, { throwIfNoEntry: false });
  return !stats || (stats.isDirectory() && fs.readdirSync(folder).length === 0);
}
