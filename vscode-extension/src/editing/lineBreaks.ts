/**
 * U+2028 is InDesign's forced line break, and VS Code offers to remove it. The manifest turns that
 * off twice. The default for `[xml]` outranks a user's general setting. The general default is the
 * only kind that VS Code remembers, and so applies to the editors that it restores before it has
 * read any extension. It remembers per workspace, though: only the user's settings can cover a file
 * that opens with a workspace's first window.
 */
import * as vscode from "vscode";
import { coalesce } from "../coalesce";
import { type Documents, partAt } from "../documents/tracker";
import { notify } from "../messages";

const SETTING = "editor.unusualLineTerminators";
const OFFERED = "lineBreakSettingOffered";

/** Offers, once, to make that setting. */
export function offerToKeepLineBreaks(
  memory: vscode.Memento,
  documents: Documents,
): vscode.Disposable {
  return documents.onDidFocus((part) => {
    const settings = vscode.workspace.getConfiguration();
    if (!part || memory.get(OFFERED) || settings.inspect(SETTING)?.globalValue === "off") return;
    if (!vscode.window.activeTextEditor?.document.getText().includes("\u2028")) return;
    void memory.update(OFFERED, true);
    notify(
      "info",
      "This part has forced line breaks (U+2028). While a new window starts, VS Code may offer " +
        "to remove them as “unusual line terminators”. One user setting prevents that.",
      {
        "Always Keep Them": () =>
          settings.update(SETTING, "off", vscode.ConfigurationTarget.Global),
      },
    );
  });
}

/** VS Code draws U+2028 as U+FFFD. This makes that unseen, and draws a mark in its place. */
export function markLineBreaks(documents: Documents): vscode.Disposable {
  const mark = vscode.window.createTextEditorDecorationType({
    opacity: "0",
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    before: { contentText: "↵", width: "0", color: new vscode.ThemeColor("textLink.foreground") },
  });
  const update = coalesce(100, () => {
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      if (!partAt(document.uri)) continue;
      const breaks = [...document.getText().matchAll(/\u2028/g)].map(
        ({ index }) => new vscode.Range(document.positionAt(index), document.positionAt(index + 1)),
      );
      editor.setDecorations(mark, breaks);
    }
  });
  return vscode.Disposable.from(
    mark,
    documents.onDidFocus(update),
    vscode.window.onDidChangeVisibleTextEditors(update),
    vscode.workspace.onDidChangeTextDocument(update),
  );
}
