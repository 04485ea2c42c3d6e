import * as vscode from "vscode";

type Actions = Record<string, () => unknown>;

const SHOW = {
  info: vscode.window.showInformationMessage,
  warning: vscode.window.showWarningMessage,
  error: vscode.window.showErrorMessage,
};

/** Shows a notification with a button for each action. Nothing waits for the answer. */
export function notify(kind: keyof typeof SHOW, message: string, actions: Actions = {}): void {
  // VS Code turns `[label](command:...)` into a link, and messages quote the names of files.
  const plain = message.replaceAll("](", "] (");
  SHOW[kind](plain, ...Object.keys(actions))
    .then((choice) => choice && actions[choice]?.())
    .then(undefined, (error: unknown) => notify("error", reasonOf(error)));
}

export function runs(command: string, ...args: unknown[]): () => Thenable<unknown> {
  return () => vscode.commands.executeCommand(command, ...args);
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
