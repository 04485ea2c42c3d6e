import path from "node:path";
import * as vscode from "vscode";
import { notify } from "../messages";

const emptiedByUndo = new WeakSet<vscode.TextDocument>();

/** When a refactoring that made a part is undone, VS Code may take back its text but not its file. */
export function noteUndoneParts(): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, reason, contentChanges }) => {
    if (contentChanges.length === 0) return;
    const undone = reason === vscode.TextDocumentChangeReason.Undo && document.getText() === "";
    if (undone) emptiedByUndo.add(document);
    else emptiedByUndo.delete(document);
  });
}

function openParts(root: string): vscode.TextDocument[] {
  return vscode.workspace.textDocuments.filter(
    ({ uri }) => uri.scheme === "file" && (uri.fsPath + path.sep).startsWith(root + path.sep),
  );
}

export function unsavedParts(root: string): vscode.TextDocument[] {
  return openParts(root).filter(({ isDirty }) => isDirty);
}

/** `pack` reads the disk, and the user means what they see. */
export async function saveParts(root: string): Promise<boolean> {
  const undone = openParts(root).filter((document) => emptiedByUndo.delete(document));
  const unsaved = unsavedParts(root);
  await Promise.all(unsaved.map((document) => document.save()));
  const left = unsaved.find(({ isDirty }) => isDirty);
  if (left) notify("error", `${path.basename(left.fileName)} could not be saved.`);
  const removal = new vscode.WorkspaceEdit();
  for (const { uri } of undone) removal.deleteFile(uri, { ignoreIfNotExists: true });
  if (undone.length > 0) await vscode.workspace.applyEdit(removal);
  return !left;
}
