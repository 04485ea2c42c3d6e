/** Tells whether a `.idml` file holds the edits, and if not, why and what can be done. */
import * as vscode from "vscode";
import { unsavedParts } from "../packing/parts";
import type { Problem, WorkingCopy } from "./workingCopy";

const REASONS = {
  pending: "It lacks some of your edits.",
  errors: "The package has errors.",
  changed: "Something else has changed it since you began to edit.",
  missing: "It has been moved or deleted.",
};

export function describe({ name }: WorkingCopy, problem: Problem): string {
  const reason = problem.kind === "failed" ? problem.reason : REASONS[problem.kind];
  return `${name} is not yet updated. ${reason} Your edits are kept.`;
}

export function showStatus(item: vscode.StatusBarItem, copy: WorkingCopy | undefined): void {
  if (!copy) {
    item.hide();
    return;
  }
  const { problem, updating, file } = copy;
  const unsaved = unsavedParts(copy.folder).length > 0;
  // A refactoring creates and deletes parts on the disk before anything is saved.
  const warns = problem && !updating && !(unsaved && problem.kind === "pending");
  const [icon, state, tooltip] = warns
    ? ["warning", "not yet updated", `${describe(copy, problem)} Click to try again.`]
    : updating
      ? ["sync~spin", "updating", file]
      : unsaved
        ? ["circle-filled", "unsaved edits", `Save a part, or click here, to update ${file}.`]
        : ["package", "up to date", `${file} holds what you see.`];
  item.text = `$(${icon}) ${copy.name}: ${state}`;
  item.tooltip = tooltip;
  item.backgroundColor = warns
    ? new vscode.ThemeColor("statusBarItem.warningBackground")
    : undefined;
  item.command = {
    title: "Update",
    command: "idml.updateFile",
    arguments: [vscode.Uri.file(copy.folder)],
  };
  item.show();
}
