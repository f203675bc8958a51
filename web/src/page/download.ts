// Handing a file to the browser.

import { byId, notify } from "./elements.ts";

/** Starts a download, and returns what can truly be said of it. A frame may drop one, and the page is not told. */
export function download(name: string, contents: string | Blob): string {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  if (self === top) return `Downloaded ${name}.`;

  const doubt = `The playground is in another page's frame, which may have blocked the download of ${name}.`;
  if (typeof contents === "string") offerText(doubt, contents);
  else notify(`${doubt} If so, open the playground in a tab of its own.`);
  return doubt;
}

function offerText(doubt: string, contents: string): void {
  const text = byId("rescued", HTMLTextAreaElement);
  byId("rescue-words").textContent = `${doubt} If so, copy its text from here.`;
  text.value = contents;
  byId("rescue", HTMLDialogElement).showModal();
  text.select();
}
