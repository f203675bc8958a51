// The prompt, the transcript and the buttons between them: entries go to the session in turn, and events come back.

import { byId, download, make, notify } from "../shared/dom.ts";
import { Halted, ignoreHalt, type Program } from "../shared/interpreter.ts";
import { Prompt } from "../shared/prompt.ts";
import type { Author, Event, Status } from "../shared/protocol.ts";
import { LONGEST_ECHO, Transcript } from "../shared/transcript.ts";
import { showMachine } from "./machine.ts";
import { Session } from "./session.ts";
import type { Store } from "./store.ts";

/** In milliseconds. A shorter run would end before the Stop button could be read. */
const STOP_APPEARS_AFTER = 150;

interface Entry {
  text: string;
  /** An entry from the keyboard may be incomplete, and goes into the history. */
  from: "keyboard" | "button" | "link";
}

export class Repl {
  readonly session: Session;
  readonly prompt: Prompt;
  readonly #transcript = new Transcript();
  /** The queue of entries. The first is being run. */
  #waiting: Entry[] = [];
  status: Status | undefined;

  constructor(
    program: Program,
    private readonly store: Store,
    openSheet: () => string,
    private readonly onStored: () => void,
  ) {
    const warn = (words: string) => {
      notify(words);
      onStored();
    };
    this.session = new Session(program, { store, openSheet, show: (event) => this.#show(event), warn });
    this.prompt = new Prompt(byId("prompt"), {
      ask: this.session.ask,
      history: () => store.history,
      submit: (text) => this.enter(text, "keyboard"),
      interrupt: () => this.interrupt(),
    });
  }

  enter(text: string, from: Entry["from"]): void {
    if (this.#waiting.push({ text, from }) === 1) this.#work();
  }

  /** Takes a redex that has been clicked, in the way that it could be taken by typing. */
  take(term: HTMLElement, number: string): void {
    if (this.#waiting.length > 0) return;
    const isPicking = this.status?.waiting === "pick" && this.#transcript.isLastOffered(term);
    if (!isPicking) this.enter(`:pick ${term.textContent}`, "button");
    this.enter(number, "button");
  }

  /** Ends the run, or else stops stepping, picking or the quiz. */
  interrupt(): void {
    this.#waiting.splice(1);
    if (this.#waiting.length > 0) this.session.stop();
    else this.session.ask({ kind: "pause" }).catch(ignoreHalt);
  }

  async #work(): Promise<void> {
    byId("log").ariaBusy = "true";
    const timer = setTimeout(() => this.#showRunning(true), STOP_APPEARS_AFTER);
    for (let entry = this.#waiting[0]; entry; this.#waiting.shift(), entry = this.#waiting[0]) {
      await this.#run(entry).catch((error) => this.#recover(error));
    }
    clearTimeout(timer);
    this.#showRunning(false);
    byId("log").ariaBusy = "false";
    this.onStored();
  }

  async #run({ text, from }: Entry): Promise<void> {
    const { ask } = this.session;
    // An empty line ends an entry anyway, to show what is missing.
    const mayGoOn = from === "keyboard" && !/\n\s*$/.test(text);
    if (mayGoOn && (await ask({ kind: "isIncomplete", text }).catch(ignoreHalt))) {
      const next = this.#waiting[1];
      if (next?.from === "keyboard") next.text = `${text}\n${next.text}`;
      else this.prompt.text = `${text}\n${this.prompt.text}`;
      return;
    }
    if (from === "keyboard" && text.trim() && text.length < 10_000) this.store.remember(text.trimEnd());
    const marks = await ask({ kind: "highlight", text: text.slice(0, LONGEST_ECHO), cursor: null });
    this.#transcript.echo(this.status?.prompt ?? "", text.trimEnd(), marks);
    const author: Author = from === "link" ? "link" : "user";
    await ask({ kind: "enter", text, author, columns: this.#transcript.columns });
  }

  async #recover(error: unknown): Promise<void> {
    if (!(error instanceof Halted)) throw error;
    this.#transcript.say(
      error.cause.kind === "stopped" ? "quiet" : "error",
      `${error.message} Your definitions are kept.`,
    );
    await this.session.refresh().catch(ignoreHalt);
  }

  #showRunning(isRunning: boolean): void {
    const hadFocus = byId("running").contains(document.activeElement);
    byId("running").hidden = !isRunning;
    byId("buttons").hidden = isRunning;
    byId("progress").textContent = "";
    if (hadFocus) this.prompt.view.focus();
    this.#transcript.scroll();
  }

  #show(event: Event): void {
    if (event.kind === "blocks") this.#transcript.add(event.blocks);
    else if (event.kind === "progress") byId("progress").textContent = event.text;
    else if (event.kind === "download") download(event.name, event.contents);
    else if (event.kind === "machine") showMachine(event.page);
    else if (event.kind === "status") this.#showStatus(event);
  }

  #showStatus(status: Status): void {
    byId("prompt-label").textContent = status.prompt;
    byId("prompt").dataset.waiting = status.waiting;
    const strategies = byId("strategy", HTMLSelectElement);
    if (!this.status) strategies.append(...status.strategies.map(([name, title]) => new Option(title, name)));
    strategies.value = status.strategy;
    // Buttons that stay are left alone, and keep the focus.
    if (JSON.stringify(status.buttons) !== JSON.stringify(this.status?.buttons)) {
      const hadFocus = byId("buttons").contains(document.activeElement);
      byId("buttons").replaceChildren(...status.buttons.map((button) => this.#button(button)));
      if (hadFocus && matchMedia("(pointer: fine)").matches) this.prompt.view.focus();
    }
    this.status = status;
  }

  #button({ label, entry }: Status["buttons"][number]): HTMLElement {
    const button = make("button", entry === "" ? "main" : "", [label]);
    button.title = entry === null ? "Escape" : entry || "Enter";
    button.addEventListener("click", () => (entry === null ? this.interrupt() : this.enter(entry, "button")));
    return button;
  }
}
