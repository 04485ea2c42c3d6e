import path from "node:path";
import * as vscode from "vscode";
import {
  DidChangeWorkspaceFoldersNotification,
  LSPErrorCodes,
  type RequestParam,
  type RequestType,
  ResponseError,
  type WorkspaceEdit,
} from "vscode-languageclient";
import { isIdml } from "../documents/paths";
import type { Documents } from "../documents/tracker";
import { notify, reasonOf, runs } from "../messages";
import { DID_CHANGE_PACKAGE, type PackageStatus, STATUS } from "../protocol";
import type { Locator } from "../setup/locator";
import { Client } from "./client";

export type State = "unused" | "starting" | "indexing" | "ready" | "stopped";

const MOST_DEATHS = 5;
const DEATHS_WITHIN = 3 * 60 * 1000;

/** Starts the language server when there is a document for it, and again when it dies. */
export class Server {
  state: State = "unused";
  /** The IDML documents that the server has read. */
  packages: PackageStatus[] = [];

  private readonly statusChanged = new vscode.EventEmitter<void>();
  private readonly packageChanged = new vscode.EventEmitter<string>();
  readonly onDidChangeStatus = this.statusChanged.event;
  /** Fires with the package's URI, as the server spells it. */
  readonly onDidChangePackage = this.packageChanged.event;

  private client: Client | undefined;
  /** Counts starts and stops, so that a start which a later one overtakes can give way. */
  private generation = 0;
  private deaths: number[] = [];
  private readonly extraFolders = new Set<string>();

  constructor(
    private readonly locator: Locator,
    private readonly documents: Documents,
    private readonly log: vscode.LogOutputChannel,
  ) {
    const start = () => {
      if (this.state === "unused") void this.launch();
    };
    documents.onDidFind(start);
    documents.onDidWiden(start);
    documents.onDidWiden(() => this.select());
  }

  get running(): boolean {
    return this.state === "indexing" || this.state === "ready";
  }

  restart(): Promise<void> {
    this.deaths = [];
    this.locator.forget();
    return this.launch();
  }

  async stop(): Promise<void> {
    const { client } = this;
    this.generation++;
    this.client = undefined;
    await client?.end();
  }

  /** The server's answer, or undefined if it gave none. */
  async request<P, R>(
    type: RequestType<P, R, void>,
    params: RequestParam<P>,
  ): Promise<R | undefined> {
    try {
      return this.running ? await this.client?.sendRequest(type, params) : undefined;
    } catch (error) {
      const overtaken =
        error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled;
      if (!overtaken) this.log.error(`${type.method} failed: ${reasonOf(error)}`);
      return undefined;
    }
  }

  /** The server's answer. Throws if it refuses, with a message for the user. */
  async demand<P, R>(type: RequestType<P, R, void>, params: RequestParam<P>): Promise<R> {
    return this.connected().sendRequest(type, params);
  }

  convertEdit(edit: WorkspaceEdit): Promise<vscode.WorkspaceEdit> {
    return this.connected().protocol2CodeConverter.asWorkspaceEdit(edit);
  }

  /** Has a package outside the workspace checked while none of its parts is open. */
  keepIndexed(folder: string): vscode.Disposable {
    this.extraFolders.add(folder);
    this.changeFolders([folder], []);
    return new vscode.Disposable(() => {
      this.extraFolders.delete(folder);
      this.changeFolders([], [folder]);
    });
  }

  private changeFolders(added: string[], removed: string[]): void {
    if (!this.client?.isRunning() || added.length + removed.length === 0) return;
    const named = (folder: string) => ({
      uri: vscode.Uri.file(folder).toString(),
      name: path.basename(folder),
    });
    const event = { added: added.map(named), removed: removed.map(named) };
    this.client
      .sendNotification(DidChangeWorkspaceFoldersNotification.type, { event })
      .catch((error: unknown) => this.log.error(reasonOf(error)));
  }

  private connected(): Client {
    if (!this.running || !this.client) throw new Error(`The IDML server is ${this.state}.`);
    return this.client;
  }

  private async launch(): Promise<void> {
    const stopped = this.stop();
    const { generation } = this;
    this.setStatus("starting");
    await stopped;
    const program = await this.locator.find();
    if (generation !== this.generation) return;
    if (!program) {
      this.setStatus("stopped");
      return;
    }
    const client: Client = new Client(
      this.locator.runner.start([...program, "serve"]),
      this.log,
      () => this.died(client),
    );
    this.client = client;
    await this.connect(client).catch(() => this.died(client));
  }

  private async connect(client: Client): Promise<void> {
    client.onNotification(STATUS, ({ state, packages }) => {
      if (client === this.client) this.setStatus(state, packages);
    });
    client.onNotification(DID_CHANGE_PACKAGE, ({ uri }) => this.packageChanged.fire(uri));
    await client.start();
    if (client !== this.client) return;
    this.select();
    this.changeFolders([...this.extraFolders], []);
    if (this.state === "starting") this.setStatus("ready");
  }

  private select(): void {
    this.client?.select(this.documents.selector(), this.documents.selector("formatted"));
  }

  private died(client: Client): void {
    if (client !== this.client) return;
    const now = Date.now();
    this.deaths = [...this.deaths.filter((time) => now - time < DEATHS_WITHIN), now];
    if (this.deaths.length < MOST_DEATHS) {
      void this.launch();
      return;
    }
    void this.stop();
    this.setStatus("stopped");
    notify(
      "error",
      `The IDML server ended ${MOST_DEATHS} times in a row and stays stopped. The log may say why.`,
      {
        "Show Log": runs("idml.showLog"),
        "Try Again": runs("idml.restartServer"),
      },
    );
  }

  private setStatus(state: State, packages: PackageStatus[] = []): void {
    this.state = state;
    this.packages = packages.filter(({ uri }) => isIdml(vscode.Uri.parse(uri).fsPath));
    this.statusChanged.fire();
  }
}
