/** What the extension and the preview's page say to each other. */
import type { Handle, Items, Place, Point, Preview } from "../protocol";

export type ToPage =
  | ({ type: "picture" } & Omit<Preview, "problem">)
  | { type: "problem"; text: string | null }
  | { type: "findings"; errors: number; warnings: number }
  | { type: "highlight"; at: Items | null }
  | { type: "changed"; ids: string[] }
  | { type: "place"; id: string; place: Place | null };

export type FromPage =
  | { type: "ready"; clean: boolean }
  | { type: "clean"; clean: boolean }
  | { type: "turn"; spread: string }
  | { type: "open"; id: string; offset?: number }
  | { type: "select"; id: string | undefined }
  | ({ type: "move" } & Move)
  | { type: "undo" | "redo" | "save" | "showFindings" | "unpack" };

/** An item, or one of its handles, dragged by so many points of the spread. */
export interface Move {
  id: string;
  by: Point;
  handle?: Handle;
}

/** What a command in the page's context menu is given. The manifest's conditions read its keys. */
export interface MenuContext {
  idmlDocument: string;
  idmlItem: string;
  idmlWord?: Word;
}

export interface Word {
  /** The story's. */
  id: string;
  offset: number;
}

/** What the page keeps while it is hidden, and across a restart of the editor. */
export interface PageState {
  uri?: string;
  spread?: string;
  /** Absent while the spread is fitted to the window. */
  zoom?: number;
  clean?: boolean;
}
