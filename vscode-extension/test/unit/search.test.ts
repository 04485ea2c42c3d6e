import assert from "node:assert/strict";
import { test } from "node:test";
import {
  configuredServer,
  environmentPython,
  type Host,
  pythonCandidates,
  serversOnPath,
} from "../../src/setup/search";

function host(
  platform: NodeJS.Platform,
  folders: Record<string, string[]>,
  rest: Partial<Host> = {},
): Host {
  return {
    platform,
    env: {},
    home: platform === "win32" ? "C:\\Users\\Zoë" : "/home/zoe",
    workspace: [],
    trusted: true,
    list: (folder) => folders[folder] ?? [],
    realPath: (file) => file,
    ...rest,
  };
}

test("Linux: the default Python comes first, then numbered ones, newest first", () => {
  const folders = {
    "/usr/bin": ["python3.10", "python3", "python3-config", "python3.9", "python3.12"],
    "/opt/bin": ["python"],
  };
  assert.deepEqual(
    pythonCandidates(host("linux", folders, { env: { PATH: "/opt/bin:/usr/bin:/usr/bin" } })),
    ["/usr/bin/python3", "/opt/bin/python", "/usr/bin/python3.12", "/usr/bin/python3.10"],
  );
});

test("macOS: Homebrew's and python.org's are found off the PATH, before Apple's stand-in", () => {
  const versions = "/Library/Frameworks/Python.framework/Versions";
  const folders = {
    "/usr/bin": ["python3"],
    "/opt/homebrew/bin": ["python3"],
    [versions]: ["3.9", "3.13", "Current"],
    [`${versions}/3.9/bin`]: ["python3"],
    [`${versions}/3.13/bin`]: ["python3"],
  };
  assert.deepEqual(pythonCandidates(host("darwin", folders, { env: { PATH: "/usr/bin:/bin" } })), [
    "/opt/homebrew/bin/python3",
    `${versions}/3.13/bin/python3`,
    `${versions}/3.9/bin/python3`,
    "/usr/bin/python3",
  ]);
});

test("Windows: quoted PATH entries, any case, the installer's folders and the launcher", () => {
  const local = "C:\\Users\\Zoë\\AppData\\Local";
  const env = {
    Path: '"D:\\My Tools";;C:\\Windows',
    LocalAppData: local,
    ProgramFiles: "C:\\Program Files",
  };
  const folders = {
    "D:\\My Tools": ["PYTHON.EXE", "python.bat", "python"],
    "C:\\Windows": ["py.exe"],
    [`${local}\\Programs\\Python`]: ["Python312", "Launcher"],
    [`${local}\\Programs\\Python\\Python312`]: ["python.exe", "pythonw.exe"],
    "C:\\Program Files": ["Python311", "Git"],
    "C:\\Program Files\\Python311": ["python.exe"],
  };
  assert.deepEqual(pythonCandidates(host("win32", folders, { env })), [
    "D:\\My Tools\\PYTHON.EXE",
    `${local}\\Programs\\Python\\Python312\\python.exe`,
    "C:\\Program Files\\Python311\\python.exe",
    "C:\\Windows\\py.exe",
  ]);
});

test("relative and empty PATH entries are never searched", () => {
  const folders = { ".": ["idml-ls"], "": ["idml-ls"], bin: ["idml-ls"], "/bin": ["idml-ls"] };
  assert.deepEqual(serversOnPath(host("linux", folders, { env: { PATH: ".::bin:/bin" } })), [
    "/bin/idml-ls",
  ]);
});

test("a program inside the workspace is run only if the workspace is trusted", () => {
  const programs = ["idml-ls", "python3"];
  const linux = host(
    "linux",
    { "/book/bin": programs, "/link": programs, "/books": programs },
    {
      env: { PATH: "/book/bin:/link:/books" },
      workspace: ["/book"],
      realPath: (file) => file.replace("/link", "/book/bin"),
    },
  );
  assert.equal(serversOnPath(linux).length, 3);
  assert.deepEqual(serversOnPath({ ...linux, trusted: false }), ["/books/idml-ls"]);
  assert.deepEqual(pythonCandidates({ ...linux, trusted: false }), ["/books/python3"]);
});

test("Windows: the workspace is recognised in another case, and another drive is outside it", () => {
  const folders = { "C:\\BOOK\\Scripts": ["idml-ls.exe"], "D:\\book": ["idml-ls.exe"] };
  const rest = {
    env: { PATH: "C:\\BOOK\\Scripts;D:\\book" },
    workspace: ["c:\\book"],
    trusted: false,
  };
  assert.deepEqual(serversOnPath(host("win32", folders, rest)), ["D:\\book\\idml-ls.exe"]);
});

test("the setting may be absolute, in the home folder, in the workspace or a name on the PATH", () => {
  const mac = host(
    "darwin",
    { "/bin": ["idml-ls"] },
    { env: { PATH: "/bin" }, workspace: ["/book"] },
  );
  const windows = host("win32", {}, { workspace: ["c:\\book"] });
  for (const [system, setting, file] of [
    [mac, "/opt/my tools/idml-ls", "/opt/my tools/idml-ls"],
    [mac, "~/bin/idml-ls", "/home/zoe/bin/idml-ls"],
    [mac, ".venv/bin/idml-ls", "/book/.venv/bin/idml-ls"],
    [mac, "${workspaceFolder}/idml-ls", "/book/idml-ls"],
    [mac, "idml-ls", "/bin/idml-ls"],
    [windows, '"D:\\My Tools\\idml-ls.exe"', "D:\\My Tools\\idml-ls.exe"],
    [windows, "~/bin/idml-ls.exe", "C:\\Users\\Zoë\\bin\\idml-ls.exe"],
    [windows, ".venv/Scripts/idml-ls.exe", "c:\\book\\.venv\\Scripts\\idml-ls.exe"],
  ] as const) {
    assert.equal(configuredServer(system, setting), file);
  }
});

test("a relative setting is refused where the workspace is untrusted or absent", () => {
  for (const rest of [{ workspace: ["/book"], trusted: false }, {}]) {
    assert.throws(
      () => configuredServer(host("linux", {}, rest), ".venv/bin/idml-ls"),
      /Give the full path/,
    );
  }
});

test("an environment's Python is where each system puts it", () => {
  assert.equal(environmentPython("win32", "C:\\env"), "C:\\env\\Scripts\\python.exe");
  assert.equal(
    environmentPython("darwin", "/Application Support/env"),
    "/Application Support/env/bin/python",
  );
});
