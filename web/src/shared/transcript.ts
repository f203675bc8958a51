// The transcript: each entry, and what came of it.

import { columnsBeside, make } from "./dom.ts";
import type { Block, Marks, Piece, Status } from "./protocol.ts";
import { render, renderPieces } from "./render.ts";

/** The oldest entries go when there are more elements than this, so that the page stays quick. */
const MOST_ELEMENTS = 80_000;
export const LONGEST_ECHO = 5_000;

export interface Entry {
  /** The prompt and what was typed, unless that is not to be shown. */
  echo: Piece[];
  blocks: Block[];
}

/** The pieces of an entry's first line. `marks` may cover only the start of a long `text`. */
export function echoOf(prompt: string, text: string, marks: Marks): Piece[] {
  const pieces = [{ class: "quiet", text: prompt }];
  let at = 0;
  for (const [className, length] of marks) {
    pieces.push({ class: className, text: text.slice(at, at + length) });
    at += length;
  }
  if (text.length > at) pieces.push({ class: "plain", text: "…" });
  return pieces;
}

export class Transcript {
  /** The data of each element of the log, oldest first. */
  readonly entries: Entry[] = [];
  #isDueToScroll = false;

  /** The parent of `log` is what scrolls. */
  constructor(private readonly log: HTMLElement) {}

  get columns(): number {
    return columnsBeside(this.log, 5);
  }

  get lastElement(): HTMLElement | null {
    return this.log.lastElementChild instanceof HTMLElement ? this.log.lastElementChild : null;
  }

  begin(echo: Piece[] = []): void {
    while (this.log.getElementsByTagName("*").length > MOST_ELEMENTS) {
      this.log.firstElementChild?.remove();
      this.entries.shift();
    }
    this.entries.push({ echo, blocks: [] });
    this.log.append(make("div", "entry", echo.length > 0 ? [make("div", "echo", renderPieces(echo))] : []));
    this.scroll();
  }

  add(blocks: Block[]): void {
    if (this.entries.length === 0) this.begin();
    for (const block of blocks) {
      this.lastElement?.append(render(block));
      this.entries.at(-1)?.blocks.push(block);
    }
    this.scroll();
  }

  say(className: "quiet" | "warning" | "error", words: string): void {
    this.add([{ kind: "paragraph", text: [{ class: className, text: words }] }]);
  }

  clear(): void {
    this.entries.length = 0;
    this.log.replaceChildren();
  }

  /** What a user would type to take the redex of this number in `term`. */
  entriesThatTake(term: HTMLElement, number: string, status: Status | undefined): string[] {
    const lastOffered = [...(this.lastElement?.querySelectorAll(".choices") ?? [])].at(-1)?.previousElementSibling;
    const isPicking = status?.waiting === "pick" && lastOffered === term.parentElement;
    return isPicking ? [number] : [`:pick ${term.textContent}`, number];
  }

  /** Shows the end of the last entry, or its start if it does not fit. */
  scroll(): void {
    if (this.#isDueToScroll) return;
    this.#isDueToScroll = true;
    requestAnimationFrame(() => {
      this.#isDueToScroll = false;
      const scroller = this.log.parentElement;
      if (scroller && this.lastElement?.hasChildNodes()) scroller.scrollTop = this.lastElement.offsetTop;
    });
  }
}
