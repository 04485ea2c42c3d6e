import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as vscode from "vscode";
import { workspacePaths } from "../documents/tracker";
import { notify, reasonOf, runs } from "../messages";
import { keepCopiesIn } from "../packed/storage";
import { PrivateEnvironment } from "./environment";
import { Runner } from "./process";
import { choosePython } from "./python";
import {
  configuredServer,
  type Host,
  type Program,
  pythonCandidates,
  serversOnPath,
  SetupError,
} from "./search";

export const SERVER_SETTING = "idml.server.path";

/** Finds the `idml-ls` to run: the setting's, else a matching one on the PATH, else a private one. */
export class Locator {
  readonly runner: Runner;
  private readonly storage: string;
  private found: Program | undefined;
  private searching: Promise<Program> | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.storage = context.globalStorageUri.fsPath;
    this.runner = new Runner(this.storage, (text) => log.info(text), keepCopiesIn(this.storage));
  }

  /** Returns undefined once it has told the user what is wrong. */
  async find(): Promise<Program | undefined> {
    try {
      fs.mkdirSync(this.storage, { recursive: true });
      // The manifest restricts the setting, so an untrusted workspace's value never arrives here.
      const setting = vscode.workspace
        .getConfiguration()
        .get<string | null>(SERVER_SETTING)
        ?.trim();
      if (setting) return await this.configured(setting);
      if (this.found) return this.found;
      this.searching ??= this.search().finally(() => (this.searching = undefined));
      return (this.found = await this.searching);
    } catch (error) {
      const reason = reasonOf(error);
      this.log.error(reason);
      notify(
        "error",
        error instanceof SetupError ? reason : `Could not set up the IDML server: ${reason}`,
        {
          "Try Again": runs("idml.restartServer"),
          "Open Setting": runs("workbench.action.openSettings", SERVER_SETTING),
          "Show Log": runs("idml.showLog"),
        },
      );
      return undefined;
    }
  }

  forget(): void {
    this.found = undefined;
  }

  private async configured(setting: string): Promise<Program> {
    const file = configuredServer(thisHost(), setting);
    if (await this.runner.serverVersion([file])) return [file];
    throw new SetupError(
      `Cannot find the IDML server: ${file} ${fs.existsSync(file) ? "is no working idml-ls" : "does not exist"}. ` +
        `Correct the setting ${SERVER_SETTING}, or clear it and the extension installs its own server.`,
    );
  }

  private async search(): Promise<Program> {
    const { version } = this.context.extension.packageJSON as { version: string };
    for (const file of serversOnPath(thisHost())) {
      if ((await this.runner.serverVersion([file])) === version) return [file];
      this.log.info(`Passing over ${file}: this extension needs the version ${version}.`);
    }
    const wheel = this.context.asAbsolutePath(
      path.join("dist", "wheel", `idml_ls-${version}-py3-none-any.whl`),
    );
    const environment = new PrivateEnvironment(this.storage, wheel, this.runner);
    return (await environment.existing()) ?? this.install(environment);
  }

  private install(environment: PrivateEnvironment): Thenable<Program> {
    const location = vscode.ProgressLocation.Notification;
    const options = { location, title: "Setting up the IDML server", cancellable: true };
    return vscode.window.withProgress(options, async (progress, token) => {
      const cancel = new AbortController();
      token.onCancellationRequested(() => cancel.abort());
      progress.report({ message: "looking for Python" });
      const python = await choosePython(pythonCandidates(thisHost()), this.runner);
      return environment.create(python, (message) => progress.report({ message }), cancel.signal);
    });
  }
}

function thisHost(): Host {
  return {
    platform: process.platform,
    env: process.env,
    home: os.homedir(),
    workspace: workspacePaths(),
    trusted: vscode.workspace.isTrusted,
    list: (folder) => attempt(() => fs.readdirSync(folder), []),
    realPath: (file) => attempt(() => fs.realpathSync.native(file), file),
  };
}

function attempt<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch {
    return otherwise;
  }
}
