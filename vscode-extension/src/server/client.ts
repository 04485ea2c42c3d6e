import type { ChildProcessWithoutNullStreams } from "node:child_process";
import type * as vscode from "vscode";
import {
  CloseAction,
  type DocumentSelector,
  type DynamicFeature,
  ErrorAction,
  LanguageClient,
  ResponseError,
  type ServerCapabilities,
  type StaticFeature,
} from "vscode-languageclient/node";
import { notify } from "../messages";

type Feature = StaticFeature | DynamicFeature<unknown>;

/**
 * The connection to one server process, for a set of files that can grow.
 *
 * Parts have the language `xml`, but a selector for that language would offer our formatter, rename
 * and the rest in every XML file. So the selector names packages, and `select` changes it.
 */
export class Client extends LanguageClient {
  // Declared only: the base constructor registers the features before an initialiser would run.
  declare private documentFeatures: DynamicFeature<unknown>[] | undefined;
  private capabilities: ServerCapabilities | undefined;

  constructor(
    private readonly child: ChildProcessWithoutNullStreams,
    outputChannel: vscode.LogOutputChannel,
    onClosed: () => void,
  ) {
    super("idml", "IDML", () => Promise.resolve({ reader: child.stdout, writer: child.stdin }), {
      outputChannel,
      middleware: {
        // VS Code says nothing when a refactoring turns out to be impossible.
        async resolveCodeAction(action, token, next) {
          try {
            return await next(action, token);
          } catch (error) {
            if (!(error instanceof ResponseError)) throw error;
            notify("warning", error.message);
            return action;
          }
        },
      },
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => {
          // Later, so that this client has withdrawn its features before another brings its own.
          setImmediate(onClosed);
          return { action: CloseAction.DoNotRestart, handled: true, message: "The server ended." };
        },
      },
    });
    // The library adds to what the server declares, and shows the result to features alone.
    this.registerFeature({
      fillClientCapabilities: () => undefined,
      initialize: (capabilities) => (this.capabilities = capabilities),
      getState: () => ({ kind: "static" }),
      clear: () => (this.capabilities = undefined),
    });
  }

  override registerFeature(feature: Feature): void {
    super.registerFeature(feature);
    if (
      "registrationType" in feature &&
      feature.registrationType.method.startsWith("textDocument/")
    ) {
      (this.documentFeatures ??= []).push(feature);
    }
  }

  /** Logs only: the library's own notifications do not say what to do. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  /** The library would log a stack trace for a server that ends before it is ready. */
  override stop(): Promise<void> {
    return this.isRunning() ? super.stop() : Promise.resolve();
  }

  /**
   * Serves these files from now on. Those already known to the server are not opened again.
   * A formatter that does nothing would compete with a real one, so that has its own selector.
   */
  select(selector: DocumentSelector, formatted: DocumentSelector): void {
    if (!this.capabilities) return;
    for (const feature of this.documentFeatures ?? []) {
      feature.clear();
      const formats = /formatting$/i.test(feature.registrationType.method);
      feature.initialize(this.capabilities, formats ? formatted : selector);
    }
  }

  /** Ends the process, whether it is starting, running, stuck or already gone. */
  async end(): Promise<void> {
    await this.stop().catch(() => undefined);
    this.child.kill("SIGKILL");
  }
}
