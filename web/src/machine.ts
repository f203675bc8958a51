// The visualiser, over the whole page. It is the very page that `:visualize` writes to a file.

import { byId } from "./dom.ts";

export function showMachine(page: string): void {
  const dialog = byId("machine", HTMLDialogElement);
  const frame = Object.assign(document.createElement("iframe"), { title: "The machine", srcdoc: page });
  frame.addEventListener("load", () => {
    frame.contentDocument?.addEventListener("keydown", ({ key }) => key === "Escape" && dialog.close());
    frame.contentWindow?.focus();
  });
  dialog.querySelector("iframe")?.remove();
  dialog.append(frame);
  dialog.addEventListener("close", () => frame.remove(), { once: true });
  dialog.showModal();
}
