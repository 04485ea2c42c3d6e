// `node build.mjs` fills dist/ with all that the .vsix carries. `node build.mjs tests` compiles the
// tests to out/. PYTHON names the interpreter, with pip, that builds the server's wheel.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const NODE = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

async function buildTests() {
  fs.rmSync("out", { recursive: true, force: true });
  const entryPoints = ["test/**/*.test.ts"];
  await build({
    ...NODE,
    entryPoints,
    outbase: "test",
    outdir: "out",
    packages: "external",
    sourcemap: "inline",
  });
}

async function buildExtension() {
  fs.rmSync("dist", { recursive: true, force: true });
  const { metafile } = await build({
    ...NODE,
    entryPoints: ["src/extension.ts"],
    outdir: "dist",
    external: ["vscode"],
    metafile: true,
  });
  await build({
    entryPoints: ["webview/preview.ts", "webview/offer.ts"],
    outdir: "dist",
    bundle: true,
    target: "es2022",
  });
  writeNotices(Object.keys(metafile.inputs));
  buildWheel();
  fs.cpSync("../examples/brochure-with-mistakes", "dist/example", { recursive: true });
  fs.cpSync("../docs/images", "dist/images", { recursive: true });
  fs.copyFileSync("../LICENSE", "LICENSE");
}

/** The licences of the bundled packages ask that their notices travel with them. */
function writeNotices(inputs) {
  const folders = inputs.flatMap(
    (input) => input.match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const licence = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, licence), "utf8")}`;
  });
  fs.writeFileSync("dist/third-party-notices.txt", notices.join("\n\n"));
}

function buildWheel() {
  const python = process.env.PYTHON ?? (process.platform === "win32" ? "py" : "python3");
  const args = ["-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", "dist/wheel", ".."];
  execFileSync(python, args, { stdio: "inherit" });
  const { version } = JSON.parse(fs.readFileSync("package.json", "utf8"));
  const [wheel] = fs.readdirSync("dist/wheel");
  if (wheel.split("-")[1] !== version) {
    throw new Error(`package.json has the version ${version}, but the server is ${wheel}`);
  }
}

process.chdir(path.dirname(fileURLToPath(import.meta.url)));
await (process.argv[2] === "tests" ? buildTests() : buildExtension());
