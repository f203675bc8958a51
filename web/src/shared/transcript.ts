// The transcript: each entry, and what came of it.

import { byId, columnsBeside, make } from "./dom.ts";
import type { Block } from "./protocol.ts";
import { render } from "./render.ts";

/** The oldest entries go when there are more elements than this, so that the page stays quick. */
const MOST_ELEMENTS = 80_000;
export const LONGEST_ECHO = 5_000;

export class Transcript {
  readonly #log = byId("log");
  #entry = this.#log.appendChild(make("div", "entry"));
  #isDueToScroll = false;

  get columns(): number {
    return columnsBeside(this.#log, 5);
  }

  /** Starts an entry. `marks` are the classes and lengths of its pieces. */
  echo(prompt: string, text: string, marks: [string, number][]): void {
    while (this.#log.getElementsByTagName("*").length > MOST_ELEMENTS) this.#log.firstElementChild?.remove();
    const pieces = [];
    let at = 0;
    for (const [className, length] of marks) {
      pieces.push(make("span", className, [text.slice(at, at + length)]));
      at += length;
    }
    const rest = text.length > at ? "…" : "";
    this.#entry = this.#log.appendChild(make("div", "entry"));
    this.#append([make("div", "echo", [make("span", "quiet", [prompt]), ...pieces, rest])]);
  }

  add(blocks: Block[]): void {
    this.#append(blocks.map(render));
  }

  say(className: "quiet" | "warning" | "error", words: string): void {
    this.#append([make("div", `said ${className}`, [words])]);
  }

  /** Whether `term` is the last one whose redexes were offered. */
  isLastOffered(term: HTMLElement): boolean {
    return [...this.#entry.querySelectorAll(".choices")].at(-1)?.previousElementSibling === term.parentElement;
  }

  #append(elements: HTMLElement[]): void {
    for (const element of elements) this.#entry.append(element);
    this.scroll();
  }

  /** Shows the end of the last entry, or its start if it does not fit. */
  scroll(): void {
    if (this.#isDueToScroll) return;
    this.#isDueToScroll = true;
    requestAnimationFrame(() => {
      this.#isDueToScroll = false;
      const scroller = byId("scroller");
      if (this.#entry.hasChildNodes()) scroller.scrollTop = Math.min(scroller.scrollHeight, this.#entry.offsetTop);
    });
  }
}
