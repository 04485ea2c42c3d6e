import type { FromPage, Word } from "../src/preview/messages";
import type { Handle, Point } from "../src/protocol";
import type { Selection } from "./selection";

/** Pixels that the pointer may slip in a click. */
const SLIP = 4;

interface Press {
  start: Point;
  ids: string[];
  word: Word | undefined;
  handle: Handle | undefined;
  dragging: boolean;
}

/** Tells clicks on the picture from drags, and passes each on. */
export class Pointer {
  private press: Press | undefined;

  constructor(
    private readonly sheet: HTMLElement,
    private readonly selection: Selection,
    private readonly post: (message: FromPage) => void,
  ) {
    sheet.addEventListener("pointerdown", (event) => this.down(event));
    sheet.addEventListener("pointermove", (event) => this.move(event));
    sheet.addEventListener("pointerup", (event) => this.up(event));
    sheet.addEventListener("pointercancel", () => this.cancel());
  }

  /** Returns whether there was a press to give up. */
  cancel(): boolean {
    const { press } = this;
    this.press = undefined;
    this.selection.showDrag(undefined);
    return press !== undefined;
  }

  private down({ button, ctrlKey, target, clientX, clientY, pointerId }: PointerEvent): void {
    if (button !== 0 || ctrlKey) return; // on macOS, that opens the menu
    const handle = (target as SVGElement).dataset.handle as Handle | undefined;
    this.press = {
      start: [clientX, clientY],
      ids: idsAround(target),
      word: wordAt(target),
      handle,
      dragging: false,
    };
    this.sheet.setPointerCapture(pointerId);
  }

  private move(event: PointerEvent): void {
    const { press, selection } = this;
    if (!press) return;
    if (!press.dragging) {
      if (Math.hypot(event.clientX - press.start[0], event.clientY - press.start[1]) < SLIP) return;
      press.dragging = true;
      if (!press.handle) selection.select(selection.itemAmong(press.ids));
    }
    selection.showDrag({ by: this.distance(press, event), handle: press.handle });
  }

  private up(event: PointerEvent): void {
    const { press, selection } = this;
    this.press = undefined;
    if (!press) return;
    const { ids, word, handle } = press;
    if (press.dragging) {
      selection.endDrag();
      const { id } = selection;
      if (id !== undefined)
        this.post({ type: "move", id, by: this.distance(press, event), handle });
    } else if (!handle) {
      // As in InDesign, a group or a picture's frame comes first, and another click goes inside.
      const depth = ids.findIndex((id) => id === selection.id);
      selection.select(ids[depth + 1] ?? ids.at(-1));
      const id = ids.at(-1);
      if (word) this.post({ type: "open", ...word });
      else if (id !== undefined) this.post({ type: "open", id });
    }
  }

  /** In points of the spread, to a tenth. With Shift, along one axis. */
  private distance({ start }: Press, { clientX, clientY, shiftKey }: PointerEvent): Point {
    const scale = this.sheet.querySelector("svg")?.getScreenCTM()?.a ?? 1;
    const points = (pixels: number) => Math.round((pixels / scale) * 10) / 10;
    const [dx, dy] = [points(clientX - start[0]), points(clientY - start[1])];
    if (!shiftKey) return [dx, dy];
    return Math.abs(dx) > Math.abs(dy) ? [dx, 0] : [0, dy];
  }
}

/** The items that hold an element of the picture, outermost first. */
export function idsAround(target: EventTarget | null): string[] {
  const item = (target as Element | null)?.closest<SVGElement>("[data-id]");
  return item ? [...idsAround(item.parentElement), item.dataset.id ?? ""] : [];
}

export function wordAt(target: EventTarget | null): Word | undefined {
  const word = (target as Element | null)?.closest<SVGElement>("[data-offset]");
  const id = word?.closest<SVGElement>("[data-story]")?.dataset.story;
  return word && id !== undefined ? { id, offset: Number(word.dataset.offset) } : undefined;
}
