import type { Handle, Place, Point } from "../src/protocol";
import { freshLayer, itemsOf, svgElement } from "./highlight";

type Corners = NonNullable<Place["corners"]>;

const HINT = "Click a word or an item to open its XML. Drag an item to move it.";
const SIZE = 8;
/** How far across and down the item each handle is. */
const HANDLES: Record<Handle, Point> = {
  nw: [0, 0],
  n: [0.5, 0],
  ne: [1, 0],
  e: [1, 0.5],
  se: [1, 1],
  s: [0.5, 1],
  sw: [0, 1],
  w: [0, 0.5],
};
const CURSORS = ["ew-resize", "nwse-resize", "ns-resize", "nesw-resize"];

/** The selected item: its outline and handles in the picture, and its place in words. */
export class Selection {
  id: string | undefined;
  private place: Place | null = null;
  private picture: SVGSVGElement | undefined;
  private spread: string | null = null;
  private drag: { by: Point; handle?: Handle } | undefined;

  constructor(
    private readonly caption: HTMLElement,
    private readonly onSelect: (id: string | undefined) => void,
  ) {}

  attach(picture: SVGSVGElement | undefined, spread: string | null): void {
    this.picture = picture;
    this.spread = spread;
    if (this.id !== undefined && (!picture || itemsOf(picture, [this.id]).length === 0))
      this.select(undefined);
    this.draw();
  }

  select(id: string | undefined): void {
    if (id === this.id) return;
    this.id = id;
    this.place = null;
    this.draw();
    this.onSelect(id);
  }

  /** Of items that hold one another, outermost first: the selected one, else the outermost. */
  itemAmong(ids: string[]): string | undefined {
    return ids.find((id) => id === this.id) ?? ids[0];
  }

  describe(id: string, place: Place | null): void {
    if (id !== this.id) return;
    this.place = place;
    this.draw();
  }

  /** Shows where a drag would put the item. */
  showDrag(drag: typeof this.drag): void {
    this.drag = drag;
    this.draw();
  }

  /** Leaves the outline where it was dragged to, until the item's new place is told. */
  endDrag(): void {
    this.drag = undefined;
  }

  private draw(): void {
    const { picture, place, drag } = this;
    this.caption.textContent = place ? this.inWords(place) : HINT;
    if (!picture) return;
    const layer = freshLayer(picture, "selection");
    if (!place?.corners || place.spread !== this.spread) return;
    const corners = drag ? dragged(place.corners, drag.by, drag.handle) : place.corners;
    layer.append(svgElement("polygon", { points: corners.join(" ") }));
    const centre = pointAt(corners, [0.5, 0.5]);
    for (const [handle, fractions] of Object.entries(HANDLES)) {
      const [x, y] = pointAt(corners, fractions);
      const eighths = Math.round(Math.atan2(y - centre[1], x - centre[0]) / (Math.PI / 4));
      const box = { x: x - SIZE / 2, y: y - SIZE / 2, width: SIZE, height: SIZE };
      const cursor = CURSORS[(eighths + 4) % 4] ?? "move";
      layer.append(svgElement("rect", { ...box, cursor, "data-handle": handle }));
    }
  }

  private inWords({ spread, page, x, y, width, height }: Place): string {
    const where = spread === null || spread === this.spread ? "Page" : "Master page";
    const values = { [where]: page, X: x, Y: y, W: width, H: height };
    return Object.entries(values)
      .flatMap(([name, value]) => (value === null ? [] : `${name} ${value}`))
      .join("    ");
  }
}

function pointAt([nw, ne, , sw]: Corners, [across, down]: Point): Point {
  const along = (axis: 0 | 1) =>
    nw[axis] + across * (ne[axis] - nw[axis]) + down * (sw[axis] - nw[axis]);
  return [along(0), along(1)];
}

/** A handle moves its sides along the item's own axes, which may be turned. */
function dragged(corners: Corners, [dx, dy]: Point, handle?: Handle): Corners {
  if (!handle) return corners.map(([x, y]) => [x + dx, y + dy]) as Corners;
  const [nw, ne, , sw] = corners;
  const [ux, uy, vx, vy] = [ne[0] - nw[0], ne[1] - nw[1], sw[0] - nw[0], sw[1] - nw[1]];
  const area = ux * vy - uy * vx;
  if (area === 0) return corners;
  const [across, down] = [(dx * vy - dy * vx) / area, (dy * ux - dx * uy) / area];
  const [left, right] = [handle.includes("w") ? across : 0, handle.includes("e") ? 1 + across : 1];
  const [top, bottom] = [handle.includes("n") ? down : 0, handle.includes("s") ? 1 + down : 1];
  const at = (x: number, y: number) => pointAt(corners, [x, y]);
  return [at(left, top), at(right, top), at(right, bottom), at(left, bottom)];
}
