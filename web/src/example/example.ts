// One live example: its text in an editor, and under that what the text prints.

import { EditorView } from "@codemirror/view";
import { Controls } from "../shared/controls.ts";
import { make, makeButton } from "../shared/dom.ts";
import { editing, highlight } from "../shared/editing.ts";
import { Halted } from "../shared/interpreter.ts";
import { followPointer } from "../shared/pointing.ts";
import { Prompt } from "../shared/prompt.ts";
import type { Ask, Event, Status } from "../shared/protocol.ts";
import { echoOf, Transcript } from "../shared/transcript.ts";
import type { History, Pool } from "./pool.ts";

/** How long the typing has to pause before the text runs again, in milliseconds. */
const PAUSE = 400;
/** The session in which an example's own text is highlighted and completed. */
const BLANK: History = { seed: 0, entries: [] };

const newSeed = () => Math.floor(Math.random() * 2 ** 32);

export class Example {
  readonly #box = make("div", "example");
  readonly #tools = make("div", "tools");
  readonly #buttons = make("div", "");
  readonly #log = make("div", "code");
  readonly #promptRow = Object.assign(make("div", "prompt-row code"), { id: "prompt", hidden: true });
  readonly #transcript = new Transcript(this.#log);
  readonly #editor: EditorView;
  readonly #controls: Controls;
  #history: History = { seed: newSeed(), entries: [] };
  #status: Status | undefined;
  /** Set while entries are running. */
  #run: AbortController | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    root: ShadowRoot,
    private readonly original: string,
    private readonly pool: Pool,
  ) {
    const source = Object.assign(make("div", "code"), { id: "source" });
    this.#tools.append(makeButton("Reset", () => this.#reset()));
    const head = make("div", "head", [source, this.#tools]);
    this.#box.append(head, make("div", "output", [this.#log]), this.#promptRow);
    root.replaceChildren(this.#box);

    const askBlank: Ask = (request) => pool.ask({ history: BLANK, request });
    const onUpdate = EditorView.updateListener.of(({ view, docChanged }) => {
      if (!docChanged) return;
      highlight(view, askBlank);
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#restart(this.#history.seed), PAUSE);
    });
    const extensions = [editing("example", askBlank), onUpdate];
    this.#editor = new EditorView({ parent: source, doc: original, extensions });
    const prompt: Prompt = new Prompt(this.#promptRow, {
      hint: "your answer",
      ask: (request) => pool.ask({ history: this.#history, request }),
      history: () => [],
      submit: (text) => {
        if (this.#run) prompt.text = text;
        else this.#enter([text]);
      },
      interrupt: () => this.stop(),
    });
    this.#controls = new Controls(this.#buttons, {
      enter: (text) => this.#enter([text]),
      interrupt: () => this.stop(),
      refocus: () =>
        this.#buttons.querySelector<HTMLElement>(".bar:not([hidden]) button")?.focus({ preventScroll: true }),
    });
    followPointer(root, (term, number) => this.#enter(this.#transcript.entriesThatTake(term, number, this.#status)));

    highlight(this.#editor, askBlank);
    this.#restart(this.#history.seed);
  }

  stop(): void {
    this.#run?.abort();
  }

  #reset(): void {
    this.#editor.dispatch({ changes: { from: 0, to: this.#editor.state.doc.length, insert: this.original } });
    this.#restart(newSeed());
  }

  /** Runs the editor's text in a new session. */
  #restart(seed: number): void {
    clearTimeout(this.#timer);
    this.stop();
    this.#run = undefined;
    this.#history = { seed, entries: [] };
    this.#showStatus(undefined);
    this.#transcript.clear();
    this.#enter([this.#editor.state.doc.toString()]);
  }

  async #enter(texts: string[]): Promise<void> {
    if (this.#run) return;
    const run = new AbortController();
    this.#run = run;
    this.#showRunning(true);
    try {
      for (const text of texts) await this.#runEntry(text, run.signal);
    } catch (error) {
      if (!(error instanceof Halted)) throw error;
      if (this.#run === run) this.#transcript.say(error.cause.kind === "stopped" ? "quiet" : "error", error.message);
    }
    // A restart has begun another run.
    if (this.#run !== run) return;
    this.#run = undefined;
    this.#showRunning(false);
  }

  async #runEntry(text: string, signal: AbortSignal): Promise<void> {
    // Steps start from the top, and take the place of the result.
    if (text === ":step" && this.#history.entries.length === 1) this.#transcript.clear();
    // Only an answer needs an echo: the editor shows the first entry, and a step shows itself.
    const isEchoed = !this.#promptRow.hidden && text !== "";
    this.#transcript.begin(isEchoed ? echoOf(this.#status?.prompt ?? "", text, [["plain", text.length]]) : []);
    await this.pool.ask({
      history: this.#history,
      request: { kind: "enter", text, author: "example", columns: this.#transcript.columns },
      listen: (event) => this.#show(event),
      signal,
    });
  }

  #showRunning(isRunning: boolean): void {
    this.#controls.isRunning = isRunning;
    this.#box.ariaBusy = String(isRunning);
  }

  #show(event: Event): void {
    if (event.kind === "blocks") this.#transcript.add(event.blocks);
    else if (event.kind === "progress") this.#controls.progress = event.text;
    else if (event.kind === "status") this.#showStatus(event);
    else if (event.kind === "machine") {
      const frame = Object.assign(make("iframe", ""), { title: "The machine", srcdoc: event.page });
      this.#transcript.lastElement?.append(frame);
    }
  }

  #showStatus(status: Status | undefined): void {
    this.#status = status;
    this.#controls.offer(status?.buttons ?? []);
    // The buttons are enough for stepping and picking. Anything else that waits wants an answer.
    const isAsking = status !== undefined && !["nothing", "run", "pick"].includes(status.waiting);
    this.#promptRow.hidden = !isAsking;
    // Above the output, Step stays under the pointer while the output grows.
    if (!isAsking && this.#buttons.parentElement !== this.#tools) this.#tools.prepend(this.#buttons);
    if (isAsking && this.#buttons.parentElement !== this.#box) this.#box.append(this.#buttons);
  }
}
