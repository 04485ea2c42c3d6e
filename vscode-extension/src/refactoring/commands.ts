/** The server's refactorings, as commands for the menus of the preview and the package view. */
import * as vscode from "vscode";
import {
  type CodeAction,
  CodeActionRequest,
  CodeActionResolveRequest,
  type Location,
  Range,
} from "vscode-languageclient";
import { firstPart } from "../documents/tracker";
import { notify, reasonOf } from "../messages";
import { PLACE } from "../protocol";
import type { Server } from "../server/server";
import type { History } from "./history";
import { askForPlace } from "./place";
import { type Argument, itemOf, targetOf } from "./target";

const DUPLICATE = "refactor.duplicate";

export function refactoringCommands(
  server: Server,
  history: History,
  inHand: () => vscode.Uri | undefined,
): Record<string, (argument: Argument) => Promise<void>> {
  async function refactor(kind: string, { uri, range }: Location, nothing: string): Promise<void> {
    const context = { diagnostics: [], only: [kind] };
    const found = await server.demand(CodeActionRequest.type, {
      textDocument: { uri },
      range,
      context,
    });
    const all = (found ?? []) as CodeAction[];
    const actions = all.filter(({ disabled }) => !disabled);
    if (actions.length === 0) throw new Error(all[0]?.disabled?.reason ?? nothing);
    // A title says what else changes, so one sees it first, unless nothing can be lost.
    const action = kind === DUPLICATE && actions.length === 1 ? actions[0] : await choose(actions);
    if (!action) return;
    await history.apply(
      rootOf(uri),
      async () => action.edit ?? (await server.demand(CodeActionResolveRequest.type, action)).edit,
    );
    // A copy stands on its original, so the picture does not show that anything was done.
    vscode.window.setStatusBarMessage(`Done: ${action.title}`, 5000);
  }

  async function setPlace(argument: Argument): Promise<void> {
    const { uri, id } = await itemOf(server, argument);
    const change = await askForPlace(server, { uri, id });
    if (!change) return;
    await history.apply(
      rootOf(uri),
      async () => (await server.demand(PLACE, { uri, id, ...change }))?.edit,
    );
  }

  async function removeUnused(): Promise<void> {
    const uri = inHand();
    const part = uri && firstPart(uri);
    if (!part) throw new Error("Open an IDML document first.");
    const start = { uri: part.uri.toString(), range: Range.create(0, 0, 0, 0) };
    await refactor("source.removeUnused", start, "Every style and swatch is used.");
  }

  const at =
    (kind: string, nothing: string, inText = false) =>
    async (argument: Argument) =>
      refactor(kind, await targetOf(server, argument, inText), nothing);

  const commands = {
    "idml.duplicate": at(DUPLICATE, "There is nothing here to duplicate."),
    "idml.delete": at("refactor.delete", "There is nothing here to delete."),
    "idml.thread": at("refactor.rewrite.thread", "There is no text frame here to thread."),
    "idml.editTable": at("refactor.table", "There is no table here.", true),
    "idml.applyStyle": at("refactor.rewrite.applyStyle", "Select some text of a story first."),
    "idml.setPlace": setPlace,
    "idml.removeUnused": removeUnused,
  };
  return Object.fromEntries(
    Object.entries(commands).map(([name, run]) => [
      name,
      (argument) => run(argument).catch((error: unknown) => notify("warning", reasonOf(error))),
    ]),
  );
}

async function choose(actions: CodeAction[]): Promise<CodeAction | undefined> {
  const items = actions.map((action) => ({ label: action.title, action }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "Pick what to do" }))?.action;
}

function rootOf(uri: string): string {
  const parsed = vscode.Uri.parse(uri);
  return firstPart(parsed)?.root ?? parsed.fsPath;
}
