import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { coalesce } from "../coalesce";
import { type Documents, type Part, partAt } from "../documents/tracker";
import { showXml, toLocation } from "../editing/locations";
import { countFindings } from "../findings";
import { showPage } from "../html";
import { originOf } from "../packed/storage";
import { saveParts } from "../packing/parts";
import { ITEM_AT, type Items, LOCATE, PREVIEW, type Preview } from "../protocol";
import type { History } from "../refactoring/history";
import type { Server } from "../server/server";
import { pageBody } from "./body";
import type { FromPage, ToPage } from "./messages";
import { Selection } from "./selection";

export interface Services {
  extension: vscode.Uri;
  server: Server;
  documents: Documents;
  history: History;
  /** The page items to mark as changed, by their document's path. */
  changed: ReadonlyMap<string, string[]>;
}

/** The server drops a picture that another overtakes, so all previews take turns. */
let lastRequest: Promise<unknown> = Promise.resolve();

/**
 * One open preview. It follows the active editor from part to part and, unless it is `pinned` as the
 * editor of a `.idml` file, from document to document.
 */
export class PreviewPanel {
  private readonly due = { picture: false, cursor: false };
  private readonly update = coalesce(60, async () => {
    const { picture, cursor } = this.due;
    this.due.picture = this.due.cursor = false;
    if (this.closed || !this.panel.visible) return;
    if (picture) await this.draw();
    if (picture) await this.selection.describe();
    if (cursor) await this.highlight();
  });
  private readonly server: Server;
  private readonly selection: Selection;
  /** The last good picture of this document. */
  private picture: Preview | undefined;
  /** A part has come into the editor, and the preview has not yet turned to it. */
  private arrived = false;
  private clean = false;
  private closed = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly services: Services,
    public part: Part,
    private readonly pinned: boolean,
    private spread?: string,
  ) {
    const { extension, server, documents, history } = services;
    this.server = server;
    this.selection = new Selection(
      server,
      history,
      () => ({ ...this.part, spread: this.spread }),
      (message) => this.post(message),
    );
    const subscriptions = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      server.onDidChangeStatus(() => this.redraw()),
      server.onDidChangePackage((uri) => {
        if (this.picture && uri !== this.picture.uri) return;
        this.redraw();
        this.followCursor();
      }),
      vscode.languages.onDidChangeDiagnostics(coalesce(200, () => this.postMarks())),
      documents.onDidFocus((focused) => {
        if (focused && (!pinned || focused.root === part.root)) this.show(focused);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (partAt(textEditor.document.uri)) this.followCursor();
      }),
    );
    panel.onDidDispose(() => {
      this.closed = true;
      subscriptions.dispose();
    });
    if (!pinned) panel.iconPath = vscode.Uri.joinPath(extension, "media", "icon.png");
    this.retitle();
    showPage(panel.webview, extension, pageBody(pinned), "preview.js");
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
      this.postMarks();
    }
    this.redraw();
    this.followCursor();
  }

  postMarks(): void {
    const { root } = this.part;
    this.post({ type: "findings", ...countFindings(root) });
    this.post({ type: "changed", ids: this.services.changed.get(root) ?? [] });
  }

  /** A part may be deleted, so requests name the document. */
  private get documentUri(): string {
    return vscode.Uri.file(this.part.root).toString();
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
    if (!this.pinned) this.panel.title = `Preview ${path.basename(this.part.root)}`;
  }

  private async receive(message: FromPage): Promise<void> {
    const { root } = this.part;
    const origin = originOf(root);
    switch (message.type) {
      case "ready": // VS Code builds the page anew each time that it comes back into view.
        this.clean = message.clean;
        if (this.picture) this.postPicture();
        this.postMarks();
        this.redraw();
        this.followCursor();
        break;
      case "turn":
        this.spread = message.spread;
        this.redraw();
        break;
      case "clean":
        this.clean = message.clean;
        this.redraw();
        break;
      case "open":
        return this.open(message.id, message.offset);
      case "select":
        return this.selection.select(message.id);
      case "move":
        return this.selection.move(message);
      case "undo":
      case "redo":
        return this.services.history[message.type](root);
      case "save":
        await this.services.history.idle();
        await (origin ? execute("idml.updateFile", vscode.Uri.file(root)) : saveParts(root));
        break;
      case "showFindings":
        return execute("workbench.panel.markers.view.focus");
      case "unpack":
        if (origin) await execute("idml.unpack", vscode.Uri.file(origin));
    }
  }

  private async draw(): Promise<void> {
    const { part, spread } = this;
    const answer = await this.requestPicture(spread);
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

  private requestPicture(spread?: string): Promise<Preview | null | undefined> {
    const uri = fs.existsSync(this.part.uri.fsPath) ? this.part.uri.toString() : this.documentUri;
    const answer = lastRequest.then(() =>
      this.server.request(PREVIEW, { uri, spread, clean: this.clean }),
    );
    lastRequest = answer;
    return answer;
  }

  private whyNoAnswer(answer: Preview | null | undefined): string {
    if (!this.server.running) return `The IDML server is ${this.server.state}.`;
    return answer === null
      ? "The document is gone."
      : "The server could not draw this spread: see its log.";
  }

  private async highlight(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (!editor || partAt(editor.document.uri)?.root !== this.part.root) return;
    const { line, character } = editor.selection.active;
    const at = await this.server.request(ITEM_AT, {
      uri: editor.document.uri.toString(),
      position: { line, character },
    });
    if (this.due.cursor) return; // the cursor has moved on
    const { arrived } = this;
    this.arrived = false;
    this.post({ type: "highlight", at: at ?? (arrived ? await this.ownSpread() : null) });
  }

  /** The spread that the part defines. For a part that defines none, the preview stays put. */
  private async ownSpread(): Promise<Items | null> {
    const { uri } = this.part;
    const spread = (await this.requestPicture())?.spread;
    const place =
      spread && (await this.server.request(LOCATE, { uri: uri.toString(), id: spread }));
    return place && toLocation(place).uri.fsPath === uri.fsPath ? { spread, items: [] } : null;
  }

  /** A word is clicked to type there. After a click on an item, the arrow keys are to nudge it. */
  private async open(id: string, offset?: number): Promise<void> {
    const location = await this.server.request(LOCATE, { uri: this.documentUri, id, offset });
    const preserveFocus = offset === undefined;
    if (location) await showXml(location, this.services.documents, { preserveFocus });
  }

  private postPicture(): void {
    const blank = { uri: this.documentUri, spreads: [], spread: null, svg: null };
    this.post({ type: "picture", ...(this.picture ?? blank) });
  }

  private post(message: ToPage): void {
    if (!this.closed) void this.panel.webview.postMessage(message);
  }
}

async function execute(command: string, ...args: unknown[]): Promise<void> {
  await vscode.commands.executeCommand(command, ...args);
}
