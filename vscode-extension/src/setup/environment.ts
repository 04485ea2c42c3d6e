import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { complaint, type Runner } from "./process";
import { environmentPython, type Program, SetupError } from "./search";

const PREFIX = "server-";
const READY = "ready";
const DAY = 24 * 60 * 60 * 1000;

/**
 * The Python environment that holds the bundled server. Its folder is named for the wheel's bytes,
 * so an update gets a new one. Each attempt has a folder of its own and marks it when done, so
 * neither a second window nor an install that was cut short can leave half a server in use.
 */
export class PrivateEnvironment {
  private readonly prefix: string;

  constructor(
    private readonly storage: string,
    private readonly wheel: string,
    private readonly runner: Pick<Runner, "run" | "serverVersion">,
  ) {
    const digest = createHash("sha256").update(fs.readFileSync(wheel)).digest("hex");
    this.prefix = path.join(storage, `${PREFIX}${digest.slice(0, 10)}-`);
  }

  /** The server, if it is installed and still works: its Python may have been removed. */
  async existing(): Promise<Program | undefined> {
    for (const folder of this.folders()) {
      if (!folder.startsWith(this.prefix) || !isReady(folder)) continue;
      if (await this.runner.serverVersion(serverIn(folder))) return serverIn(folder);
    }
    return undefined;
  }

  async create(
    python: string,
    report: (step: string) => void,
    signal: AbortSignal,
  ): Promise<Program> {
    const outdated = this.folders().filter((folder) => isReady(folder) || isAbandoned(folder));
    const folder = fs.mkdtempSync(this.prefix);
    const step = async (name: string, program: Program, advice: string) => {
      report(name);
      const outcome = await this.runner.run(program, signal);
      if (outcome.status === 0) return;
      await remove(folder);
      throw new SetupError(
        signal.aborted
          ? "The set-up of the IDML server was cancelled."
          : `Could not set up the IDML server: ${complaint(outcome)} ${advice}`,
      );
    };
    const own = environmentPython(process.platform, folder);
    const otherwise = "or name an idml-ls in the setting idml.server.path.";
    await step(
      "making a Python environment",
      [python, "-I", "-m", "venv", folder],
      `Repair ${python}, ${otherwise}`,
    );
    await step(
      "installing the server and its libraries",
      [own, "-I", "-m", "pip", "install", "--disable-pip-version-check", "--no-input", this.wheel],
      `pip downloads its libraries once: check the connection and try again, ${otherwise}`,
    );
    fs.writeFileSync(path.join(folder, READY), "");
    await Promise.all(outdated.map(remove));
    return serverIn(folder);
  }

  private folders(): string[] {
    const names = fs.readdirSync(this.storage).filter((name) => name.startsWith(PREFIX));
    return names.map((name) => path.join(this.storage, name));
  }
}

/** `-I` keeps PYTHONPATH and the current folder out. It hides PYTHONIOENCODING too, hence `-X`. */
function serverIn(folder: string): Program {
  return [environmentPython(process.platform, folder), "-I", "-X", "utf8", "-m", "idml_ls"];
}

function isReady(folder: string): boolean {
  return fs.existsSync(path.join(folder, READY));
}

function isAbandoned(folder: string): boolean {
  return Date.now() - (fs.statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0) > DAY;
}

/** Windows will not remove a server that another window runs. The next update tries again. */
function remove(folder: string): Promise<void> {
  return fs.promises.rm(folder, { recursive: true, force: true }).catch(() => undefined);
}
