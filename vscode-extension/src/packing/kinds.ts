import { MANIFEST, odfPackageAbove, PACKED_ODF } from "../documents/otherFormats";
import { DESIGNMAP, packageAbove } from "../documents/paths";

/** What packing and unpacking need to know of a format. */
export interface PackageKind {
  title: string;
  /** Those of its packed files, without the dot. */
  endings: string[];
  /** The file that makes a folder a package. */
  marker: string;
  /** The part to open first. */
  first: string;
  above(start: string): string | undefined;
}

export const IDML: PackageKind = {
  title: "IDML",
  endings: ["idml"],
  marker: DESIGNMAP,
  first: DESIGNMAP,
  above: packageAbove,
};

export const ODF: PackageKind = {
  title: "OpenDocument",
  endings: PACKED_ODF,
  marker: MANIFEST,
  first: "content.xml",
  above: odfPackageAbove,
};

/** For a file dialog. */
export function filtersOf({ title, endings }: PackageKind): Record<string, string[]> {
  return { [`${title} files`]: endings.flatMap((ending) => [ending, ending.toUpperCase()]) };
}
