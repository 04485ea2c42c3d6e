import * as vscode from "vscode";
import type * as lsp from "vscode-languageclient";
import type { Documents } from "../documents/tracker";

function toPosition({ line, character }: lsp.Position): vscode.Position {
  return new vscode.Position(line, character);
}

export function toLocation({ uri, range }: lsp.Location): vscode.Location {
  return new vscode.Location(
    vscode.Uri.parse(uri),
    new vscode.Range(toPosition(range.start), toPosition(range.end)),
  );
}

/** Opens a place in the XML without covering a page that is in view, such as the preview. */
export async function showXml(
  location: lsp.Location,
  documents: Documents,
  options: vscode.TextDocumentShowOptions = {},
): Promise<void> {
  const { uri, range } = toLocation(location);
  const viewColumn = documents.visibleColumn ?? freeColumn();
  await vscode.window.showTextDocument(uri, { selection: range, viewColumn, ...options });
}

function freeColumn(): vscode.ViewColumn {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  const free = [activeTabGroup, ...all].find(({ activeTab }) => {
    const input = activeTab?.input;
    return !(input instanceof vscode.TabInputCustom || input instanceof vscode.TabInputWebview);
  });
  return free?.viewColumn ?? vscode.ViewColumn.Beside;
}

/** The command of a code lens. VS Code's own takes its own classes, which a server cannot send. */
export function showReferences(
  uri: string,
  position: lsp.Position,
  locations: lsp.Location[],
): Thenable<unknown> {
  const args = [vscode.Uri.parse(uri), toPosition(position), locations.map(toLocation)];
  return vscode.commands.executeCommand("editor.action.showReferences", ...args);
}
