/** What a document can be compared with. */
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as vscode from "vscode";
import { documentOf } from "../documents/paths";
import { originOf } from "../packed/storage";
import { checkOutHead } from "./git";

export interface Base {
  label: string;
  path: string;
  /** A folder that was made for it, to be removed afterwards. */
  temporary?: string;
}

interface Choice extends vscode.QuickPickItem {
  open: () => Base | Promise<Base | undefined>;
}

/** Asks the user. Throws if what they chose cannot be had. */
export async function chooseBase(root: string): Promise<Base | undefined> {
  const origin = originOf(root);
  const packed = origin ?? `${root}.idml`;
  const hasPacked = fs.statSync(packed, { throwIfNoEntry: false })?.isFile() ?? false;
  const choices: Choice[] = [];
  if (hasPacked) {
    const label = path.basename(packed);
    choices.push({ label, description: "as it is on disk", open: () => ({ label, path: packed }) });
  }
  // A repository's settings can make git run programs.
  if (vscode.workspace.isTrusted) {
    const tracked = origin ? [origin] : hasPacked ? [root, packed] : [root];
    choices.push({ label: "HEAD", description: "the last commit", open: () => head(tracked) });
  }
  choices.push({ label: "Another File…", open: () => ask(origin ?? root) });
  const title = `Compare ${path.basename(root)} with`;
  return (await vscode.window.showQuickPick(choices, { title }))?.open();
}

/** The first of the documents that is in HEAD. */
async function head(documents: string[]): Promise<Base> {
  const temporary = fs.mkdtempSync(path.join(os.tmpdir(), "idml-head-"));
  const failures: unknown[] = [];
  for (const document of documents) {
    try {
      return { label: "HEAD", path: await checkOutHead(document, temporary), temporary };
    } catch (error) {
      failures.push(error);
    }
  }
  fs.rmSync(temporary, { recursive: true, force: true });
  throw failures[0];
}

async function ask(near: string): Promise<Base | undefined> {
  const chosen = await vscode.window.showOpenDialog({
    title: "Compare with a file, or with a package's designmap.xml",
    openLabel: "Compare",
    defaultUri: vscode.Uri.file(path.dirname(near)),
    filters: { IDML: ["idml", "icml", "idms", "icma", "xml"] },
  });
  const file = chosen?.[0]?.fsPath;
  if (!file) return undefined;
  const document = documentOf(file) ?? file;
  return { label: path.basename(document), path: document };
}
