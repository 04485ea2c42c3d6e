import * as vscode from "vscode";
import { packageAbove } from "../documents/paths";
import { designmapOf, type Documents, type Part, partAt } from "../documents/tracker";
import { notify } from "../messages";
import type { Server } from "../server/server";
import type { PageState } from "./messages";
import { PreviewPanel } from "./panel";

export const PREVIEW_TYPE = "idml.preview";

/** Keeps the window to one preview, and brings it back after a restart. */
export class Previews implements vscode.WebviewPanelSerializer<PageState | undefined> {
  private open: PreviewPanel | undefined;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
    private readonly documents: Documents,
  ) {}

  show(uri: vscode.Uri | undefined): void {
    const part = uri && firstPart(uri);
    if (!part) {
      notify("info", "Open a part of an IDML package first, and the preview shows its spread.");
    } else if (this.open) {
      this.open.show(part);
      this.open.panel.reveal(undefined, true);
    } else {
      const place = { viewColumn: this.besideXml(), preserveFocus: true };
      this.adopt(vscode.window.createWebviewPanel(PREVIEW_TYPE, "Preview", place), part);
    }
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
    this.open = new PreviewPanel(panel, this.extension, this.server, this.documents, part, spread);
    panel.onDidDispose(() => (this.open = undefined));
  }
}

/** The part that a URI names, or the designmap if it names a package. */
function firstPart(uri: vscode.Uri): Part | undefined {
  return partAt(packageAbove(uri.fsPath) === uri.fsPath ? designmapOf(uri.fsPath) : uri);
}
