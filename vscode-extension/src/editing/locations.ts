import * as vscode from "vscode";
import type * as lsp from "vscode-languageclient";

function toPosition({ line, character }: lsp.Position): vscode.Position {
  return new vscode.Position(line, character);
}

export function toLocation({ uri, range }: lsp.Location): vscode.Location {
  return new vscode.Location(
    vscode.Uri.parse(uri),
    new vscode.Range(toPosition(range.start), toPosition(range.end)),
  );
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
