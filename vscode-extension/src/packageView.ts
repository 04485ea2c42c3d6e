import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import { coalesce } from "./coalesce";
import type { Documents } from "./documents/tracker";
import { showXml, toLocation } from "./editing/locations";
import { originOf } from "./packed/storage";
import { PACKAGE_VIEW, type PackageNode, type PackageTree } from "./protocol";
import type { Server } from "./server/server";

const SHOW_XML = "_idml.showXml";

const ICONS: Record<string, string> = {
  spread: "book",
  master: "layout",
  page: "file",
  textFrame: "symbol-text",
  shape: "primitive-square",
  image: "file-media",
  group: "group-by-ref-type",
  story: "note",
  styleGroup: "folder",
  paragraphStyle: "list-flat",
  characterStyle: "case-sensitive",
  objectStyle: "symbol-misc",
  tableStyle: "table",
  cellStyle: "layout-centered",
  swatch: "symbol-color",
  layer: "layers",
  font: "text-size",
  link: "link",
};

/** The side bar's tree of the document in hand. */
export class PackageView implements vscode.TreeDataProvider<PackageNode>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView("idml.package", {
    treeDataProvider: this,
    showCollapseAll: true,
  });
  private readonly subscriptions: vscode.Disposable;
  private tree: PackageTree | undefined;

  constructor(
    private readonly server: Server,
    documents: Documents,
    private readonly inHand: () => vscode.Uri | undefined,
  ) {
    const refresh = coalesce(200, () => this.load());
    let root: string | undefined;
    this.subscriptions = vscode.Disposable.from(
      this.view,
      vscode.commands.registerCommand(SHOW_XML, (at: Location) => showXml(at, documents)),
      this.view.onDidChangeVisibility(refresh),
      server.onDidChangeStatus(refresh),
      server.onDidChangePackage((uri) => {
        if (!this.tree || uri === this.tree.uri) refresh();
      }),
      documents.onDidFocus(() => {
        if (root !== documents.current?.root) refresh();
        root = documents.current?.root;
      }),
    );
  }

  getChildren(node?: PackageNode): PackageNode[] {
    return (node ?? this.tree)?.children ?? [];
  }

  getTreeItem(node: PackageNode): vscode.TreeItem {
    const { Collapsed, None } = vscode.TreeItemCollapsibleState;
    const item = new vscode.TreeItem(node.label, node.children.length > 0 ? Collapsed : None);
    item.id = node.id;
    item.description = node.detail;
    item.iconPath = iconOf(node);
    item.contextValue = node.kind;
    if (node.location && this.tree && originOf(vscode.Uri.parse(this.tree.uri).fsPath)) {
      // The file's own tab shows its pages, which are to stay in view.
      item.command = { title: "Open", command: SHOW_XML, arguments: [node.location] };
    } else if (node.location) {
      const { uri, range } = toLocation(node.location);
      item.command = {
        title: "Open",
        command: "vscode.open",
        arguments: [uri, { selection: range }],
      };
    }
    return item;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async load(): Promise<void> {
    if (!this.view.visible) return;
    const uri = this.inHand()?.toString();
    const tree = (uri ? await this.server.request(PACKAGE_VIEW, { uri }) : undefined) ?? undefined;
    const absent = this.server.running
      ? "Open a part of an IDML package."
      : `The IDML server is ${this.server.state}.`;
    this.view.message = tree ? undefined : absent;
    this.view.title = tree?.name ?? "Package";
    if (JSON.stringify(tree) === JSON.stringify(this.tree)) return;
    this.tree = tree;
    this.changed.fire();
  }
}

function iconOf({ kind, color }: PackageNode): vscode.Uri | vscode.ThemeIcon | undefined {
  if (color && /^#[\da-f]{6}$/i.test(color)) {
    const chip = `<rect x="2.5" y="2.5" width="11" height="11" rx="2" fill="${color}" stroke="#888"/>`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">${chip}</svg>`;
    return vscode.Uri.from({ scheme: "data", path: `image/svg+xml;base64,${btoa(svg)}` });
  }
  const icon = ICONS[kind];
  return icon ? new vscode.ThemeIcon(icon) : undefined;
}
