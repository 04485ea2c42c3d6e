/** The preview's page: shows the server's picture, and passes clicks and turns to the extension. */
import type { FromPage, PageState, ToPage } from "../src/preview/messages";
import type { Items, Preview } from "../src/protocol";
import { outlineItems } from "./highlight";
import { Zoom } from "./zoom";

const host = acquireVsCodeApi<PageState>();
const element = (id: string) => document.getElementById(id) as HTMLElement;
const sheet = element("sheet");
const problem = element("problem");
const spreads = element("spreads") as HTMLSelectElement;
const zoom = new Zoom(element("desk"), host.getState()?.zoom, (chosen, shown) => {
  remember({ zoom: chosen });
  element("zoom").textContent = `${Math.round(shown * 100)}%`;
});

let picture: SVGSVGElement | undefined;
let shownSpread: string | null = null;
let highlighted: string[] = [];

function post(message: FromPage): void {
  host.postMessage(message);
}

function remember(state: PageState): void {
  host.setState({ ...host.getState(), ...state });
}

function showPicture(svg: string | null): void {
  const root =
    svg === null ? null : new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  picture = root instanceof SVGSVGElement ? root : undefined;
  sheet.replaceChildren(...(picture ? [picture] : []));
  // The picture's own caption would scroll out of view, or shrink until no one could read it.
  const caption = picture?.querySelector(":scope > .notice");
  if (caption) element("notice").textContent = caption.textContent;
  caption?.remove();
  zoom.apply(picture);
  if (picture) outlineItems(picture, highlighted);
}

function listSpreads(list: Preview["spreads"]): void {
  const options = (master: boolean) =>
    list.filter((spread) => spread.master === master).map(({ id, label }) => new Option(label, id));
  const masters = Object.assign(document.createElement("optgroup"), { label: "Masters" });
  masters.append(...options(true));
  spreads.replaceChildren(...options(false), ...(masters.hasChildNodes() ? [masters] : []));
  spreads.value = shownSpread ?? "";
  enableTurning();
}

function enableTurning(): void {
  element("previous").toggleAttribute("disabled", spreads.selectedIndex <= 0);
  element("next").toggleAttribute("disabled", spreads.selectedIndex >= spreads.length - 1);
}

function turn(by: number): void {
  const option = spreads.options[spreads.selectedIndex + by];
  if (!option) return;
  option.selected = true;
  enableTurning();
  post({ type: "turn", spread: option.value });
}

function highlight(at: Items | null): void {
  highlighted = at?.items ?? [];
  // A story or a master item may show on many spreads: stay, if this is one of them.
  const inView = picture && outlineItems(picture, highlighted);
  if (at && !inView && at.spread !== shownSpread) post({ type: "turn", spread: at.spread });
}

addEventListener("message", ({ data: message }: MessageEvent<ToPage>) => {
  switch (message.type) {
    case "picture":
      shownSpread = message.spread;
      remember({ uri: message.uri, spread: message.spread ?? undefined });
      listSpreads(message.spreads);
      showPicture(message.svg);
      break;
    case "problem":
      problem.textContent = message.text;
      problem.hidden = message.text === null;
      break;
    case "highlight":
      highlight(message.at);
  }
});

sheet.addEventListener("click", ({ target }) => {
  const id = (target as Element).closest("[data-id]")?.getAttribute("data-id");
  if (id) post({ type: "open", id });
});
spreads.addEventListener("change", () => turn(0));

const CONTROLS: [id: string, keys: string[], action: () => void][] = [
  ["previous", ["PageUp"], () => turn(-1)],
  ["next", ["PageDown"], () => turn(1)],
  ["zoom-out", ["-"], () => zoom.step(-1)],
  ["zoom-in", ["+", "="], () => zoom.step(1)],
  ["fit", ["0"], () => zoom.fit()],
];
for (const [id, keys, action] of CONTROLS) {
  element(id).addEventListener("click", action);
  addEventListener("keydown", (event) => {
    if (!keys.includes(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}

post({ type: "ready" });
