/** The messages of docs/protocol.md. */
import {
  type Location,
  NotificationType,
  type Position,
  RequestType,
  type WorkspaceEdit,
} from "vscode-languageclient";

export interface PackageStatus {
  uri: string;
  name: string;
  domVersion: string | null;
}

export interface PackageNode {
  id: string;
  kind: string;
  label: string;
  detail?: string;
  location?: Location;
  color?: string;
  children: PackageNode[];
}

export interface PackageTree {
  uri: string;
  name: string;
  children: PackageNode[];
}

export interface Preview {
  uri: string;
  spreads: { id: string; label: string; master: boolean }[];
  spread: string | null;
  svg: string | null;
  problem: string | null;
  missingFonts?: string[];
}

export interface Items {
  spread: string;
  items: string[];
  /** For a place in a story's text. */
  story?: string;
  offset?: number;
}

export type Point = [x: number, y: number];
export type Handle = "nw" | "n" | "ne" | "e" | "se" | "s" | "sw" | "w";
export type Length = "x" | "y" | "width" | "height";
export type PlaceChange = Partial<Record<Length, string>> | { move: Point; handle?: Handle };

export interface Place extends Record<Length, string | null> {
  spread: string | null;
  page: string | null;
  corners: [nw: Point, ne: Point, se: Point, sw: Point] | null;
  edit: WorkspaceEdit | null;
}

type Request<Params, Result> = RequestType<{ uri: string } & Params, Result | null, void>;

export const STATUS = new NotificationType<{
  state: "indexing" | "ready";
  packages: PackageStatus[];
}>("idml/status");
export const DID_CHANGE_PACKAGE = new NotificationType<{ uri: string }>("idml/didChangePackage");
export const PACKAGE_VIEW: Request<unknown, PackageTree> = new RequestType("idml/packageView");
export const PREVIEW: Request<{ spread?: string; clean?: boolean }, Preview> = new RequestType(
  "idml/preview",
);
export const ITEM_AT: Request<{ position: Position }, Items> = new RequestType("idml/itemAt");
export const LOCATE: Request<{ id: string; offset?: number }, Location> = new RequestType(
  "idml/locate",
);
export const PLACE: Request<{ id: string } & PlaceChange, Place> = new RequestType("idml/place");
