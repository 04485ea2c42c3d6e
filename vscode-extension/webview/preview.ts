/** The preview's page: shows the server's picture, and passes what the user does to the extension. */
import type { FromPage, MenuContext, PageState, ToPage } from "../src/preview/messages";
import type { Items, Point, Preview } from "../src/protocol";
import { itemsOf, markLine, outlineItems } from "./highlight";
import { idsAround, Pointer, wordAt } from "./pointer";
import { Selection } from "./selection";
import { Zoom } from "./zoom";

const host = acquireVsCodeApi<PageState>();
const element = (id: string) => document.getElementById(id) as HTMLElement;
const sheet = element("sheet");
const problem = element("problem");
const spreads = element("spreads") as HTMLSelectElement;
const zoom = new Zoom(element("desk"), host.getState()?.zoom, (chosen, shown) => {
  remember({ zoom: chosen });
  sheet.style.setProperty("--scale", String(shown));
  element("zoom").textContent = `${Math.round(shown * 100)}%`;
});
const selection = new Selection(element("place"), (id) => post({ type: "select", id }));
const pointer = new Pointer(sheet, selection, post);

let picture: SVGSVGElement | undefined;
let shownSpread: string | null = null;
let cursor: Items | null = null;
let changed: string[] = [];
let clean = host.getState()?.clean ?? false;

function post(message: FromPage): void {
  host.postMessage(message);
}

function remember(state: PageState): void {
  host.setState({ ...host.getState(), ...state });
}

function showPicture(svg: string | null, missingFonts: string[] = []): void {
  const root =
    svg === null ? null : new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  picture = root instanceof SVGSVGElement ? root : undefined;
  sheet.replaceChildren(...(picture ? [picture] : []));
  // The picture's own caption would scroll out of view, or shrink until no one could read it.
  const caption = picture?.querySelector(":scope > .notice");
  element("notice").textContent = caption?.textContent ?? "";
  element("notice").title = missingFonts.map((font) => `Missing: ${font}`).join("\n");
  element("notice").classList.toggle("lacking", missingFonts.length > 0);
  caption?.remove();
  zoom.apply(picture);
  selection.attach(picture, shownSpread);
  if (picture) outlineItems(picture, "changed", changed);
  markCursor();
}

/** Returns the mark of the cursor's line, if that is in the picture. */
function markCursor(): Element | null {
  if (!picture) return null;
  outlineItems(picture, "highlight", cursor?.items ?? []);
  return markLine(picture, cursor?.story, cursor?.offset);
}

function showFindings(errors: number, warnings: number): void {
  const counted = (count: number, noun: string) =>
    count ? [`${count} ${noun}${count > 1 ? "s" : ""}`] : [];
  const button = element("findings");
  button.textContent = [...counted(errors, "error"), ...counted(warnings, "warning")].join(", ");
  button.className = errors ? "errors" : "warnings";
  button.hidden = errors + warnings === 0;
}

function setClean(value: boolean): void {
  clean = value;
  remember({ clean });
  element("guides").ariaPressed = String(!clean);
}

function toggleGuides(): void {
  setClean(!clean);
  post({ type: "clean", clean });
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
  cursor = at;
  const line = markCursor();
  line?.scrollIntoView({ block: "nearest", inline: "nearest" });
  const inText = at?.story !== undefined;
  // A click here moves the cursor too, and has chosen for itself.
  if (!inText && !document.hasFocus())
    selection.select(at?.items.length === 1 ? at.items[0] : undefined);
  if (!at || at.spread === shownSpread) return;
  // A master's text or item shows on many spreads: stay, if this is one of them.
  const inView = inText ? line : picture && itemsOf(picture, at.items).length > 0;
  if (!inView) post({ type: "turn", spread: at.spread });
}

addEventListener("message", ({ data: message }: MessageEvent<ToPage>) => {
  switch (message.type) {
    case "picture": {
      const turned = shownSpread !== message.spread;
      shownSpread = message.spread;
      remember({ uri: message.uri, spread: message.spread ?? undefined });
      listSpreads(message.spreads);
      showPicture(message.svg, message.missingFonts);
      if (turned) markCursor()?.scrollIntoView({ block: "nearest", inline: "nearest" });
      break;
    }
    case "findings":
      showFindings(message.errors, message.warnings);
      break;
    case "changed":
      changed = message.ids;
      if (picture) outlineItems(picture, "changed", changed);
      break;
    case "place":
      selection.describe(message.id, message.place);
      break;
    case "problem":
      problem.textContent = message.text;
      problem.hidden = message.text === null;
      break;
    case "highlight":
      highlight(message.at);
  }
});

// VS Code reads the attribute when the event reaches the window.
sheet.addEventListener("contextmenu", ({ target }) => {
  const idmlItem = selection.itemAmong(idsAround(target));
  selection.select(idmlItem);
  const context: Partial<MenuContext> = {
    idmlDocument: host.getState()?.uri,
    idmlItem,
    idmlWord: wordAt(target),
  };
  sheet.dataset.vscodeContext = JSON.stringify({
    ...context,
    preventDefaultContextMenuItems: true,
  });
});
spreads.addEventListener("change", () => turn(0));

const CONTROLS: [id: string, keys: string[], action: () => void][] = [
  ["previous", ["PageUp"], () => turn(-1)],
  ["next", ["PageDown"], () => turn(1)],
  ["zoom-out", ["-"], () => zoom.step(-1)],
  ["zoom-in", ["+", "="], () => zoom.step(1)],
  ["fit", ["0"], () => zoom.fit()],
  ["guides", ["w"], toggleGuides],
  ["findings", [], () => post({ type: "showFindings" })],
  ["unpack", [], () => post({ type: "unpack" })],
];
for (const [id, keys, action] of CONTROLS) {
  element(id).addEventListener("click", action);
  addEventListener("keydown", (event) => {
    if (!keys.includes(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
addEventListener("keydown", (event) => {
  const { key, shiftKey } = event;
  const { id } = selection;
  const arrow = ARROWS[key];
  if (event.altKey) return;
  if (event.ctrlKey || event.metaKey) {
    const shortcuts = { z: shiftKey ? "redo" : "undo", y: "redo", s: "save" } as const;
    const letter = key.toLowerCase();
    if (letter in shortcuts) post({ type: shortcuts[letter as keyof typeof shortcuts] });
  } else if (key === "Escape") {
    if (!pointer.cancel()) selection.select(undefined);
  } else if (arrow && id !== undefined && event.target !== spreads) {
    event.preventDefault();
    const points = shiftKey ? 10 : 1;
    post({ type: "move", id, by: [arrow[0] * points, arrow[1] * points] });
  }
});

setClean(clean);
post({ type: "ready", clean });
