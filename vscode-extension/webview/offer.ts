/** The page of a packed document that is not shown: tells the extension which button was pressed. */
const host = acquireVsCodeApi();

for (const button of document.querySelectorAll("button")) {
  button.addEventListener("click", () => host.postMessage(button.id));
}

export {};
