/** What the extension and the preview's page say to each other. */
import type { Items, Preview } from "../protocol";

export type ToPage =
  | ({ type: "picture" } & Pick<Preview, "uri" | "spreads" | "spread" | "svg">)
  | { type: "problem"; text: string | null }
  | { type: "highlight"; at: Items | null };

export type FromPage =
  { type: "ready" } | { type: "turn"; spread: string } | { type: "open"; id: string };

/** What the page keeps while it is hidden, and across a restart of the editor. */
export interface PageState {
  uri?: string;
  spread?: string;
  /** Absent while the spread is fitted to the window. */
  zoom?: number;
}
