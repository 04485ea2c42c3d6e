/** A document as git's HEAD has it. */
import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";

/** Writes it into `folder`, and gives its path there. Throws, with git's reason, if HEAD has none. */
export async function checkOutHead(document: string, folder: string): Promise<string> {
  const name = path.basename(document);
  if (fs.statSync(document).isDirectory()) {
    const packed = path.join(folder, `${name}.idml`);
    await git(document, ["archive", "--format=zip", "-0", `--output=${packed}`, "HEAD"], folder);
    return packed;
  }
  // With the filters, a file in Git LFS comes as itself and not as its pointer.
  const read = ["cat-file", "--filters", `HEAD:./${name}`];
  fs.writeFileSync(path.join(folder, name), await git(path.dirname(document), read, folder));
  return path.join(folder, name);
}

/** It starts in `cwd`, as Windows would take a `git.exe` from the repository first. */
async function git(repository: string, args: string[], cwd: string): Promise<Buffer> {
  const options = { cwd, encoding: "buffer", maxBuffer: Infinity, windowsHide: true } as const;
  try {
    return (await promisify(execFile)("git", ["-C", repository, ...args], options)).stdout;
  } catch (error) {
    const { code, stderr } = error as { code?: unknown; stderr?: Buffer };
    const said = stderr
      ?.toString()
      .trim()
      .split("\n")[0]
      ?.replace(/^fatal: /, "");
    throw new Error(code === "ENOENT" ? "git is not on the PATH" : said || "git failed", {
      cause: error,
    });
  }
}
