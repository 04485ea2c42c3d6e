import path from "node:path";
import * as vscode from "vscode";
import type { TextDocumentFilter } from "vscode-languageclient";
import { DESIGNMAP, documentOf, ONE_FILE_GLOB, packageAbove, PART_GLOB } from "./paths";

export interface Part {
  uri: vscode.Uri;
  /** The path of its package's folder, or its own if it is a one-file document. */
  root: string;
}

/** Knows which open files are IDML. Everything else asks here, and so leaves other XML alone. */
export class Documents implements vscode.Disposable {
  private readonly packages = new Set<string>();
  private readonly found = new vscode.EventEmitter<void>();
  private readonly widened = new vscode.EventEmitter<void>();
  private readonly focused = new vscode.EventEmitter<Part | undefined>();
  private readonly disposables: { dispose(): unknown }[] = [this.found, this.widened, this.focused];

  /** There is IDML in the workspace or in an editor. */
  readonly onDidFind = this.found.event;
  /** `selector` covers one more package. */
  readonly onDidWiden = this.widened.event;
  /** Another editor is active: with its part, if it shows one. */
  readonly onDidFocus = this.focused.event;
  /** The part that was last in the active editor. */
  current: Part | undefined;

  /** Starts looking. Subscribe to the events first. */
  watch(): void {
    const designmaps = vscode.workspace.createFileSystemWatcher(
      `**/${DESIGNMAP}`,
      false,
      true,
      true,
    );
    this.disposables.push(
      designmaps,
      designmaps.onDidCreate(() => this.packageAppeared()),
      vscode.workspace.onDidOpenTextDocument((document) => this.adopt(document.uri)),
      vscode.window.onDidChangeActiveTextEditor(() => this.focus()),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.searchWorkspace()),
    );
    this.adoptOpenFiles();
    void this.searchWorkspace();
  }

  /** The one-file documents, and the parts of every package of which a file has been opened. */
  get selector(): TextDocumentFilter[] {
    return this.filters((folder) => ({ baseUri: folder.toString(), pattern: PART_GLOB }));
  }

  /** The same, in the form that VS Code's own API takes. */
  get editorSelector(): vscode.DocumentFilter[] {
    return this.filters((folder) => new vscode.RelativePattern(folder, PART_GLOB));
  }

  /** The column of an editor that shows a part. */
  get visibleColumn(): vscode.ViewColumn | undefined {
    return vscode.window.visibleTextEditors.find(({ document }) => this.has(document))?.viewColumn;
  }

  has(document: vscode.TextDocument): boolean {
    return vscode.languages.match(this.editorSelector, document) > 0;
  }

  /** Takes note of a file that is being shown, if it is IDML. */
  adopt(uri: vscode.Uri): Part | undefined {
    const part = partAt(uri);
    if (!part) return undefined;
    if (part.root !== uri.fsPath && !this.packages.has(part.root)) {
      this.packages.add(part.root);
      this.widened.fire();
    }
    this.found.fire();
    return part;
  }

  dispose(): void {
    vscode.Disposable.from(...this.disposables).dispose();
  }

  private filters<Pattern>(partsOf: (folder: vscode.Uri) => Pattern) {
    const parts = [...this.packages].map((folder) => partsOf(vscode.Uri.file(folder)));
    return [ONE_FILE_GLOB, ...parts].map((pattern) => ({ scheme: "file", pattern }));
  }

  private adoptOpenFiles(): void {
    for (const document of vscode.workspace.textDocuments) this.adopt(document.uri);
    this.focus();
  }

  private packageAppeared(): void {
    this.adoptOpenFiles();
    this.found.fire();
  }

  private focus(): void {
    const editor = vscode.window.activeTextEditor;
    const part = editor && this.adopt(editor.document.uri);
    this.current = part ?? this.current;
    void vscode.commands.executeCommand("setContext", "idml.inDocument", part !== undefined);
    this.focused.fire(part);
  }

  private async searchWorkspace(): Promise<void> {
    const inside = workspacePaths().some(packageAbove);
    if (inside || (await vscode.workspace.findFiles(`**/${DESIGNMAP}`, undefined, 1)).length > 0) {
      this.found.fire();
    }
  }
}

export function partAt(uri: vscode.Uri): Part | undefined {
  const root = uri.scheme === "file" ? documentOf(uri.fsPath) : undefined;
  return root === undefined ? undefined : { uri, root };
}

export function designmapOf(folder: string): vscode.Uri {
  return vscode.Uri.file(path.join(folder, DESIGNMAP));
}

export function workspacePaths(): string[] {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return folders.filter(({ uri }) => uri.scheme === "file").map(({ uri }) => uri.fsPath);
}
