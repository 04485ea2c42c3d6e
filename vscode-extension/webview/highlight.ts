const SVG = "http://www.w3.org/2000/svg";

export function svgElement(name: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

/** An empty group of this class on top of the picture, but below the handles. */
export function freshLayer(picture: SVGSVGElement, name: string): SVGGElement {
  picture.querySelector(`:scope > .${name}`)?.remove();
  const layer = svgElement("g", { class: name }) as SVGGElement;
  return picture.insertBefore(layer, picture.querySelector(":scope > .selection"));
}

export function itemsOf(picture: SVGSVGElement, ids: string[]): SVGGraphicsElement[] {
  const wanted = new Set(ids);
  const items = [...picture.querySelectorAll<SVGGraphicsElement>("[data-id]")];
  return items.filter((item) => wanted.has(item.dataset.id ?? ""));
}

/** Outlines these items, in a layer of this class. */
export function outlineItems(picture: SVGSVGElement, name: string, ids: string[]): void {
  const layer = freshLayer(picture, name);
  layer.append(...itemsOf(picture, ids).map((item) => outline(frameOf(item), layer)));
}

/** Marks the line that holds this place of a story. Returns the mark, if the line is there. */
export function markLine(picture: SVGSVGElement, story?: string, offset = NaN): Element | null {
  const layer = freshLayer(picture, "cursor-line");
  const pieces = [...picture.querySelectorAll<SVGTextElement>("text[data-story]")].filter(
    ({ dataset }) =>
      dataset.story === story && Number(dataset.start) <= offset && offset < Number(dataset.end),
  );
  layer.append(...pieces.map((piece) => outline(piece, layer)));
  return layer.firstElementChild;
}

/** An item's own box takes in the cropped parts of its image, so prefer its path. */
function frameOf(item: SVGGraphicsElement): SVGGraphicsElement {
  const path = item.querySelector("path");
  return path?.closest("[data-id]") === item ? path : item;
}

function outline(frame: SVGGraphicsElement, layer: SVGGElement): SVGElement {
  const { x, y, width, height } = frame.getBBox();
  const toLayer = DOMMatrix.fromMatrix(layer.getCTM() ?? undefined)
    .inverse()
    .multiply(frame.getCTM() ?? undefined);
  const d = `M${x} ${y}h${width}v${height}h${-width}z`;
  return svgElement("path", { d, transform: toLayer.toString() });
}
