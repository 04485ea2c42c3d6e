/**
 * Starts real VS Code (code-server) in a fresh profile, with the packaged extension, in Chromium.
 * .ci/vscode installs what this needs, and sets the variables that it reads.
 */
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { scratch, write } from "../scratch";

/** How long any one condition may take. It only bounds a failure, so it is generous. */
export const PATIENCE = Number(process.env.IDML_PATIENCE ?? 150) * 1000;
export const EXAMPLES = path.resolve("../examples");

export const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": "off",
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.editor.enablePreview": false,
  "workbench.reduceMotion": "on",
  "workbench.tips.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "files.autoSave": "off", // on by default in a browser, unlike on the desktop
  "workbench.editor.useModal": "off",
  "[jsonc]": {
    "editor.autoClosingBrackets": "never",
    "editor.autoClosingQuotes": "never",
    "editor.autoSurround": "never",
  },
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.wordBasedSuggestions": "off", // so that a suggestion can only come from the server
};

export interface Options {
  /** The only programs of these names that the extension can find on the PATH. */
  programs: Partial<Record<"python3" | "idml-ls", string>>;
  settings?: object;
  /** Other extensions, as the files of their folders. */
  extensions?: Record<string, string>;
  restricted?: boolean;
}

export type Editor = Awaited<ReturnType<typeof startEditor>>;

export function required(variable: string): string {
  const value = process.env[variable];
  if (!value) throw new Error(`${variable} is not set: run these tests with .ci/vscode`);
  return value;
}

/** Waits until `probe` gives a truthy value, and returns it. */
export async function until<T>(what: string, probe: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + PATIENCE; Date.now() < deadline;) {
    const value = await probe();
    if (value) return value;
    await sleep(100);
  }
  throw new Error(`Gave up waiting for ${what}`);
}

export async function startEditor({ programs, settings, extensions = {}, restricted }: Options) {
  const install = required("IDML_VSCODE_DIR");
  const profile = scratch();
  const at = (name: string) => path.join(profile, name);
  write(profile, {
    "config.yaml": "auth: none\n",
    "data/User/settings.json": JSON.stringify({ ...SETTINGS, ...settings }),
  });
  write(at("extensions"), extensions);
  for (const name of ["bin", "tmp"]) fs.mkdirSync(at(name));
  for (const [name, file] of Object.entries(programs)) fs.symlinkSync(file, at(`bin/${name}`));

  // HOME stays, for pip's settings. The variables left out would override the arguments below.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(PORT$|CODE_SERVER_|VSCODE_|NODE_TEST_)/.test(name),
  );
  const own = {
    PATH: at("bin"),
    TMPDIR: at("tmp"),
    XDG_DATA_HOME: profile,
    EXTENSIONS_GALLERY: "{}",
  };
  const env = { ...Object.fromEntries(inherited), ...own };
  const node = path.join(install, "node24/bin/node");
  const cli = [
    path.join(install, "node_modules/code-server/out/node/entry.js"),
    ...[
      "--config",
      at("config.yaml"),
      "--user-data-dir",
      at("data"),
      "--extensions-dir",
      at("extensions"),
    ],
  ];
  execFileSync(node, [...cli, "--install-extension", path.resolve("idml-ls.vsix")], { env });

  const flags = [
    "--bind-addr",
    "127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-proxy",
  ];
  flags.push("--vscode-option", "force-disable-user-env", "--ignore-last-opened");
  if (!restricted) flags.push("--disable-workspace-trust");
  // Detached, so that it heads a process group, which the extension host and the server inherit.
  const child = spawn(node, [...cli, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const group = child.pid;
  if (group === undefined) throw new Error(`Cannot run ${node}`);
  const kill = () => {
    for (const { pid } of processesIn(group)) ignoringGone(() => process.kill(pid, "SIGKILL"));
  };
  process.prependListener("exit", kill);
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => (output += text));
  const url = await until(
    "VS Code to listen",
    () => /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(output)?.[1],
  );

  const browser = await chromium.launch({
    executablePath: required("CHROMIUM"),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, locale: "en-US" });
  page.setDefaultTimeout(PATIENCE);

  return {
    page,
    url,
    settings: () => fs.readFileSync(at("data/User/settings.json"), "utf8"),
    /** The language servers that this editor is running. */
    servers: () => processesIn(group).filter(({ args }) => args.at(-1) === "serve"),
    /** The folder in which the extension keeps a .idml file's parts. */
    workingCopy(file: string): string {
      const copies = at("data/User/globalStorage/idml-ls.idml-ls/packed");
      const folders = fs
        .readdirSync(copies)
        .map((key) => path.join(copies, key, path.basename(file)));
      return folders.find((folder) => fs.existsSync(folder)) ?? "";
    },
    /** What the extension has written to its log. */
    log: () =>
      fs
        .readdirSync(at("data/logs"), { recursive: true, encoding: "utf8" })
        .filter((name) => name.endsWith("IDML.log"))
        .map((name) => fs.readFileSync(at(`data/logs/${name}`), "utf8"))
        .join(""),
    async stop() {
      await browser.close();
      kill();
    },
  };
}

function ignoringGone<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function processesIn(group: number): { pid: number; args: string[] }[] {
  const read = (pid: string, name: string) =>
    ignoringGone(() => fs.readFileSync(`/proc/${pid}/${name}`, "utf8")) ?? "";
  const groupOf = (pid: string) => Number(read(pid, "stat").split(") ").at(-1)?.split(" ")[2]);
  return fs
    .readdirSync("/proc")
    .filter((pid) => /^\d+$/.test(pid) && groupOf(pid) === group)
    .map((pid) => ({ pid: Number(pid), args: read(pid, "cmdline").split("\0").slice(0, -1) }));
}
