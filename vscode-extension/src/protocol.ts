/** The messages of docs/protocol.md. */
import { type Location, NotificationType, type Position, RequestType } from "vscode-languageclient";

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
}

export interface Items {
  spread: string;
  items: string[];
}

type Request<Params, Result> = RequestType<{ uri: string } & Params, Result | null, void>;

export const STATUS = new NotificationType<{
  state: "indexing" | "ready";
  packages: PackageStatus[];
}>("idml/status");
export const DID_CHANGE_PACKAGE = new NotificationType<{ uri: string }>("idml/didChangePackage");
export const PACKAGE_VIEW: Request<unknown, PackageTree> = new RequestType("idml/packageView");
export const PREVIEW: Request<{ spread?: string }, Preview> = new RequestType("idml/preview");
export const ITEM_AT: Request<{ position: Position }, Items> = new RequestType("idml/itemAt");
export const LOCATE: Request<{ id: string }, Location> = new RequestType("idml/locate");
