// The buttons under a transcript: what can come next, or Stop during a run.

import { make, makeButton } from "./dom.ts";
import type { Button } from "./protocol.ts";

/** In milliseconds. A shorter run would end before the Stop button could be read. */
const STOP_APPEARS_AFTER = 150;

interface Surroundings {
  enter: (text: string) => void;
  interrupt: () => void;
  /** Called when the button that had the focus has gone. */
  refocus: () => void;
}

export class Controls {
  readonly #offered = Object.assign(make("div", "bar offered"), { role: "group", ariaLabel: "What next" });
  readonly #progress = make("span", "progress");
  readonly #running: HTMLElement;
  #buttons: Button[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    parent: HTMLElement,
    private readonly around: Surroundings,
  ) {
    const stop = makeButton("Stop", () => around.interrupt(), "main");
    this.#running = Object.assign(make("div", "bar", [stop, this.#progress]), { hidden: true });
    parent.append(this.#offered, this.#running);
  }

  offer(buttons: Button[]): void {
    // Buttons that stay are left alone, and keep the focus.
    if (JSON.stringify(buttons) === JSON.stringify(this.#buttons)) return;
    this.#buttons = buttons;
    const hadFocus = this.#offered.matches(":focus-within");
    this.#offered.replaceChildren(...buttons.map((button) => this.#button(button)));
    if (hadFocus) this.around.refocus();
  }

  set progress(words: string) {
    this.#progress.textContent = words;
  }

  set isRunning(isRunning: boolean) {
    clearTimeout(this.#timer);
    if (isRunning) this.#timer = setTimeout(() => this.#showRunning(true), STOP_APPEARS_AFTER);
    else this.#showRunning(false);
  }

  #showRunning(isRunning: boolean): void {
    const hadFocus = (isRunning ? this.#offered : this.#running).matches(":focus-within");
    this.#running.hidden = !isRunning;
    this.#offered.hidden = isRunning;
    this.progress = "";
    if (hadFocus) this.around.refocus();
  }

  #button({ label, entry }: Button): HTMLElement {
    const act = () => (entry === null ? this.around.interrupt() : this.around.enter(entry));
    const title = entry === null ? "Escape" : entry || "Enter";
    return Object.assign(makeButton(label, act, entry === "" ? "main" : ""), { title });
  }
}
