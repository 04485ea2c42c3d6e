import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import type { MenuContext } from "../preview/messages";
import { ITEM_AT, LOCATE, type PackageNode } from "../protocol";
import type { Server } from "../server/server";

/** What a command is passed: by the preview's menu, by the package view's, or else. */
export type Argument = MenuContext | PackageNode | vscode.Uri | undefined;

/** The place in the XML that a command is meant for. In the preview, that of the word if `inText`. */
export async function targetOf(
  server: Server,
  argument: Argument,
  inText = false,
): Promise<Location> {
  const location = await locate(server, argument, inText);
  if (!location) throw new Error("Put the cursor on something in an IDML part first.");
  return location;
}

/** The page item that a command is meant for. */
export async function itemOf(
  server: Server,
  argument: Argument,
): Promise<{ uri: string; id: string }> {
  if (argument && "idmlItem" in argument)
    return { uri: argument.idmlDocument, id: argument.idmlItem };
  const { uri, range } = await targetOf(server, argument);
  const id = (await server.demand(ITEM_AT, { uri, position: range.start }))?.items[0];
  if (!id) throw new Error("There is no page item here.");
  return { uri, id };
}

async function locate(
  server: Server,
  argument: Argument,
  inText: boolean,
): Promise<Location | null | undefined> {
  if (argument && "idmlItem" in argument) {
    const { idmlDocument: uri, idmlItem: id, idmlWord } = argument;
    return server.demand(LOCATE, { uri, ...(inText && idmlWord ? idmlWord : { id }) });
  }
  if (argument && "kind" in argument) return argument.location;
  const editor = vscode.window.activeTextEditor;
  if (!editor) return undefined;
  const plain = ({ line, character }: vscode.Position) => ({ line, character });
  const { start, end } = editor.selection;
  return { uri: editor.document.uri.toString(), range: { start: plain(start), end: plain(end) } };
}
