import { randomBytes } from "node:crypto";
import * as vscode from "vscode";

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Fills a webview. It can load our style sheet, the one script, `data:` images and nothing else. */
export function showPage(
  webview: vscode.Webview,
  extension: vscode.Uri,
  body: string,
  script: string,
): void {
  const file = (...names: string[]) => vscode.Uri.joinPath(extension, ...names);
  const address = (...names: string[]) =>
    escapeHtml(webview.asWebviewUri(file(...names)).toString());
  const nonce = randomBytes(16).toString("hex");
  const policy =
    "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; " +
    `style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  webview.options = {
    enableScripts: true,
    enableForms: false,
    localResourceRoots: [file("dist"), file("media")],
  };
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" nonce="${nonce}" href="${address("media", "webview.css")}">
</head>
<body>
${body}
<script nonce="${nonce}" src="${address("dist", script)}"></script>
</body>
</html>`;
}
