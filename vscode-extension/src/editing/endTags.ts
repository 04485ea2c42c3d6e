import * as vscode from "vscode";
import type { Documents } from "../documents/tracker";
import { missingEndTag } from "./tags";

/** An end tag that is due at an offset, or has been added there. */
interface EndTag {
  document: vscode.TextDocument;
  text: string;
  offset: number;
  added: boolean;
}

/**
 * Adds the end tag when the `>` of a start tag is typed. Another extension may add it too, sooner
 * or later, and there is no way to ask: so whichever comes second is taken out again.
 */
export function addEndTags(documents: Documents): vscode.Disposable {
  let last: EndTag | undefined;

  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const editor = vscode.window.activeTextEditor;
    const [change, another] = contentChanges;
    if (!change || editor?.document !== document) return;
    const tag = last?.document === document ? last : undefined;
    last = undefined;
    if (another || reason !== undefined) return;
    const { text, rangeOffset } = change;
    const end = rangeOffset + text.length;

    if (tag && text === tag.text) {
      if (!tag.added) last = { ...tag, added: true };
      else removeRepeat(editor, tag);
    } else if (text === ">" && documents.has(document) && wantsEndTags(document)) {
      const missing = missingEndTag(document.getText(), end);
      if (missing) last = { document, text: missing, offset: end, added: false };
    } else if (tag?.offset === rangeOffset && /^[^<]$/.test(text)) {
      last = { ...tag, offset: end };
    }

    // VS Code drops an edit that a keystroke has overtaken. That keystroke then leads here again.
    if (last && !last.added) {
      const snippet = new vscode.SnippetString("$0").appendText(last.text);
      void editor.insertSnippet(snippet, document.positionAt(last.offset));
    }
  });
}

function removeRepeat(editor: vscode.TextEditor, { document, text, offset }: EndTag): void {
  const after = (tags: number) => document.positionAt(offset + tags * text.length);
  if (document.getText(new vscode.Range(after(0), after(2))) !== text + text) return;
  const oneUndoStep = { undoStopBefore: false, undoStopAfter: true };
  void editor.insertSnippet(
    new vscode.SnippetString("$0").appendText(text),
    new vscode.Range(after(0), after(2)),
    oneUndoStep,
  );
}

function wantsEndTags(document: vscode.TextDocument): boolean {
  const settings = vscode.workspace.getConfiguration("editor", document);
  return document.languageId !== "mif" && settings.get("autoClosingBrackets") !== "never";
}
