import * as vscode from "vscode";
import { type Length, PLACE, type Place, type PlaceChange } from "../protocol";
import { reasonOf } from "../messages";
import type { Server } from "../server/server";

const LABELS: Record<Length, string> = { x: "X", y: "Y", width: "Width", height: "Height" };

/** Asks for the new position and size of an item, all in one line. The server reads the lengths. */
export async function askForPlace(
  server: Server,
  item: { uri: string; id: string },
): Promise<PlaceChange | undefined> {
  const place = await server.demand(PLACE, item);
  if (!place) return undefined;
  const lengths = (Object.keys(LABELS) as Length[]).filter((length) => place[length] !== null);
  const names = lengths.map((length) => LABELS[length]).join("; ");
  const answer = await vscode.window.showInputBox({
    title: place.page === null ? names : `${names}, on page ${place.page}`,
    value: lengths.map((length) => place[length]).join("; "),
    valueSelection: [0, place[lengths[0] ?? "x"]?.length ?? 0],
    prompt: "Type a length such as 12mm, or +10mm or -10mm to change one by that much.",
    async validateInput(text) {
      if (text.split(";").length > lengths.length) return `Give no more than ${names}.`;
      return server
        .demand(PLACE, { ...item, ...changeOf(text, lengths, place) })
        .then(() => undefined, reasonOf);
    },
  });
  return answer === undefined ? undefined : changeOf(answer, lengths, place);
}

/** What is shown is rounded, so only what was typed over is sent. */
function changeOf(text: string, lengths: Length[], place: Place): PlaceChange {
  const typed = text.split(";").map((value) => value.trim());
  const entries = lengths.map((length, index) => [length, typed[index]] as const);
  return Object.fromEntries(entries.filter(([length, value]) => value && value !== place[length]));
}
