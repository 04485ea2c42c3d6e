import * as vscode from "vscode";
import { ChangesView } from "./changes/view";
import { Documents } from "./documents/tracker";
import { addEndTags } from "./editing/endTags";
import { holdFormatterPlace, warnOfDefaultFormatter } from "./editing/formatters";
import { markLineBreaks, offerToKeepLineBreaks } from "./editing/lineBreaks";
import { showReferences } from "./editing/locations";
import { suggestInQuotes } from "./editing/suggest";
import { openExample } from "./example";
import { PackageView } from "./packageView";
import { WorkingCopies } from "./packed/copies";
import { PackedEditor } from "./packed/editor";
import { originOf } from "./packed/storage";
import { IDML, ODF } from "./packing/kinds";
import { Packer } from "./packing/pack";
import { unpack } from "./packing/unpack";
import { PREVIEW_TYPE, Previews } from "./preview/previews";
import { refactoringCommands } from "./refactoring/commands";
import { History } from "./refactoring/history";
import { Server } from "./server/server";
import { createStatusItem } from "./server/statusItem";
import { Locator, SERVER_SETTING } from "./setup/locator";
import { TextFinder } from "./words/find";

let running: Server | undefined;

/** Runs for any XML file, so it only listens: nothing starts or shows until a document turns up. */
export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("IDML", { log: true });
  const documents = new Documents();
  const locator = new Locator(context, log);
  const server = (running = new Server(locator, documents, log));
  const packer = new Packer(locator);
  const history = new History(server);
  const previews = new Previews(context.extensionUri, server, documents, history);
  const copies = new WorkingCopies(locator, documents);
  const packedEditor = new PackedEditor(context.extensionUri, server, documents, copies, previews);
  const finder = new TextFinder(server, documents, history);
  const changes = new ChangesView(server, documents, previews);

  /** What a command is meant for: the file that a menu passes, else the document in hand. */
  function subject(argument?: unknown): vscode.Uri | undefined {
    if (argument instanceof vscode.Uri) return argument;
    const packages = server.packages.map(({ uri }) => vscode.Uri.parse(uri));
    return documents.current?.uri ?? packages.find(({ fsPath }) => !originOf(fsPath));
  }

  const commands = {
    "idml.unpack": (uri?: vscode.Uri) => unpack(locator, IDML, uri),
    "idml.unpackOdf": (uri?: vscode.Uri) => unpack(locator, ODF, uri),
    "idml.pack": (argument?: unknown) => packer.pack(IDML, subject(argument)),
    "idml.packOdf": (uri?: vscode.Uri) =>
      packer.pack(ODF, uri ?? vscode.window.activeTextEditor?.document.uri),
    "idml.updateFile": (argument?: unknown) => copies.update(subject(argument)),
    "idml.showPreview": (argument?: unknown) => previews.show(subject(argument)),
    "idml.findInText": (argument?: unknown) => finder.show(subject(argument)),
    "idml.showChanges": (argument?: unknown) => changes.show(subject(argument)),
    "idml.closeChanges": () => changes.close(),
    "idml.openExample": () => openExample(context),
    "idml.restartServer": () => server.restart(),
    "idml.showLog": () => log.show(),
    "idml.showReferences": showReferences,
    ...refactoringCommands(server, history, subject),
  };

  context.subscriptions.push(
    log,
    documents,
    ...Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(name, run)),
    createStatusItem(server, documents),
    suggestInQuotes(documents),
    addEndTags(documents),
    markLineBreaks(documents),
    offerToKeepLineBreaks(context.globalState, documents),
    holdFormatterPlace(server, documents),
    warnOfDefaultFormatter(context, documents),
    copies,
    changes,
    vscode.window.registerCustomEditorProvider("idml.packed", packedEditor),
    new PackageView(server, documents, subject),
    vscode.window.registerWebviewPanelSerializer(PREVIEW_TYPE, previews),
    vscode.workspace.onDidSaveTextDocument((document) => packer.saved(document)),
    documents.onDidFind(() => vscode.commands.executeCommand("setContext", "idml.active", true)),
    // Granting trust also arrives as a change of the setting, where the workspace has one.
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(SERVER_SETTING) && server.state !== "unused")
        void server.restart();
    }),
    vscode.workspace.onDidGrantWorkspaceTrust(() => {
      if (server.state === "stopped") void server.restart();
    }),
  );
  documents.watch();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
