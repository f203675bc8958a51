// The lines of the page that say what is in force, and what is not being kept.

import { make } from "../shared/dom.ts";
import type { Status } from "../shared/protocol.ts";
import { byId } from "./elements.ts";

export function showStatus({ prompt, waiting, strategy, strategies, inForce }: Status): void {
  byId("prompt-label").textContent = prompt;
  byId("prompt").dataset.waiting = waiting;
  const list = byId("strategy", HTMLSelectElement);
  if (list.length === 0) list.append(...strategies.map(([name, title]) => new Option(title, name)));
  list.value = strategy;
  const parts = inForce.map(([source, what]) => make("span", "", [`${source}: `, make("code", "", [what]), " "]));
  byId("in-force").replaceChildren(...parts);
  byId("in-force").title = inForce.map((part) => part.join(": ")).join("\n");
}

/** The warning stays, and leaving needs a confirmation, for as long as any `work` is not in the browser's storage. */
export function showUnkept(work: string[]): void {
  const words =
    `This browser's storage is full or blocked, so it is not keeping ${new Intl.ListFormat("en").format(work)}. ` +
    "Before you leave, press Save for a file, and type :save mine.lam for definitions.";
  // A screen reader would repeat the words each time that they were set.
  if (byId("unkept").textContent !== words) byId("unkept").textContent = words;
  byId("unkept").hidden = work.length === 0;
  window.onbeforeunload = work.length > 0 ? (event) => event.preventDefault() : null;
}
