import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { scratch } from "../scratch";
import { required } from "./editor";

export function idmlLs(...args: string[]): string {
  return execFileSync(required("IDML_LS"), args, { encoding: "utf8", stdio: "pipe" });
}

/** The text of each XML file in a packed document, by its path. */
export function partsOf(file: string): Record<string, string> {
  const folder = scratch();
  idmlLs("unpack", file, folder);
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return Object.fromEntries(
    names
      .filter((name) => name.endsWith(".xml"))
      .map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]),
  );
}

export function findingsOf(file: string): unknown {
  return (JSON.parse(idmlLs("check", "--format=json", file)) as { diagnostics: unknown })
    .diagnostics;
}
