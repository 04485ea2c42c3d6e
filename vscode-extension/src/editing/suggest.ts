import * as vscode from "vscode";
import type { Documents } from "../documents/tracker";
import { endsInsideQuotes } from "./quotes";

const LOOK_BACK = 20_000;

/**
 * Opens the suggestions when a letter or digit is typed inside quotes, which VS Code does not do.
 * Its setting for that, `editor.quickSuggestions`, would reach every XML file.
 *
 * An open list is closed when the closing quote is deleted: VS Code would go on filtering
 * the values that it has, which count on that quote.
 */
export function suggestInQuotes(documents: Documents): vscode.Disposable {
  let typed: { document: vscode.TextDocument; end: vscode.Position } | undefined;

  function isInQuotes(document: vscode.TextDocument, end: vscode.Position): boolean {
    if (!documents.has(document)) return false;
    const start = document.positionAt(Math.max(0, document.offsetAt(end) - LOOK_BACK));
    return endsInsideQuotes(document.getText(new vscode.Range(start, end)));
  }

  return vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges: [change], reason }) => {
      if (!change) return;
      if (
        reason === undefined &&
        deletesAfterCursor(document, change) &&
        isInQuotes(document, change.range.start)
      ) {
        void vscode.commands.executeCommand("hideSuggestWidget");
      }
      const isKeystroke = reason === undefined && /^[\p{L}\p{N}$]$/u.test(change.text);
      typed = isKeystroke
        ? { document, end: change.range.start.translate(0, change.text.length) }
        : undefined;
    }),
    // The cursor follows the edit, which tells a keystroke from a change made elsewhere.
    vscode.window.onDidChangeTextEditorSelection(({ textEditor: { document, selection } }) => {
      const end = typed?.document === document ? typed.end : undefined;
      typed = undefined;
      if (
        end?.isEqual(selection.active) &&
        isInQuotes(document, end) &&
        wantsSuggestions(document)
      ) {
        void vscode.commands.executeCommand("editor.action.triggerSuggest", { auto: true });
      }
    }),
  );
}

function deletesAfterCursor(
  document: vscode.TextDocument,
  { text, range }: vscode.TextDocumentContentChangeEvent,
): boolean {
  const editor = vscode.window.activeTextEditor;
  return (
    text === "" && editor?.document === document && editor.selection.active.isEqual(range.start)
  );
}

/** False for someone who has turned off suggestions while typing. */
function wantsSuggestions(document: vscode.TextDocument): boolean {
  const setting = vscode.workspace
    .getConfiguration("editor", document)
    .get<unknown>("quickSuggestions");
  const value = setting instanceof Object && "other" in setting ? setting.other : setting;
  return value !== false && value !== "off";
}
