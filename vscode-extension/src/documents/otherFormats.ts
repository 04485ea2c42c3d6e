/** Which files are ODF, MIF or TLF. Their endings are shared with other formats, so content decides. */
import fs from "node:fs";
import path from "node:path";
import { folderAbove } from "./paths";

export const MANIFEST = "META-INF/manifest.xml";
export const PACKED_ODF = "odt ods odp odg ott ots otp otg sxw sxc sxi sxd stw stc sti std".split(
  " ",
);

const ODF_NAMESPACE =
  /^(urn:oasis:names:tc:opendocument:xmlns:office:1\.0|http:\/\/openoffice\.org\/2000\/office)$/;
const ODF_MANIFEST =
  /urn:oasis:names:tc:opendocument:xmlns:manifest:|http:\/\/openoffice\.org\/2001\/manifest/;
const TLF_NAMESPACE =
  /xmlns(:[\w.-]+)?\s*=\s*["'](http:\/\/ns\.adobe\.com\/(textLayout|fxg)\/2008|library:\/\/ns\.adobe\.com\/flex\/spark)["']/;
/** The root's start tag and MIF's first statement stand within this many characters. */
const START = 20_000;

export interface OtherDocument {
  format: "odf" | "mif" | "tlf";
  /** The path of its package's folder, or the file's own. */
  root: string;
}

export function otherDocumentOf(file: string, readText: () => string): OtherDocument | undefined {
  const ending = path.extname(file).slice(1).toLowerCase();
  if (/^fod[tspg]$/.test(ending)) return { format: "odf", root: file };
  if (ending === "mif") return startsAsMif(readText()) ? { format: "mif", root: file } : undefined;
  if (!["xml", "mxml", "fxg"].includes(ending)) return undefined;
  const folder = ending === "xml" ? odfPackageAbove(path.dirname(file)) : undefined;
  if (folder) return { format: "odf", root: folder };
  const text = readText();
  const root = rootOf(text);
  if (ODF_NAMESPACE.test(root.namespace)) return { format: "odf", root: file };
  // A flow's namespace may be the very thing that is wrong.
  return TLF_NAMESPACE.test(text) || root.name === "TextFlow"
    ? { format: "tlf", root: file }
    : undefined;
}

/** The nearest folder with an ODF manifest, from `start` itself upwards. */
export function odfPackageAbove(start: string): string | undefined {
  return folderAbove(start, (folder) => {
    try {
      return ODF_MANIFEST.test(fs.readFileSync(path.join(folder, MANIFEST), "latin1"));
    } catch {
      return false;
    }
  });
}

/** A fragment has no `<MIFFile`, so any statement will do. No other `.mif` starts with one. */
function startsAsMif(text: string): boolean {
  const code = text.slice(0, START).replace(/^[ \t]*#.*/gm, "");
  return /^\s*(<[A-Za-z]|(define|include)\s*\()/.test(code);
}

function rootOf(text: string): { name: string; namespace: string } {
  const start = text.slice(0, START).replace(/<!--[^]*?-->/g, "");
  const [, prefix, name = "", attributes = ""] =
    /<(?:([\w.-]+):)?(\w[\w.-]*)([^<>]*)/.exec(start) ?? [];
  const declarations = [...attributes.matchAll(/xmlns(?::([\w.-]+))?\s*=\s*["']([^"']*)/g)];
  return { name, namespace: declarations.find(([, declared]) => declared === prefix)?.[2] ?? "" };
}
