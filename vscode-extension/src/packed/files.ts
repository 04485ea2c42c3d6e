/** What a working copy does on the disk. */
import { createHash, randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const RETRIES = 5;

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Null if there is no such file. */
export async function hashFile(file: string): Promise<string | null> {
  const hash = createHash("sha256");
  try {
    for await (const chunk of fs.createReadStream(file)) hash.update(chunk as Buffer);
  } catch (error) {
    if (codeOf(error) === "ENOENT") return null;
    throw error;
  }
  return hash.digest("hex");
}

/** Of the names and bytes of all files. Hidden ones, which systems leave, are never packed. */
export async function hashFolder(folder: string): Promise<string> {
  const hash = createHash("sha256");
  for (const name of await filesBelow(folder)) {
    hash.update(JSON.stringify([name, await hashFile(path.join(folder, name))]));
  }
  return hash.digest("hex");
}

async function filesBelow(folder: string, inner = ""): Promise<string[]> {
  const found: string[] = [];
  for (const entry of await fs.promises.readdir(path.join(folder, inner), {
    withFileTypes: true,
  })) {
    if (entry.name.startsWith(".")) continue;
    const name = path.join(inner, entry.name);
    found.push(...(entry.isDirectory() ? await filesBelow(folder, name) : [name]));
  }
  return found.sort();
}

/** Gives `folder` just the files of `source`. The folder itself stays, as it is being watched. */
export async function moveFilesInto(folder: string, source: string): Promise<void> {
  await fs.promises.mkdir(folder, { recursive: true });
  const names = new Set(await filesBelow(source));
  for (const name of await filesBelow(folder)) {
    if (!names.has(name)) await fs.promises.rm(path.join(folder, name));
  }
  for (const name of names) {
    const target = path.join(folder, name);
    await fs.promises.mkdir(path.dirname(target), { recursive: true });
    await whenFree(() => fs.promises.rename(path.join(source, name), target));
  }
}

/**
 * Puts the bytes of `source` in a file's place in one step, keeping its rights and any link to it.
 * Returns false, and writes nothing, if the file's hash is not `expected` at the last moment.
 */
export async function replaceFile(
  file: string,
  source: string,
  expected: string | null,
): Promise<boolean> {
  const before = fs.statSync(file, { throwIfNoEntry: false });
  const target = before ? await fs.promises.realpath(file) : file;
  // A rename asks only for the right to write the folder.
  if (before && !(before.mode & 0o222)) throw new Error("It is read-only.");
  if (before) await fs.promises.access(target, fs.constants.W_OK);
  const name = `.idml-ls-${randomBytes(6).toString("hex")}.tmp`;
  const temporary = path.join(path.dirname(target), name);
  try {
    const draft = await fs.promises.open(temporary, "wx", before ? 0o600 : 0o666);
    try {
      await fs.promises.writeFile(draft, fs.createReadStream(source));
      await draft.sync();
      // Some disks have no owners or modes, and only root may give a file away.
      if (before) {
        await draft.chown(-1, before.gid).catch(() => undefined);
        await draft.chown(before.uid, -1).catch(() => undefined);
        await draft.chmod(before.mode & 0o777).catch(() => undefined);
      }
    } finally {
      await draft.close();
    }
    return await whenFree(async () => {
      if ((await hashFile(target)) !== expected) return false;
      await fs.promises.rename(temporary, target);
      return true;
    });
  } finally {
    await fs.promises.rm(temporary, { force: true });
  }
}

/** How Windows refuses a file that another program has open. */
export function isLocked(error: unknown): boolean {
  return ["EBUSY", "EPERM", "EACCES"].includes(codeOf(error) ?? "");
}

/** A virus scanner holds a new file for a moment. */
async function whenFree<T>(action: () => Promise<T>): Promise<T> {
  for (let turn = 1; ; turn++) {
    try {
      return await action();
    } catch (error) {
      if (turn === RETRIES || !isLocked(error)) throw error;
      await sleep(100 * turn);
    }
  }
}
