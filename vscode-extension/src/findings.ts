import path from "node:path";
import * as vscode from "vscode";

export interface FindingCount {
  errors: number;
  warnings: number;
}

/** What the Problems panel lists for a package's folder, or a one-file document. */
export function countFindings(root: string): FindingCount {
  const all = vscode.languages
    .getDiagnostics()
    .flatMap(([{ fsPath }, found]) =>
      (fsPath + path.sep).startsWith(root + path.sep) ? found : [],
    );
  const count = (wanted: vscode.DiagnosticSeverity) =>
    all.filter(({ severity }) => severity === wanted).length;
  return {
    errors: count(vscode.DiagnosticSeverity.Error),
    warnings: count(vscode.DiagnosticSeverity.Warning),
  };
}
