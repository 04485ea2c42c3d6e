import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { TextDocumentEdit, type WorkspaceEdit } from "vscode-languageclient";
import { notify, reasonOf } from "../messages";
import type { Server } from "../server/server";
import { difference } from "./difference";

const MOST_STEPS = 100;
/** Characters of old text that are kept for one document, beside those of its last step. */
const MOST_TEXT = 50_000_000;

/** The text of each part that a step touches, by its path. Undefined where there is no such part. */
type Texts = Map<string, string | undefined>;

interface Step {
  before: Texts;
  after: Texts;
  /** The bytes of the parts that it deleted, which alone tell their encoding. */
  deleted: Map<string, Uint8Array>;
}

/**
 * Applies the edits that are made outside a text editor, in order, and takes them back. VS Code's
 * own undo has them too, but can only be reached from an editor that shows one of the parts.
 */
export class History {
  private readonly stacks = new Map<string, Record<"undo" | "redo", Step[]>>();
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly server: Server) {}

  /** `make` is called when all earlier edits have been applied. */
  apply(root: string, make: () => Promise<WorkspaceEdit | null | undefined>): Promise<void> {
    return this.inTurn(async () => {
      const edit = await make();
      if (!edit) return;
      const converted = await this.server.convertEdit(edit);
      const step = await record(filesOf(edit), () => applyEdit(converted));
      const undo = [...(this.stacks.get(root)?.undo ?? []), step].slice(-MOST_STEPS);
      while (undo.length > 1 && sizeOf(undo) > MOST_TEXT) undo.shift();
      this.stacks.set(root, { undo, redo: [] });
    });
  }

  undo(root: string): Promise<void> {
    return this.reverse(root, "undo", "redo");
  }

  redo(root: string): Promise<void> {
    return this.reverse(root, "redo", "undo");
  }

  idle(): Promise<unknown> {
    return this.last;
  }

  private reverse(root: string, from: "undo" | "redo", to: "undo" | "redo"): Promise<void> {
    return this.inTurn(async () => {
      const stacks = this.stacks.get(root);
      const step = stacks?.[from].at(-1);
      if (!stacks || !step) {
        vscode.window.setStatusBarMessage(`Nothing to ${from} in the preview`, 5000);
        return;
      }
      for (const [file, text] of await textsOf(step.after.keys())) {
        if (text === step.after.get(file)) continue;
        throw new Error(
          `Cannot ${from} here, as ${path.basename(file)} has been edited since. Undo that first, in its editor.`,
        );
      }
      stacks[to].push(await record([...step.before.keys()], () => restore(step)));
      stacks[from].pop();
    }).catch((error: unknown) => notify("warning", reasonOf(error)));
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.last.then(work);
    this.last = done.catch(() => undefined);
    return done;
  }
}

function filesOf({ changes = {}, documentChanges = [] }: WorkspaceEdit): string[] {
  const uris = documentChanges.flatMap((change) => {
    if (TextDocumentEdit.is(change)) return [change.textDocument.uri];
    return change.kind === "rename" ? [change.oldUri, change.newUri] : [change.uri];
  });
  return [...Object.keys(changes), ...uris].map((uri) => vscode.Uri.parse(uri).fsPath);
}

function sizeOf(steps: Step[]): number {
  const texts = steps.flatMap(({ before }) => [...before.values()]);
  return texts.reduce((sum, text) => sum + (text?.length ?? 0), 0);
}

async function textsOf(files: Iterable<string>): Promise<Texts> {
  const entries = [...new Set(files)].map(async (file) => {
    const document = fs.existsSync(file)
      ? await vscode.workspace.openTextDocument(file)
      : undefined;
    return [file, document?.getText()] as const;
  });
  return new Map(await Promise.all(entries));
}

async function record(files: string[], change: () => Promise<void>): Promise<Step> {
  const before = await textsOf(files);
  const present = [...before.keys()].filter((file) => before.get(file) !== undefined);
  const bytes = present.map((file) => [file, fs.readFileSync(file)] as const);
  await change();
  const after = await textsOf(files);
  return {
    before,
    after,
    deleted: new Map(bytes.filter(([file]) => after.get(file) === undefined)),
  };
}

async function restore({ before, deleted }: Step): Promise<void> {
  const creation = new vscode.WorkspaceEdit();
  for (const [file, contents] of deleted) creation.createFile(vscode.Uri.file(file), { contents });
  if (deleted.size > 0) await applyEdit(creation);
  const edit = new vscode.WorkspaceEdit();
  for (const [file, wanted] of before) {
    if (wanted === undefined) {
      edit.deleteFile(vscode.Uri.file(file));
      continue;
    }
    const document = await vscode.workspace.openTextDocument(file);
    const { start, end, text } = difference(document.getText(), wanted);
    const range = new vscode.Range(document.positionAt(start), document.positionAt(end));
    if (text || end > start) edit.replace(document.uri, range, text);
  }
  await applyEdit(edit);
}

async function applyEdit(edit: vscode.WorkspaceEdit): Promise<void> {
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error("The edit could not be applied.");
}
