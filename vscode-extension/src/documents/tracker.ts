import path from "node:path";
import * as vscode from "vscode";
import type { TextDocumentFilter } from "vscode-languageclient";
import { coalesce } from "../coalesce";
import { MANIFEST, odfPackageAbove, otherDocumentOf } from "./otherFormats";
import { DESIGNMAP, documentOf, ONE_FILE_GLOB, packageAbove, PART_GLOB } from "./paths";

export interface Part {
  uri: vscode.Uri;
  /** The path of its package's folder, or its own if it is a one-file document. */
  root: string;
}

/** The files that a glob matches below a folder. */
interface Scope {
  folder: string;
  glob: string;
  /** Whether the server has a formatter for them. */
  formatted: boolean;
}

/**
 * Knows which open files the server is for. Everything else asks here, and so leaves other XML
 * alone. A `Part` is always IDML: the other formats have no preview and no package view.
 */
export class Documents implements vscode.Disposable {
  /** By the path of the package, or of the one file. */
  private readonly scopes = new Map<string, Scope>();
  private readonly found = new vscode.EventEmitter<void>();
  private readonly widened = new vscode.EventEmitter<void>();
  private readonly focused = new vscode.EventEmitter<Part | undefined>();
  private readonly disposables: { dispose(): unknown }[] = [this.found, this.widened, this.focused];

  /** There is IDML in the workspace or in an editor. */
  readonly onDidFind = this.found.event;
  /** `selector` covers one more document. */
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
    // A new file becomes a document once its namespace or first statement has been typed.
    const edited = coalesce(500, () => {
      const document = vscode.window.activeTextEditor?.document;
      if (document && !this.has(document)) this.adoptOther(document);
    });
    this.disposables.push(
      designmaps,
      designmaps.onDidCreate(() => this.packageAppeared()),
      vscode.workspace.onDidOpenTextDocument((document) => this.opened(document)),
      vscode.workspace.onDidChangeTextDocument(edited),
      vscode.window.onDidChangeActiveTextEditor(() => this.focus()),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.searchWorkspace()),
    );
    this.adoptOpenFiles();
    void this.searchWorkspace();
  }

  /** IDML's one-file documents, and every other document of which a file has been opened. */
  selector(only?: "formatted"): TextDocumentFilter[] {
    return this.filters(only, (folder, pattern) => ({ baseUri: folder.toString(), pattern }));
  }

  /** The same, in the form that VS Code's own API takes. */
  editorSelector(only?: "formatted"): vscode.DocumentFilter[] {
    return this.filters(only, (folder, glob) => new vscode.RelativePattern(folder, glob));
  }

  /** The column of an editor that shows a part. */
  get visibleColumn(): vscode.ViewColumn | undefined {
    return vscode.window.visibleTextEditors.find(({ document }) => partAt(document.uri))
      ?.viewColumn;
  }

  has(document: vscode.TextDocument): boolean {
    return vscode.languages.match(this.editorSelector(), document) > 0;
  }

  /** Takes note of a file that is being shown, if it is IDML. */
  adopt(uri: vscode.Uri): Part | undefined {
    const part = partAt(uri);
    if (!part) return undefined;
    if (part.root !== uri.fsPath) this.serve(part.root, uri, true);
    this.found.fire();
    return part;
  }

  /** A document is in hand without a text editor, as when the pages of a `.idml` file are shown. */
  enter(part: Part): void {
    this.current = part;
    this.focused.fire(part);
  }

  /** The pages of a `.idml` file have been closed. */
  leave(root: string): void {
    if (this.current?.root !== root) return;
    this.current = undefined;
    this.focus();
  }

  dispose(): void {
    vscode.Disposable.from(...this.disposables).dispose();
  }

  private filters<Pattern>(
    only: "formatted" | undefined,
    patternOf: (folder: vscode.Uri, glob: string) => Pattern,
  ) {
    const patterns = [...this.scopes.values()]
      .filter(({ formatted }) => formatted || !only)
      .map(({ folder, glob }) => patternOf(vscode.Uri.file(folder), glob));
    return [ONE_FILE_GLOB, ...patterns].map((pattern) => ({ scheme: "file", pattern }));
  }

  private serve(root: string, { fsPath }: vscode.Uri, formatted: boolean): void {
    if (this.scopes.has(root)) return;
    // A glob has no escapes, but `?` matches the character that it stands in for.
    const alone = {
      folder: path.dirname(root),
      glob: path.basename(root).replace(/[*[\]{}]/g, "?"),
    };
    const files = root === fsPath ? alone : { folder: root, glob: PART_GLOB };
    this.scopes.set(root, { ...files, formatted });
    this.widened.fire();
  }

  private opened(document: vscode.TextDocument): void {
    if (!this.adopt(document.uri)) this.adoptOther(document);
  }

  private adoptOther(document: vscode.TextDocument): void {
    const { uri } = document;
    const other = uri.scheme === "file" && otherDocumentOf(uri.fsPath, () => document.getText());
    if (!other) return;
    this.serve(other.root, uri, other.format === "odf");
    if (other.root !== uri.fsPath) offerToPackOdf();
  }

  private adoptOpenFiles(): void {
    for (const document of vscode.workspace.textDocuments) this.opened(document);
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
    const manifests = await vscode.workspace.findFiles(`**/${MANIFEST}`, undefined, 100);
    if (manifests.some(({ fsPath }) => odfPackageAbove(fsPath))) offerToPackOdf();
  }
}

function offerToPackOdf(): void {
  void vscode.commands.executeCommand("setContext", "idml.hasOdf", true);
}

export function partAt(uri: vscode.Uri): Part | undefined {
  const root = uri.scheme === "file" ? documentOf(uri.fsPath) : undefined;
  return root === undefined ? undefined : { uri, root };
}

/** The part that a URI names, or the designmap if it names a package. */
export function firstPart(uri: vscode.Uri): Part | undefined {
  return partAt(packageAbove(uri.fsPath) === uri.fsPath ? designmapOf(uri.fsPath) : uri);
}

export function designmapOf(folder: string): vscode.Uri {
  return vscode.Uri.file(path.join(folder, DESIGNMAP));
}

export function workspacePaths(): string[] {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return folders.filter(({ uri }) => uri.scheme === "file").map(({ uri }) => uri.fsPath);
}
