// The elements of page.html, and its notice.

import { wordsOf } from "../shared/program.ts";

export function byId(id: string): HTMLElement;
export function byId<T extends HTMLElement>(id: string, kind: new () => T): T;
export function byId(id: string, kind = HTMLElement): HTMLElement {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export function onClick(id: string, act: () => void): void {
  byId(id).addEventListener("click", act);
}

/** Whether the focus may be moved to an editor. On a phone that would bring up the keyboard. */
export const hasKeyboard = () => matchMedia("(pointer: fine)").matches;

/** Says something that belongs to neither the sheet nor the transcript. */
export function notify(words: string): void {
  byId("notice-words").textContent = words;
  byId("notice").hidden = false;
}

export const notifyOfError = (error: unknown) => notify(wordsOf(error));
