import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Program } from "./search";

/** The exit status of `idml-ls pack` for a package with errors. */
export const REFUSED = 1;

export interface Outcome {
  /** Null if the program could not start, or was stopped. */
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Starts programs, without a shell, in a folder that no workspace controls. */
export class Runner {
  constructor(
    private readonly cwd: string,
    private readonly log: (text: string) => void,
    private readonly variables: Record<string, string> = {},
  ) {}

  start([file, ...args]: Program, signal?: AbortSignal): ChildProcessWithoutNullStreams {
    this.log(`> ${[file, ...args].join(" ")}`);
    const env = { ...process.env, ...this.variables, PYTHONIOENCODING: "utf-8", NO_COLOR: "1" };
    const child = spawn(file, args, { cwd: this.cwd, env, signal, windowsHide: true });
    child.on("error", (error) => this.log(error.message));
    createInterface(child.stderr.setEncoding("utf8")).on("line", this.log);
    return child;
  }

  run(program: Program, signal?: AbortSignal): Promise<Outcome> {
    return new Promise((resolve) => {
      let stdout = "";
      let stderr = "";
      const child = this.start(program, signal);
      child.stdin.end();
      child.stdout.setEncoding("utf8").on("data", (text: string) => (stdout += text));
      child.stderr.on("data", (text: string) => (stderr += text));
      child.on("error", (error) => resolve({ status: null, stdout, stderr: error.message }));
      child.on("close", (status) => {
        if (stdout) this.log(stdout.trimEnd());
        resolve({ status, stdout, stderr });
      });
    });
  }

  /** Runs a program that should answer at once. */
  probe(program: Program): Promise<Outcome> {
    return this.run(program, AbortSignal.timeout(60_000));
  }

  /** The version of an `idml-ls`, or undefined if the program is none or does not work. */
  async serverVersion(program: Program): Promise<string | undefined> {
    const { stdout } = await this.probe([...program, "--version"]);
    return /^idml-ls (\S+)/.exec(stdout)?.[1];
  }
}

/** The line in which a program that failed says why, as a sentence. */
export function complaint({ stdout, stderr }: Outcome): string {
  const lines = (stderr.trim() || stdout.trim()).split(/\r?\n/);
  const line = lines.findLast((text) => /^(idml-ls|error):/i.test(text)) ?? lines.at(-1);
  const reason = line?.replace(/^(idml-ls|error): */i, "") || "it gave no reason";
  return /[.?]$/.test(reason) ? reason : `${reason}.`;
}
