import * as vscode from "vscode";
import { type Documents, partAt } from "../documents/tracker";
import type { Server, State } from "./server";

const ICONS: Record<State, string> = {
  unused: "",
  starting: "$(sync~spin)",
  indexing: "$(sync~spin)",
  ready: "$(check)",
  stopped: "$(error)",
};

/** Shows the server's state, and the DOMVersion of the document in hand. */
export function createStatusItem(server: Server, documents: Documents): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Right, 101);
  item.name = "IDML Server";

  function update(): void {
    const { state, packages } = server;
    if (state === "unused") return;
    const root = documents.current?.root;
    const shown =
      root === undefined
        ? packages[0]
        : packages.find(({ uri }) => vscode.Uri.parse(uri).fsPath === root);
    const stopped = state === "stopped";
    const active = vscode.window.activeTextEditor?.document;
    const inOtherFormat = active && documents.has(active) && !partAt(active.uri);
    const version = inOtherFormat ? undefined : shown?.domVersion;
    item.text = `${ICONS[state]} IDML${version ? ` ${version}` : ""}: ${state}`;
    item.tooltip =
      (shown && version ? `${shown.name} has DOMVersion ${version}. ` : "") +
      `Click to ${stopped ? "restart the server" : "show the server's log"}.`;
    item.command = stopped ? "idml.restartServer" : "idml.showLog";
    item.backgroundColor = stopped
      ? new vscode.ThemeColor("statusBarItem.errorBackground")
      : undefined;
    item.show();
  }

  return vscode.Disposable.from(
    item,
    server.onDidChangeStatus(update),
    documents.onDidFocus(update),
  );
}
