import * as vscode from "vscode";
import { notify, runs } from "../messages";
import type { Locator } from "../setup/locator";
import { complaint, type Outcome } from "../setup/process";

/** Runs a command of `idml-ls`. Returns undefined if there is no program, which the user has been told. */
export async function runCommand(
  locator: Locator,
  title: string,
  args: string[],
): Promise<Outcome | undefined> {
  const program = await locator.find();
  if (!program) return undefined;
  const options = { location: vscode.ProgressLocation.Window, title };
  return vscode.window.withProgress(options, () => locator.runner.run([...program, ...args]));
}

export function reportFailure(what: string, outcome: Outcome): void {
  notify("error", `Could not ${what}: ${complaint(outcome)}`, { "Show Log": runs("idml.showLog") });
}
