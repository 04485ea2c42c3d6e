import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as vscode from "vscode";
import { designmapOf } from "./documents/tracker";

/** Opens a fresh copy of the example, beside the walkthrough that leads here. */
export async function openExample(context: vscode.ExtensionContext): Promise<void> {
  const folder = path.join(
    await fs.promises.mkdtemp(path.join(os.tmpdir(), "idml-example-")),
    "example",
  );
  await fs.promises.cp(context.asAbsolutePath(path.join("dist", "example")), folder, {
    recursive: true,
  });
  const occupied =
    vscode.window.tabGroups.activeTabGroup.tabs.length > 0 && !vscode.window.activeTextEditor;
  const viewColumn = occupied ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
  await vscode.window.showTextDocument(designmapOf(folder), { viewColumn, preview: false });
  await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
}
