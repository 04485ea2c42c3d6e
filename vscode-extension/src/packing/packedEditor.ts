import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { escapeHtml, showPage } from "../html";

/** What opening a `.idml` file shows: the offer to unpack it, in place of "this file is binary". */
export function registerPackedEditor(extension: vscode.Uri): vscode.Disposable {
  return vscode.window.registerCustomEditorProvider("idml.packed", {
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    async resolveCustomEditor({ uri }, { webview }) {
      const offer = (await isZip(uri))
        ? `<p>This is a packed InDesign document. Unpack it to a folder to check it, edit it and see its pages.</p>
           <button id="unpack">Unpack</button>`
        : `<p>This is not a packed InDesign document on a disk, so it cannot be unpacked.</p>
           <button id="text">Open as Text</button>`;
      const title = escapeHtml(path.basename(uri.fsPath));
      showPage(
        webview,
        extension,
        `<main class="offer"><h1>${title}</h1>${offer}</main>`,
        "offer.js",
      );
      webview.onDidReceiveMessage((choice) =>
        choice === "unpack"
          ? vscode.commands.executeCommand("idml.unpack", uri)
          : vscode.commands.executeCommand("vscode.openWith", uri, "default"),
      );
    },
  });
}

/** An unrelated language has text files with the same extension. */
async function isZip(uri: vscode.Uri): Promise<boolean> {
  if (uri.scheme !== "file") return false;
  const file = await fs.promises.open(uri.fsPath);
  try {
    const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0);
    return buffer.toString("latin1") === "PK";
  } finally {
    await file.close();
  }
}
