import * as vscode from "vscode";
import { type Documents, firstPart, type Part } from "../documents/tracker";
import { notify } from "../messages";
import type { History } from "../refactoring/history";
import type { Server } from "../server/server";
import type { PageState } from "./messages";
import { PreviewPanel, type Services } from "./panel";

export const PREVIEW_TYPE = "idml.preview";

/** The window's one preview, which comes back after a restart, and the pages of its `.idml` files. */
export class Previews implements vscode.WebviewPanelSerializer<PageState | undefined> {
  private open: PreviewPanel | undefined;
  private readonly pinned = new Set<PreviewPanel>();
  private readonly changed = new Map<string, string[]>();
  private readonly services: Services;

  constructor(
    extension: vscode.Uri,
    server: Server,
    private readonly documents: Documents,
    history: History,
  ) {
    this.services = { extension, server, documents, history, changed: this.changed };
  }

  show(uri: vscode.Uri | undefined): void {
    const part = uri && firstPart(uri);
    const own = [...this.pinned].find((preview) => preview.part.root === part?.root)?.panel;
    if (!part) {
      notify("info", "Open a part of an IDML package first, and the preview shows its spread.");
    } else if (own) {
      const covers = own.viewColumn === vscode.window.activeTextEditor?.viewColumn;
      if (!own.visible) own.reveal(covers ? vscode.ViewColumn.Beside : undefined, true);
    } else if (this.open) {
      this.open.show(part);
      this.open.panel.reveal(undefined, true);
    } else {
      const place = { viewColumn: this.besideXml(), preserveFocus: true };
      this.adopt(vscode.window.createWebviewPanel(PREVIEW_TYPE, "Preview", place), part);
    }
  }

  /** Shows one document's pages in an editor. */
  pin(panel: vscode.WebviewPanel, part: Part): void {
    const preview = new PreviewPanel(panel, this.services, part, true);
    this.pinned.add(preview);
    panel.onDidDispose(() => this.pinned.delete(preview));
  }

  /** Outlines these page items as changed, in every preview of the document at `root`. */
  mark(root: string, ids: string[]): void {
    this.changed.set(root, ids);
    for (const preview of [this.open, ...this.pinned]) preview?.postMarks();
  }

  deserializeWebviewPanel(panel: vscode.WebviewPanel, state: PageState | undefined): Promise<void> {
    const part = state?.uri ? firstPart(vscode.Uri.parse(state.uri)) : undefined;
    if (part && !this.open) this.adopt(panel, part, state?.spread);
    else panel.dispose();
    return Promise.resolve();
  }

  /** The walkthrough may be the active editor, and the XML already beside it. */
  private besideXml(): vscode.ViewColumn {
    const { Two, Three, Beside } = vscode.ViewColumn;
    return !vscode.window.activeTextEditor && this.documents.visibleColumn === Two ? Three : Beside;
  }

  private adopt(panel: vscode.WebviewPanel, part: Part, spread?: string): void {
    this.documents.adopt(part.uri);
    this.open = new PreviewPanel(panel, this.services, part, false, spread);
    panel.onDidDispose(() => (this.open = undefined));
  }
}
