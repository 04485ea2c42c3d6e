const SVG = "http://www.w3.org/2000/svg";

/** Outlines these items, on top of the picture. Returns whether it has any of them. */
export function outlineItems(picture: SVGSVGElement, ids: string[]): boolean {
  picture.querySelector(":scope > .highlight")?.remove();
  const layer = picture.appendChild(document.createElementNS(SVG, "g"));
  layer.classList.add("highlight");
  const items = [...picture.querySelectorAll<SVGGraphicsElement>("[data-id]")];
  const chosen = items.filter((item) => ids.includes(item.dataset.id ?? ""));
  layer.append(...chosen.map((item) => outline(frameOf(item), layer)));
  return chosen.length > 0;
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
  const mark = document.createElementNS(SVG, "path");
  mark.setAttribute("d", `M${x} ${y}h${width}v${height}h${-width}z`);
  mark.setAttribute("transform", toLayer.toString());
  return mark;
}
