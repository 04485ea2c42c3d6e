/** A general XML formatter changes the spaces in a story's text, and so the printed page. */
import * as vscode from "vscode";
import type { Documents, Part } from "../documents/tracker";
import { notify } from "../messages";
import type { Server } from "../server/server";

const MUTED = "formatterWarningMuted";

/**
 * VS Code asks which formatter to use only where there are two. While the server is away, this one
 * holds its place, so that another extension's is never the only one for a part.
 */
export function holdFormatterPlace(server: Server, documents: Documents): vscode.Disposable {
  let standIn: vscode.Disposable | undefined;
  const provider = {
    provideDocumentRangeFormattingEdits() {
      vscode.window.setStatusBarMessage("Not formatted: the IDML server is not running.", 5000);
      return [];
    },
  };

  function update(): void {
    standIn?.dispose();
    standIn = server.running
      ? undefined
      : vscode.languages.registerDocumentRangeFormattingEditProvider(
          documents.editorSelector("formatted"),
          provider,
        );
  }

  return vscode.Disposable.from(server.onDidChangeStatus(update), documents.onDidWiden(update), {
    dispose: () => void standIn?.dispose(),
  });
}

/** A default formatter is used without a question, and can be set per language but not per file. */
export function warnOfDefaultFormatter(
  context: vscode.ExtensionContext,
  documents: Documents,
): vscode.Disposable {
  const warned = new Set<string>();

  function check(part: Part | undefined): void {
    if (!part || context.workspaceState.get(MUTED)) return;
    const settings = vscode.workspace.getConfiguration("editor", {
      uri: part.uri,
      languageId: "xml",
    });
    const other = vscode.extensions.getExtension(
      settings.get<string | null>("defaultFormatter") ?? "",
    );
    if (!other || other.id === context.extension.id || warned.has(other.id)) return;
    warned.add(other.id);
    const { displayName = other.id } = other.packageJSON as { displayName?: string };
    const inWorkspace = vscode.workspace.workspaceFolders !== undefined;
    notify(
      "warning",
      `“${displayName}” is the default formatter for XML, and so for IDML parts. ` +
        "A general formatter changes the spaces in a story's text.",
      {
        [inWorkspace ? "Use IDML's in This Workspace" : "Use IDML's for XML"]: () =>
          settings.update("defaultFormatter", context.extension.id, !inWorkspace, true),
        "Don't Show Again": () => context.workspaceState.update(MUTED, true),
      },
    );
  }

  return vscode.Disposable.from(
    documents.onDidFocus(check),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("editor.defaultFormatter")) check(documents.current);
    }),
  );
}
