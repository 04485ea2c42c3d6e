import fs from "node:fs";
import path from "node:path";
import { complaint, type Outcome, REFUSED } from "../setup/process";
import { hashFile, hashFolder, isLocked, moveFilesInto, replaceFile } from "./files";

/** Why the file does not hold what its working copy does. */
export type Problem =
  { kind: "pending" | "errors" | "changed" | "missing" } | { kind: "failed"; reason: string };

/** The hashes of the file and of the folder when they last held the same document. */
interface Base {
  file: string | null;
  folder: string | null;
}

export interface Surroundings {
  /** Runs `idml-ls`. Undefined if there is none. */
  run(title: string, args: string[]): Promise<Outcome | undefined>;
  /** Whether an editor holds changes to a part that are not on the disk. */
  hasUnsaved(): boolean;
  /** Writes those to the folder. */
  save(): Promise<boolean>;
  /** `problem` or `updating` may have changed. */
  changed(): void;
}

/**
 * An unpacked copy of a `.idml` file, and the two kept alike. Neither is ever written over while it
 * holds something that the other lacks, unless the user says so. All that this takes is on the disk,
 * so it outlasts the window.
 */
export class WorkingCopy {
  problem: Problem | undefined;
  updating = false;
  readonly name: string;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    readonly folder: string,
    readonly file: string,
    private readonly around: Surroundings,
  ) {
    this.name = path.basename(file);
  }

  get filled(): boolean {
    return readBase(this.folder) !== undefined;
  }

  /** Looks at both, and takes over the file's content if only that has changed. */
  refresh(): Promise<void> {
    return this.inTurn(async () => {
      const problem = await this.compare();
      // The reason for which the last update was refused is worth more than that one is due.
      const refused = this.problem?.kind === "errors" || this.problem?.kind === "failed";
      return problem?.kind === "pending" && refused ? this.problem : problem;
    });
  }

  /** Saves the parts, and packs them into the file. With `force`, also if they have errors. */
  update(force = false): Promise<void> {
    return this.inTurn(async () => {
      this.updating = true;
      this.around.changed();
      if (!(await this.around.save())) throw new Error("A part could not be saved.");
      for (;;) {
        const problem = await this.compare();
        if (problem?.kind !== "pending") return problem;
        const outcome = await this.pack(force);
        if (outcome !== "overtaken") return outcome;
      }
    });
  }

  /** Lets the next update write over the file as it is now. */
  giveUpFile(): Promise<void> {
    return this.inTurn(async () => {
      writeBase(this.folder, { file: await hashFile(this.file), folder: null });
      return { kind: "pending" };
    });
  }

  /** Goes back to what the file holds. */
  discard(): Promise<void> {
    return this.inTurn(async () => {
      // An editor takes a file's new text only if it has no changes of its own.
      await this.around.save();
      if (fs.existsSync(this.file)) await this.unpack(() => Promise.resolve(true));
      else writeBase(this.folder, { file: null, folder: await hashFolder(this.folder) });
      return undefined;
    });
  }

  private inTurn(work: () => Promise<Problem | undefined>): Promise<void> {
    const done = this.last.then(async () => {
      this.problem = await work().catch(failure);
      this.updating = false;
      this.around.changed();
    });
    this.last = done;
    return done;
  }

  private async compare(): Promise<Problem | undefined> {
    const base = readBase(this.folder);
    const file = await hashFile(this.file);
    if (base?.file === file) return (await hasEdits(this.folder)) ? { kind: "pending" } : undefined;
    const untouched = async () =>
      !(await hasEdits(this.folder)) && !(base && this.around.hasUnsaved());
    if (!(await untouched())) return { kind: file === null ? "missing" : "changed" };
    if (file === null && base) return undefined;
    return (await this.unpack(untouched)) ? undefined : { kind: "changed" };
  }

  /** `mayReplace` is asked at the last moment, as one can go on typing meanwhile. */
  private unpack(mayReplace: () => Promise<boolean>): Promise<boolean> {
    return this.withScratch(async (unpacked) => {
      const file = await hashFile(this.file);
      succeeded(await this.around.run(`Opening ${this.name}`, ["unpack", this.file, unpacked]));
      const folder = await hashFolder(unpacked);
      if (!(await mayReplace())) return false;
      // A copy that is left half filled must not pass for an edited one.
      fs.rmSync(baseFile(this.folder), { force: true });
      await moveFilesInto(this.folder, unpacked);
      writeBase(this.folder, { file, folder });
      return true;
    });
  }

  /** `pack` writes to a scratch file, so that the real one is compared just before it is replaced. */
  private pack(force: boolean): Promise<Problem | "overtaken" | undefined> {
    return this.withScratch(async (packed) => {
      const expected = readBase(this.folder)?.file ?? null;
      const folder = await hashFolder(this.folder);
      const args = ["pack", this.folder, packed, ...(force ? ["--force"] : [])];
      const outcome = await this.around.run(`Updating ${this.name}`, args);
      if (folder !== (await hashFolder(this.folder))) return "overtaken";
      if (outcome?.status === REFUSED) return { kind: "errors" };
      succeeded(outcome);
      const file = await hashFile(packed);
      if (!(await replaceFile(this.file, packed, expected))) return "overtaken";
      writeBase(this.folder, { file, folder });
      return undefined;
    });
  }

  private async withScratch<T>(work: (free: string) => Promise<T>): Promise<T> {
    const scratch = await fs.promises.mkdtemp(path.join(path.dirname(this.folder), "scratch-"));
    try {
      return await work(path.join(scratch, this.name));
    } finally {
      await fs.promises.rm(scratch, { recursive: true, force: true, maxRetries: 3 });
    }
  }
}

/** Whether a working copy holds saved changes that its file was not given. */
export async function hasEdits(folder: string): Promise<boolean> {
  const base = readBase(folder);
  return base !== undefined && base.folder !== (await hashFolder(folder));
}

function baseFile(folder: string): string {
  return path.join(path.dirname(folder), "base.json");
}

function readBase(folder: string): Base | undefined {
  if (!fs.existsSync(folder) || !fs.existsSync(baseFile(folder))) return undefined;
  try {
    return JSON.parse(fs.readFileSync(baseFile(folder), "utf8")) as Base;
  } catch {
    return { file: null, folder: null }; // both count as changed, so the user decides
  }
}

function writeBase(folder: string, base: Base): void {
  fs.writeFileSync(baseFile(folder), JSON.stringify(base));
}

function succeeded(outcome: Outcome | undefined): void {
  if (!outcome) throw new Error("The IDML server is not set up.");
  if (outcome.status !== 0)
    throw new Error(complaint(outcome).replace(/^./, (c) => c.toUpperCase()));
}

function failure(error: unknown): Problem {
  const reason = isLocked(error)
    ? "Another program has it open, or you have no right to change it."
    : (error as Error).message;
  return { kind: "failed", reason };
}
