// The prompt, the transcript and the buttons between them: entries go to the session in turn, and events come back.

import { Controls } from "../shared/controls.ts";
import { Halted, ignoreHalt } from "../shared/interpreter.ts";
import type { Program } from "../shared/program.ts";
import { Prompt } from "../shared/prompt.ts";
import type { Archive, Author, Event, Status } from "../shared/protocol.ts";
import { echoOf, LONGEST_ECHO, Transcript } from "../shared/transcript.ts";
import { download } from "./download.ts";
import { byId, hasKeyboard, notify } from "./elements.ts";
import { offerImages } from "./images.ts";
import { showMachine } from "./machine.ts";
import { Session } from "./session.ts";
import { showStatus } from "./status.ts";
import type { Store } from "./store.ts";
import { keepVisit, recallTranscript, recallVisit } from "./visit.ts";

interface Submission {
  text: string;
  /** An entry from the keyboard may be incomplete, and goes into the history. */
  from: "keyboard" | "button" | "link";
  /** Hand-ins to mark. The text is then only a heading. */
  archive?: Archive;
}

export class Repl {
  readonly prompt: Prompt;
  readonly #session: Session;
  readonly #controls: Controls;
  readonly #transcript = new Transcript(byId("log"));
  readonly #visit = recallVisit();
  /** The queue of entries. The first is being run. */
  #waiting: Submission[] = [];
  /** The number of the student who is being marked. */
  #marking: number | undefined;
  status: Status | undefined;

  constructor(
    program: Program,
    private readonly store: Store,
    private readonly openSheet: () => string,
    private readonly onStored: () => void,
  ) {
    const warn = (words: string) => {
      notify(words);
      onStored();
    };
    const show = (event: Event) => this.#show(event);
    this.#session = new Session(program, { store, visit: this.#visit, openSheet, show, warn });
    this.prompt = new Prompt(byId("prompt"), {
      hint: "a term, or :help",
      ask: this.#session.ask,
      history: () => store.history,
      submit: (text) => this.enter(text, "keyboard"),
      interrupt: () => this.#interrupt(),
    });
    this.#controls = new Controls(byId("controls"), {
      enter: (text) => this.enter(text, "button"),
      interrupt: () => this.#interrupt(),
      refocus: () => hasKeyboard() && this.prompt.view.focus(),
    });
    this.#recall();
    addEventListener("pagehide", () => this.#keep());
    // A phone may end a hidden page with no further event.
    document.addEventListener("visibilitychange", () => document.hidden && this.#keep());
  }

  enter(text: string, from: Submission["from"]): void {
    this.#submit({ text, from });
  }

  /** Marks the hand-ins in a zip archive against the open sheet. */
  mark(name: string, bytes: number[]): void {
    const text = `Marking ${name} against ${this.openSheet()}`;
    this.#submit({ text, from: "button", archive: { name, bytes, givenUp: [] } });
  }

  #submit(submission: Submission): void {
    if (this.#waiting.push(submission) === 1) this.#work();
    this.#showQueue();
  }

  /** Takes a redex that has been clicked, in the way that it could be taken by typing. */
  take(term: HTMLElement, number: string): void {
    if (this.#waiting.length > 0) return;
    for (const text of this.#transcript.entriesThatTake(term, number, this.status)) this.enter(text, "button");
  }

  /** Takes in what the sheet or another tab has stored. */
  async refresh(): Promise<void> {
    await this.#session.refresh().catch(ignoreHalt);
    byId("bring-back").hidden = this.#visit.sinceReset === null;
  }

  /** Makes the stored definitions this tab's own again, after a `:reset`. */
  bringBack(): void {
    this.#visit.sinceReset = null;
    this.refresh();
  }

  clear(): void {
    this.#transcript.clear();
    byId("welcome").hidden = true;
  }

  /** What has been typed and has not begun to run. */
  get #draft(): string {
    return [...this.#queued, this.prompt.text].filter((text) => text.trim()).join("\n");
  }

  get #queued(): string[] {
    return this.#waiting.slice(1).flatMap(({ text, from }) => (from === "keyboard" ? [text] : []));
  }

  /** Ends the run, or else stops stepping, picking or the quiz. Entries that wait go back to the prompt. */
  #interrupt(): void {
    if (this.#queued.length > 0) this.prompt.text = this.#draft;
    this.#waiting.splice(1);
    if (this.#waiting.length > 0) this.#session.stop();
    else this.#session.ask({ kind: "pause" }).catch(ignoreHalt);
  }

  #keep(): void {
    keepVisit({ ...this.#visit, draft: this.#draft }, this.#transcript.entries);
  }

  #recall(): void {
    this.prompt.text = this.#visit.draft;
    try {
      for (const { echo, blocks } of recallTranscript()) {
        this.#transcript.begin(echo);
        this.#transcript.add(blocks);
        this.#offerImages();
      }
    } catch {
      // The transcript is damaged, or another version of the page wrote it.
      this.#transcript.clear();
    }
  }

  async #work(): Promise<void> {
    byId("log").ariaBusy = "true";
    this.#controls.isRunning = true;
    for (let next = this.#waiting[0]; next; this.#waiting.shift(), next = this.#waiting[0]) {
      this.#showQueue();
      await this.#run(next).catch((error) => this.#explain(error));
      await this.refresh();
    }
    this.#controls.isRunning = false;
    this.#showQueue();
    this.#transcript.scroll();
    byId("log").ariaBusy = "false";
    this.onStored();
  }

  async #run({ text, from, archive }: Submission): Promise<void> {
    if (archive) {
      this.#transcript.begin(echoOf("", text, [["strong", text.length]]));
      return this.#mark(archive);
    }
    const { ask } = this.#session;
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
    this.#transcript.begin(echoOf(this.status?.prompt ?? "", text.trimEnd(), marks));
    const author: Author = from === "link" ? "link" : "user";
    await ask({ kind: "enter", text, author, columns: this.#transcript.columns });
    this.#offerImages();
  }

  /** A hand-in that ends the interpreter is given up, and marking starts again, so that it spoils no other mark. */
  async #mark(archive: Archive): Promise<void> {
    this.#marking = undefined;
    try {
      await this.#session.ask({ kind: "mark", archive, columns: this.#transcript.columns });
    } catch (error) {
      const culprit = this.#marking;
      const isCrash = error instanceof Halted && error.cause.kind !== "stopped";
      if (!isCrash || culprit === undefined || archive.givenUp.includes(culprit)) throw error;
      await this.#mark({ ...archive, givenUp: [...archive.givenUp, culprit] });
    }
  }

  #explain(error: unknown): void {
    if (!(error instanceof Halted)) throw error;
    const className = error.cause.kind === "stopped" ? "quiet" : "error";
    this.#transcript.say(className, `${error.message} Your definitions are kept.`);
  }

  #offerImages(): void {
    const entry = this.#transcript.lastElement;
    if (entry) offerImages(entry);
  }

  #showQueue(): void {
    byId("queue").textContent = this.#queued.join("\n");
  }

  #show(event: Event): void {
    if (event.kind === "blocks") this.#transcript.add(event.blocks);
    else if (event.kind === "progress") this.#controls.progress = event.text;
    else if (event.kind === "download") this.#transcript.say("quiet", download(event.name, event.contents));
    else if (event.kind === "machine") showMachine(event.page);
    else if (event.kind === "marking") {
      this.#marking = event.number;
      this.#controls.progress = `marking ${event.number} of ${event.of}`;
    } else if (event.kind === "status") {
      this.status = event;
      showStatus(event);
      this.#controls.offer(event.buttons);
    }
  }
}
