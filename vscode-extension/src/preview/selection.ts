import * as vscode from "vscode";
import { notify, reasonOf } from "../messages";
import { PLACE } from "../protocol";
import type { History } from "../refactoring/history";
import type { Server } from "../server/server";
import type { Move, ToPage } from "./messages";

/** The item that has the handles in a preview: tells the page where it is, and moves it. */
export class Selection {
  private id: string | undefined;
  /** The move that waits for its turn. A held arrow key adds to it. */
  private waiting: Move | undefined;

  constructor(
    private readonly server: Server,
    private readonly history: History,
    private readonly shown: () => { root: string; spread: string | undefined },
    private readonly post: (message: ToPage) => void,
  ) {}

  select(id: string | undefined): Promise<void> {
    this.id = id;
    return this.describe();
  }

  async describe(): Promise<void> {
    const { id } = this;
    if (id === undefined) return;
    const uri = vscode.Uri.file(this.shown().root).toString();
    // It may be gone, or be something that has no place.
    const place = await this.server.demand(PLACE, { uri, id }).catch(() => null);
    this.post({ type: "place", id, place });
  }

  async move(move: Move): Promise<void> {
    const { waiting } = this;
    if (waiting?.id === move.id && waiting.handle === move.handle) {
      waiting.by = [waiting.by[0] + move.by[0], waiting.by[1] + move.by[1]];
      return;
    }
    this.waiting = move;
    const { root, spread } = this.shown();
    try {
      await this.history.apply(root, async () => {
        if (this.waiting === move) this.waiting = undefined;
        const { id, by, handle } = move;
        const uri = vscode.Uri.file(root).toString();
        const place = await this.server.demand(PLACE, { uri, id, move: by, handle });
        if (place && place.spread !== spread) {
          throw new Error("This item belongs to a master. Turn to the master to move it.");
        }
        return place?.edit;
      });
    } catch (error) {
      notify("warning", reasonOf(error));
    }
    await this.describe();
  }
}
