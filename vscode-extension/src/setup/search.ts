/** Where programs may be, on each system. It runs nothing, so any system can test all three. */
import path from "node:path";

export interface Host {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  home: string;
  workspace: string[];
  trusted: boolean;
  /** The names in a folder: none, if it cannot be read. */
  list(folder: string): string[];
  /** A path with its links followed: the same path, if it does not exist. */
  realPath(file: string): string;
}

/** A program, by its full path, with the arguments that always come first. */
export type Program = readonly [file: string, ...args: string[]];

/** A failure whose message tells the user what to do. */
export class SetupError extends Error {}

const newestFirst = (a: string, b: string) => b.localeCompare(a, "en", { numeric: true });

function pathsOn(platform: NodeJS.Platform) {
  return platform === "win32" ? path.win32 : path.posix;
}

/** Windows spells its variables in any case. */
function variable(host: Host, name: string): string {
  const fold = (key: string) => (host.platform === "win32" ? key.toUpperCase() : key);
  return Object.entries(host.env).find(([key]) => fold(key) === name)?.[1] ?? "";
}

function pathFolders(host: Host): string[] {
  const folders = variable(host, "PATH").split(pathsOn(host.platform).delimiter);
  return folders.map((folder) => folder.replace(/^"(.*)"$/, "$1"));
}

function entries(host: Host, folder: string, name: RegExp): string[] {
  const paths = pathsOn(host.platform);
  // What a relative folder holds depends on where the editor was started.
  if (!paths.isAbsolute(folder)) return [];
  const names = host.list(folder).filter((entry) => name.test(entry));
  return names.sort(newestFirst).map((entry) => paths.join(folder, entry));
}

function mayRun(host: Host, file: string): boolean {
  const paths = pathsOn(host.platform);
  const holds = (folder: string, target: string) => {
    const relative = paths.relative(folder, target);
    return relative.split(paths.sep)[0] !== ".." && !paths.isAbsolute(relative);
  };
  const inWorkspace = (folder: string) =>
    holds(folder, file) || holds(host.realPath(folder), host.realPath(file));
  return host.trusted || !host.workspace.some(inWorkspace);
}

/** On Windows only `.exe` counts: a batch file would need a shell. */
function programs(host: Host, folders: string[], stem: string): string[] {
  const name = host.platform === "win32" ? RegExp(`^${stem}\\.exe$`, "i") : RegExp(`^${stem}$`);
  return folders
    .flatMap((folder) => entries(host, folder, name))
    .filter((file) => mayRun(host, file));
}

export function serversOnPath(host: Host): string[] {
  return [...new Set(programs(host, pathFolders(host), "idml-ls"))];
}

/** Installers often leave Python off the PATH, and an editor started from the Dock has a short one. */
function installerFolders(host: Host): string[] {
  if (host.platform === "win32") {
    const local = variable(host, "LOCALAPPDATA");
    const parents = [path.win32.join(local, "Programs", "Python"), variable(host, "PROGRAMFILES")];
    return parents.flatMap((parent) => entries(host, parent, /^Python3/i));
  }
  if (host.platform === "darwin") {
    const versions = entries(host, "/Library/Frameworks/Python.framework/Versions", /^3\./);
    return ["/opt/homebrew/bin", "/usr/local/bin", ...versions.map((folder) => `${folder}/bin`)];
  }
  return [];
}

/** Every Python that is worth asking for its version, the likeliest first. */
export function pythonCandidates(host: Host): string[] {
  const folders = [...pathFolders(host), ...installerFolders(host)];
  const stems = [
    "python3",
    "python",
    "python3\\.[1-9]\\d",
    ...(host.platform === "win32" ? ["py"] : []),
  ];
  const found = [...new Set(stems.flatMap((stem) => programs(host, folders, stem)))];
  // Where it is not installed, Apple's stand-in opens a dialog, so it comes last.
  const isStandIn = (file: string) =>
    Number(host.platform === "darwin" && file === "/usr/bin/python3");
  return found.sort((a, b) => isStandIn(a) - isStandIn(b));
}

export function environmentPython(platform: NodeJS.Platform, folder: string): string {
  return pathsOn(platform).join(folder, platform === "win32" ? "Scripts/python.exe" : "bin/python");
}

/** The file that the setting `idml.server.path` names. */
export function configuredServer(host: Host, setting: string): string {
  const paths = pathsOn(host.platform);
  const value = setting
    .replace(/^"(.*)"$/, "$1") // as Windows' "Copy as path" gives it
    .replace(/^(~|\$\{userHome\})(?=[\\/])/, () => host.home)
    .replace(/^\$\{workspaceFolder\}/, ".");
  if (paths.isAbsolute(value)) return paths.normalize(value);
  const onPath = value === "idml-ls" ? serversOnPath(host)[0] : undefined;
  if (onPath) return onPath;
  const [folder] = host.workspace;
  if (folder === undefined || !host.trusted) {
    throw new SetupError(
      `The setting idml.server.path is "${setting}", and a relative path needs a trusted ` +
        "workspace. Give the full path of idml-ls, or clear the setting.",
    );
  }
  return paths.join(folder, value);
}
