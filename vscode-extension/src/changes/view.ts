/** IDML: Show Changes. The side bar lists them, and the preview marks their items. */
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { type Location, RequestType } from "vscode-languageclient";
import { coalesce } from "../coalesce";
import { type Documents, firstPart, type Part } from "../documents/tracker";
import { showXml } from "../editing/locations";
import { notify, reasonOf } from "../messages";
import type { Previews } from "../preview/previews";
import type { Server } from "../server/server";
import { type Base, chooseBase } from "./bases";

const VIEW = "idml.changes";
const OPEN = "_idml.openChange";

interface Change {
  action: "added" | "removed" | "changed";
  where: string;
  message: string;
  location: Location | null;
  items: string[];
}

/** The changes of one thing, under its name. */
interface Group {
  where: string;
  changes: Change[];
}

const CHANGES = new RequestType<
  { uri: string; base: string },
  { uri: string; changes: Change[] } | null,
  void
>("idml/changes");

const ICONS = { added: "diff-added", removed: "diff-removed", changed: "diff-modified" };

export class ChangesView implements vscode.TreeDataProvider<Group | Change>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView(VIEW, { treeDataProvider: this });
  private readonly refresh = coalesce(500, () => this.load());
  private readonly subscriptions: vscode.Disposable;
  private compared: { part: Part; base: Base } | undefined;
  private groups: Group[] = [];

  constructor(
    private readonly server: Server,
    documents: Documents,
    private readonly previews: Previews,
  ) {
    this.subscriptions = vscode.Disposable.from(
      this.view,
      vscode.commands.registerCommand(OPEN, (at: Location) => showXml(at, documents)),
      server.onDidChangeStatus(this.refresh),
      server.onDidChangePackage((uri) => {
        const root = this.compared && vscode.Uri.file(this.compared.part.root);
        if (vscode.Uri.parse(uri).fsPath === root?.fsPath) this.refresh();
      }),
    );
  }

  async show(uri: vscode.Uri | undefined): Promise<void> {
    const part = uri && firstPart(uri);
    if (!part) {
      notify("info", "Open an IDML document to see its changes.");
      return;
    }
    const base = await chooseBase(part.root).catch((error: unknown) =>
      notify("error", `Cannot compare: ${reasonOf(error)}`),
    );
    if (!base) return;
    this.forget();
    this.compared = { part, base };
    this.view.description = `${path.basename(part.root)} since ${base.label}`;
    this.view.message = "Comparing…";
    await vscode.commands.executeCommand("setContext", "idml.comparing", true);
    await vscode.commands.executeCommand(`${VIEW}.focus`);
    await this.load();
  }

  async close(): Promise<void> {
    this.forget();
    await vscode.commands.executeCommand("setContext", "idml.comparing", false);
  }

  getChildren(node?: Group | Change): (Group | Change)[] {
    return node ? ("changes" in node ? node.changes : []) : this.groups;
  }

  getTreeItem(node: Group | Change): vscode.TreeItem {
    if ("changes" in node) {
      return new vscode.TreeItem(node.where, vscode.TreeItemCollapsibleState.Expanded);
    }
    const item = new vscode.TreeItem(labelOf(node.message));
    item.tooltip = `${node.where}: ${node.message}`;
    item.iconPath = new vscode.ThemeIcon(ICONS[node.action]);
    if (node.location) item.command = { title: "Open", command: OPEN, arguments: [node.location] };
    return item;
  }

  dispose(): void {
    this.forget();
    this.subscriptions.dispose();
  }

  private forget(): void {
    if (!this.compared) return;
    const { part, base } = this.compared;
    this.compared = undefined;
    this.list(part, []);
    if (base.temporary) fs.rm(base.temporary, { recursive: true, force: true }, () => undefined);
  }

  private async load(): Promise<void> {
    const { compared } = this;
    if (!compared) return;
    const params = {
      uri: vscode.Uri.file(compared.part.root).toString(),
      base: vscode.Uri.file(compared.base.path).toString(),
    };
    const answer = await this.server.demand(CHANGES, params).catch(reasonOf);
    if (compared !== this.compared) return;
    // While a part is half typed, the last list stays.
    if (typeof answer === "string") this.view.message = `Cannot compare: ${answer}`;
    else if (!answer) this.view.message = "The document is gone.";
    else {
      this.view.message = answer.changes.length > 0 ? undefined : "The documents are the same.";
      this.list(compared.part, answer.changes);
    }
  }

  private list(part: Part, changes: Change[]): void {
    this.groups = [];
    for (const change of changes) {
      const last = this.groups.at(-1);
      if (last?.where === change.where) last.changes.push(change);
      else this.groups.push({ where: change.where, changes: [change] });
    }
    this.changed.fire();
    this.previews.mark(part.root, [...new Set(changes.flatMap(({ items }) => items))]);
  }
}

/** New words are highlighted. */
function labelOf(label: string): vscode.TreeItemLabel {
  const highlights = [...label.matchAll(/\{\+.*?\+\}/g)].map(
    ({ index, 0: words }): [number, number] => [index, index + words.length],
  );
  return { label, highlights };
}
