/** The HTML of the preview's page. That of a `.idml` file can also unpack it. */
export function pageBody(packed: boolean): string {
  return `<div class="preview">
<nav>
  <button id="previous" title="Previous spread (Page Up)" aria-label="Previous spread">‹</button>
  <select id="spreads" aria-label="Spread"></select>
  <button id="next" title="Next spread (Page Down)" aria-label="Next spread">›</button>
  <button id="findings" title="Show the Problems panel" hidden></button>
  <span class="gap"></span>
  <button id="guides" title="Show or hide guides and frame edges (W)">Guides</button>
  <button id="zoom-out" title="Zoom out (-)" aria-label="Zoom out">−</button>
  <output id="zoom" aria-label="Zoom"></output>
  <button id="zoom-in" title="Zoom in (+)" aria-label="Zoom in">+</button>
  <button id="fit" title="Fit the spread to the window (0)">Fit</button>
  <button id="unpack" title="Unpack to a folder beside the file"${packed ? "" : " hidden"}>Unpack</button>
</nav>
<main><p id="problem" role="status" hidden></p><div id="desk" tabindex="0"><div id="sheet"></div></div></main>
<footer>
  <div id="place" role="status"></div>
  <div id="notice"></div>
</footer>
</div>`;
}
