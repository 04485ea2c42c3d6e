/**
 * Where working copies are kept: `KEY/NAME.idml/` is the package, and `KEY/origin` holds the path of
 * the file that it came from. The server reads the same layout (docs/protocol.md).
 */
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

const ORIGIN = "origin";
let copies = "";

/** Returns the environment variables that tell `idml-ls` of the place. */
export function keepCopiesIn(storage: string): Record<string, string> {
  copies = path.join(storage, "packed");
  return { IDML_LS_WORKING_COPIES: copies };
}

/** The `.idml` file that a package's folder is the working copy of. */
export function originOf(root: string): string | undefined {
  const parent = path.dirname(root);
  return path.dirname(parent) === copies ? originIn(parent) : undefined;
}

/** The folder for a file's working copy, which may not be filled yet. */
export function reserveCopy(file: string): string {
  const parent = path.join(copies, createHash("sha256").update(file).digest("hex").slice(0, 12));
  fs.mkdirSync(parent, { recursive: true });
  if (originIn(parent) !== file) fs.writeFileSync(path.join(parent, ORIGIN), file);
  return path.join(parent, path.basename(file));
}

/** The folders of all working copies, whichever window made them. */
export function allCopies(): string[] {
  return (fs.existsSync(copies) ? fs.readdirSync(copies) : []).flatMap((key) => {
    const origin = originIn(path.join(copies, key));
    return origin ? [path.join(copies, key, path.basename(origin))] : [];
  });
}

function originIn(parent: string): string | undefined {
  try {
    return fs.readFileSync(path.join(parent, ORIGIN), "utf8") || undefined;
  } catch {
    return undefined;
  }
}
