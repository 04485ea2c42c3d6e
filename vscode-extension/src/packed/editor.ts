import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { designmapOf, type Documents } from "../documents/tracker";
import { countFindings } from "../findings";
import { escapeHtml, showPage } from "../html";
import { reasonOf } from "../messages";
import type { Previews } from "../preview/previews";
import type { Server } from "../server/server";
import type { WorkingCopies } from "./copies";

/** What opening a `.idml` file shows: the pages of its working copy, its findings and its package view. */
export class PackedEditor implements vscode.CustomReadonlyEditorProvider {
  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
    private readonly documents: Documents,
    private readonly copies: WorkingCopies,
    private readonly previews: Previews,
  ) {}

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    return { uri, dispose: () => undefined };
  }

  /** Does not wait: the first start has a server to set up. */
  resolveCustomEditor({ uri }: vscode.CustomDocument, panel: vscode.WebviewPanel): void {
    let closed = false;
    panel.onDidDispose(() => (closed = true));
    const say = (text: string, button = "") => {
      const title = escapeHtml(path.basename(uri.fsPath));
      const body = `<main class="offer"><h1>${title}</h1><p>${escapeHtml(text)}</p>${button}</main>`;
      if (!closed) showPage(panel.webview, this.extension, body, "offer.js");
    };
    const open = async () => {
      say("Opening…");
      if (!(await isZip(uri))) {
        say(
          "This is not a packed InDesign document on a disk.",
          '<button id="text">Open as Text</button>',
        );
        return;
      }
      const { folder, filled, problem } = await this.copies.open(uri.fsPath);
      if (!filled) throw new Error(problem?.kind === "failed" ? problem.reason : "It is gone.");
      if (!closed) this.showPages(panel, folder);
    };
    const attempt = () =>
      open().catch((error: unknown) =>
        say(reasonOf(error), '<button id="retry">Try Again</button>'),
      );
    panel.webview.onDidReceiveMessage((choice) => {
      if (choice === "retry") void attempt();
      if (choice === "text") void vscode.commands.executeCommand("vscode.openWith", uri, "default");
    });
    void attempt();
  }

  private showPages(panel: vscode.WebviewPanel, root: string): void {
    const part = { uri: designmapOf(root), root };
    const enter = () => {
      if (panel.active) this.documents.enter(part);
    };
    this.documents.adopt(part.uri);
    const subscriptions = vscode.Disposable.from(
      this.server.keepIndexed(root),
      panel.onDidChangeViewState(enter),
      revealFindings(root),
      { dispose: () => this.documents.leave(root) },
    );
    panel.onDidDispose(() => void subscriptions.dispose());
    this.previews.pin(panel, part);
    enter();
    if (panel.active) void reveal("idml.package");
  }
}

/** Opens the Problems panel for the findings that a document comes with, but not for later ones. */
function revealFindings(root: string): vscode.Disposable {
  const look = () => {
    const { errors, warnings } = countFindings(root);
    if (errors + warnings === 0) return;
    void reveal("workbench.panel.markers.view");
    listeners.dispose();
  };
  const listeners: vscode.Disposable = vscode.Disposable.from(
    vscode.languages.onDidChangeDiagnostics(look),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document.fileName.startsWith(root)) listeners.dispose();
    }),
  );
  look();
  return listeners;
}

async function reveal(view: string): Promise<void> {
  // The package view is there only once its condition has reached the workbench.
  await vscode.commands.executeCommand("setContext", "idml.active", true);
  await vscode.commands.executeCommand(`${view}.focus`, { preserveFocus: true });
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
