/** Which files are IDML, going by their names and places alone. */
import fs from "node:fs";
import path from "node:path";

export const DESIGNMAP = "designmap.xml";
// VS Code's globs tell upper case from lower.
export const PART_GLOB = "**/*.[xX][mM][lL]";
export const ONE_FILE_GLOB = "**/*.{[iI][cC][mM][lLaA],[iI][dD][mM][sS]}";

function isFile(file: string): boolean {
  try {
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The nearest folder that passes a test, from `start` itself upwards. */
export function folderAbove(
  start: string,
  passes: (folder: string) => boolean,
): string | undefined {
  if (passes(start)) return start;
  const parent = path.dirname(start);
  return parent === start ? undefined : folderAbove(parent, passes);
}

export function packageAbove(start: string): string | undefined {
  return folderAbove(start, (folder) => isFile(path.join(folder, DESIGNMAP)));
}

/** The package that a file is a part of, or the file itself if it is a whole document. */
export function documentOf(file: string): string | undefined {
  if (/\.(icml|icma|idms)$/i.test(file)) return file;
  return /\.xml$/i.test(file) ? packageAbove(path.dirname(file)) : undefined;
}

/** Whether a path is a package's folder, or a one-file document. */
export function isIdml(root: string): boolean {
  return documentOf(root) === root || packageAbove(root) === root;
}
