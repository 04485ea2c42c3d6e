import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import type { MenuContext } from "../preview/messages";
import { LOCATE, type PackageNode } from "../protocol";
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
