// The visualiser, over the whole page. It is the very page that `:visualize` writes to a file, with a way back.

import { byId, make } from "../shared/dom.ts";

export function showMachine(page: string): void {
  const dialog = byId("machine", HTMLDialogElement);
  const frame = Object.assign(document.createElement("iframe"), { title: "The machine", srcdoc: page });
  frame.addEventListener("load", () => {
    const close = Object.assign(make("button", "", ["Close"]), { title: "Back to the playground (Escape)" });
    close.addEventListener("click", () => dialog.close());
    frame.contentDocument?.querySelector("header")?.append(close);
    frame.contentDocument?.addEventListener("keydown", ({ key }) => key === "Escape" && dialog.close());
    frame.contentWindow?.focus();
  });
  dialog.replaceChildren(frame);
  dialog.addEventListener("close", () => frame.remove(), { once: true });
  dialog.showModal();
}
