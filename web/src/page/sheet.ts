// The sheet's editor. It has its own interpreter, so that checking and the prompt never wait for each other.

import { type ChangeSpec, EditorState, Transaction } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, lineNumbers, placeholder } from "@codemirror/view";
import { columnsBeside } from "../shared/dom.ts";
import { editing, highlight, replaceable } from "../shared/editing.ts";
import { Halted, Interpreter } from "../shared/interpreter.ts";
import type { Program } from "../shared/program.ts";
import type { Annotation, Ask, Event, Score } from "../shared/protocol.ts";
import { decorations, follow, summary } from "./annotations.ts";
import { byId, notify } from "./elements.ts";
import { selectingBlanks, showScore } from "./score.ts";
import { opening } from "./session.ts";
import type { Store } from "./store.ts";

/** How long the typing has to pause, and how often a slow check shows what it has found. */
const PAUSE = 200;

const [annotating, annotate] = replaceable(follow);

export class SheetEditor {
  readonly view = new EditorView({ parent: byId("editor") });
  readonly #interpreter: Interpreter;
  /** The editor's state for each sheet that has been open, with its undo history. */
  readonly #states = new Map<string, EditorState>();
  #name = "";
  /** The open sheet's text as it was last read from the store, or written there. */
  #stored = "";
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The `open` request that was last checked, as JSON. */
  #checked = "";
  #isChecking = false;

  constructor(
    private readonly program: Program,
    private readonly store: Store,
    private readonly onAdded: () => void,
  ) {
    this.#interpreter = new Interpreter(program);
  }

  get name(): string {
    return this.#name;
  }

  /** Most requests interrupt a running check, which then starts again. */
  ask: Ask = (request) => {
    if (this.#isChecking && request.kind !== "highlight" && request.kind !== "hover") this.#checkSoon();
    return this.#interpreter.ask(request);
  };

  /** Asks about the open sheet in an interpreter of its own, which no typing or check interrupts. */
  askApart: Ask = async (request) => {
    const interpreter = new Interpreter(this.program);
    try {
      await interpreter.ask(opening(this.#name, this.store));
      return await interpreter.ask(request);
    } finally {
      interpreter.close();
    }
  };

  open(name: string): void {
    this.#states.set(this.#name, this.view.state);
    const names = this.store.names;
    for (const each of this.#states.keys()) if (!names.includes(each)) this.#states.delete(each);
    if (name !== this.#name) showScore(undefined, this.view);
    this.#name = name;
    this.view.setState(this.#states.get(name) ?? this.#newState());
    this.refresh();
    this.#checkSoon(0);
  }

  #newState(): EditorState {
    const onUpdate = EditorView.updateListener.of(({ view, docChanged, selectionSet, transactions }) => {
      if (docChanged && !transactions.some((each) => each.annotation(Transaction.remote))) this.#write();
      if (docChanged) this.#checkSoon();
      if (docChanged || selectionSet) highlight(view, this.ask);
    });
    const hint = placeholder("Definitions, terms and derivations go here.");
    const extensions = [
      editing("file", this.ask),
      lineNumbers(),
      highlightActiveLineGutter(),
      hint,
      annotating,
      selectingBlanks,
      onUpdate,
    ];
    return EditorState.create({ doc: this.store.sheet(this.#name).text, extensions });
  }

  /** Stores the editor's text. A version that this page has never been told of is kept beside it. */
  #write(): void {
    const found = this.store.sheet(this.#name);
    const isUnseen = found.text !== this.#stored && found.text.trim() !== "";
    this.#stored = this.view.state.doc.toString();
    this.store.change(this.#name, { text: this.#stored });
    if (!isUnseen) return;
    const copy = this.store.add(this.#name, { text: found.text, settings: found.settings });
    notify(`Another tab has changed ${this.#name} too. Its version is now the file ${copy}.`);
    // The editor may not be changed while it is being updated.
    queueMicrotask(this.onAdded);
  }

  /** Takes in what has changed elsewhere: the text in another tab, a setting, or a sheet that this one loads. */
  refresh(): void {
    this.#stored = this.store.sheet(this.#name).text;
    const old = this.view.state.doc.toString();
    const text = this.view.state.toText(this.#stored).toString();
    if (old !== text) {
      const annotations = [Transaction.remote.of(true), Transaction.addToHistory.of(false)];
      this.view.dispatch({ changes: difference(old, text), annotations });
    } else if (JSON.stringify(opening(this.#name, this.store)) !== this.#checked) {
      this.#checkSoon(0);
    }
  }

  /** Cancels a check that takes too long. */
  stop(): void {
    this.#interpreter.stop();
  }

  #checkSoon(delay = PAUSE): void {
    if (this.#isChecking) this.#interpreter.stop();
    this.#isChecking = false;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(), delay);
  }

  async #check(): Promise<void> {
    const [doc, open, found] = [this.view.state.doc, opening(this.#name, this.store), [] as Annotation[]];
    let score: Score | undefined;
    const listen = (event: Event) => {
      if (event.kind === "annotation") found.push(event);
      else if (event.kind === "score") score = event;
    };
    const show = (words: string, isSlow = false) => {
      if (this.view.state.doc !== doc) return;
      annotate(this.view, decorations(found, doc));
      byId("summary").textContent = words;
      byId("stop-checking").hidden = !isSlow;
    };
    const showing = setInterval(() => show("Checking…", true), 2 * PAUSE);
    [this.#checked, this.#isChecking] = [JSON.stringify(open), true];
    try {
      // The sheet's names are highlighted even if the prompt has set them aside.
      await this.#interpreter.ask({ ...open, setAside: [] });
      highlight(this.view, this.ask);
      const columns = columnsBeside(byId("editor"), 12);
      await this.#interpreter.ask({ kind: "check", columns }, listen);
      show(summary(found, score));
      showScore(score, this.view);
    } catch (error) {
      if (!(error instanceof Halted)) throw error;
      show(error.message);
    } finally {
      clearInterval(showing);
      this.#isChecking = false;
    }
  }
}

/** The one change from `old` to a different `text` that leaves their common start and end alone, and so their undo. */
function difference(old: string, text: string): ChangeSpec {
  let start = 0;
  while (old[start] === text[start]) start++;
  let end = 0;
  while (start + end < Math.min(old.length, text.length) && old.at(-1 - end) === text.at(-1 - end)) end++;
  return { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
}
