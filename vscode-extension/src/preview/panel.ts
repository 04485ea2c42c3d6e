import path from "node:path";
import * as vscode from "vscode";
import { coalesce } from "../coalesce";
import { type Documents, type Part, partAt } from "../documents/tracker";
import { toLocation } from "../editing/locations";
import { showPage } from "../html";
import { ITEM_AT, type Items, LOCATE, PREVIEW, type Preview } from "../protocol";
import type { Server } from "../server/server";
import type { FromPage, ToPage } from "./messages";

const BODY = `<div class="preview">
<nav>
  <button id="previous" title="Previous spread (Page Up)" aria-label="Previous spread">‹</button>
  <select id="spreads" aria-label="Spread"></select>
  <button id="next" title="Next spread (Page Down)" aria-label="Next spread">›</button>
  <span class="gap"></span>
  <button id="zoom-out" title="Zoom out (-)" aria-label="Zoom out">−</button>
  <output id="zoom" aria-label="Zoom"></output>
  <button id="zoom-in" title="Zoom in (+)" aria-label="Zoom in">+</button>
  <button id="fit" title="Fit the spread to the window (0)">Fit</button>
</nav>
<main><p id="problem" role="status" hidden></p><div id="desk"><div id="sheet"></div></div></main>
<footer><span id="notice">Line breaks are approximate.</span> Click an item to open its XML.</footer>
</div>`;

/** One open preview. It follows the active editor from part to part, and from document to document. */
export class PreviewPanel {
  private readonly due = { picture: false, cursor: false };
  /** One request at a time, as the server drops a picture that another overtakes. */
  private readonly update = coalesce(60, async () => {
    const { picture, cursor } = this.due;
    this.due.picture = this.due.cursor = false;
    if (this.closed || !this.panel.visible) return;
    if (picture) await this.draw();
    if (cursor) await this.highlight();
  });
  /** The last good picture of this document. */
  private picture: Preview | undefined;
  /** A part has come into the editor, and the preview has not yet turned to it. */
  private arrived = false;
  private closed = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    extension: vscode.Uri,
    private readonly server: Server,
    private readonly documents: Documents,
    private part: Part,
    private spread?: string,
  ) {
    const subscriptions = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      server.onDidChangeStatus(() => this.redraw()),
      server.onDidChangePackage((uri) => {
        if (!this.picture || uri === this.picture.uri) this.redraw();
      }),
      documents.onDidFocus((focused) => {
        if (focused) this.show(focused);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (partAt(textEditor.document.uri)) this.followCursor();
      }),
    );
    panel.onDidDispose(() => {
      this.closed = true;
      subscriptions.dispose();
    });
    panel.iconPath = vscode.Uri.joinPath(extension, "media", "icon.png");
    this.retitle();
    showPage(panel.webview, extension, BODY, "preview.js");
  }

  show(part: Part): void {
    const previous = this.part;
    if (part.uri.fsPath === previous.uri.fsPath) return;
    this.part = part;
    this.arrived = true;
    if (part.root !== previous.root) {
      this.picture = this.spread = undefined;
      this.retitle();
      this.postPicture();
    }
    this.redraw();
    this.followCursor();
  }

  private redraw(): void {
    this.due.picture = true;
    this.update();
  }

  private followCursor(): void {
    this.due.cursor = true;
    this.update();
  }

  private retitle(): void {
    this.panel.title = `Preview ${path.basename(this.part.root)}`;
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.type) {
      case "ready": // VS Code builds the page anew each time that it comes back into view.
        if (this.picture) this.postPicture();
        this.redraw();
        this.followCursor();
        break;
      case "turn":
        this.spread = message.spread;
        this.redraw();
        break;
      case "open":
        await this.open(message.id);
    }
  }

  private async draw(): Promise<void> {
    const { part, spread, server } = this;
    const answer = await server.request(PREVIEW, { uri: part.uri.toString(), spread });
    if (part.root !== this.part.root || spread !== this.spread) return; // another draw is due
    if (answer?.svg) {
      const changed = JSON.stringify(answer) !== JSON.stringify(this.picture);
      this.picture = answer;
      this.spread = answer.spread ?? undefined;
      if (changed) this.postPicture();
      this.post({ type: "problem", text: null });
      return;
    }
    const reason = answer?.problem ?? this.whyNoAnswer(answer);
    this.post({
      type: "problem",
      text: this.picture ? `Showing the last good picture. ${reason}` : reason,
    });
  }

  private whyNoAnswer(answer: Preview | null | undefined): string {
    if (!this.server.running) return `The IDML server is ${this.server.state}.`;
    return answer === null
      ? "The document is gone."
      : "The server could not draw this spread: see its log.";
  }

  private async highlight(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (!editor || !partAt(editor.document.uri)) return;
    const { line, character } = editor.selection.active;
    const at = await this.server.request(ITEM_AT, {
      uri: editor.document.uri.toString(),
      position: { line, character },
    });
    const { arrived } = this;
    this.arrived = false;
    this.post({ type: "highlight", at: at ?? (arrived ? await this.ownSpread() : null) });
  }

  /** The spread that the part defines. For a part that defines none, the preview stays put. */
  private async ownSpread(): Promise<Items | null> {
    const { uri } = this.part;
    const spread = (await this.server.request(PREVIEW, { uri: uri.toString() }))?.spread;
    const place =
      spread && (await this.server.request(LOCATE, { uri: uri.toString(), id: spread }));
    return place && toLocation(place).uri.fsPath === uri.fsPath ? { spread, items: [] } : null;
  }

  private async open(id: string): Promise<void> {
    const location = await this.server.request(LOCATE, { uri: this.part.uri.toString(), id });
    if (!location) return;
    const { uri, range } = toLocation(location);
    await vscode.window.showTextDocument(uri, {
      selection: range,
      viewColumn: this.editorColumn(),
    });
  }

  /** Where to show XML without covering the preview. */
  private editorColumn(): vscode.ViewColumn {
    const { One, Two } = vscode.ViewColumn;
    return this.documents.visibleColumn ?? (this.panel.viewColumn === One ? Two : One);
  }

  private postPicture(): void {
    const blank = { uri: this.part.uri.toString(), spreads: [], spread: null, svg: null };
    this.post({ type: "picture", ...(this.picture ?? blank) });
  }

  private post(message: ToPage): void {
    if (!this.closed) void this.panel.webview.postMessage(message);
  }
}
