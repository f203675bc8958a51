// The visualiser, over the whole page. It is the very page that `:visualize` writes to a file, with a way back.

import { makeButton } from "../shared/dom.ts";
import { byId } from "./elements.ts";

export function showMachine(page: string): void {
  const dialog = byId("machine", HTMLDialogElement);
  const frame = Object.assign(document.createElement("iframe"), { title: "The machine", srcdoc: page });
  frame.addEventListener("load", () => {
    const close = makeButton("Close", () => dialog.close());
    close.title = "Back to the playground (Escape)";
    // In a sandbox the page cannot reach into its frame.
    (frame.contentDocument?.querySelector("header") ?? dialog).append(close);
    frame.contentDocument?.addEventListener("keydown", ({ key }) => key === "Escape" && dialog.close());
    frame.contentWindow?.focus();
  });
  dialog.replaceChildren(frame);
  dialog.addEventListener("close", () => frame.remove(), { once: true });
  dialog.showModal();
}
