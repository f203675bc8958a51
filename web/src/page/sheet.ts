// The sheet's editor. It has its own interpreter, so that checking and the prompt never wait for each other.

import { EditorState, Transaction } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, lineNumbers, placeholder } from "@codemirror/view";
import { byId, columnsBeside } from "../shared/dom.ts";
import { editing, highlight, replaceable } from "../shared/editing.ts";
import { Halted, Interpreter, type Program } from "../shared/interpreter.ts";
import type { Annotation, Ask } from "../shared/protocol.ts";
import { decorations, summary } from "./annotations.ts";
import { opening } from "./session.ts";
import type { Store } from "./store.ts";

/** How long the typing has to pause, and how often a slow check shows what it has found. */
const PAUSE = 200;

const [annotating, annotate] = replaceable();

export class SheetEditor {
  readonly view = new EditorView({ parent: byId("editor") });
  readonly #interpreter: Interpreter;
  #name = "";
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The `open` request that was last checked, as JSON. */
  #checked = "";
  #isChecking = false;

  constructor(
    program: Program,
    private readonly store: Store,
  ) {
    this.#interpreter = new Interpreter(program, () => {});
  }

  get name(): string {
    return this.#name;
  }

  /** Most requests interrupt a running check, which then starts again. */
  ask: Ask = (request) => {
    if (this.#isChecking && request.kind !== "highlight" && request.kind !== "hover") this.#checkSoon();
    return this.#interpreter.ask(request);
  };

  open(name: string): void {
    this.#name = name;
    const onUpdate = EditorView.updateListener.of(({ view, docChanged, selectionSet, transactions }) => {
      if (docChanged && !transactions.some((each) => each.annotation(Transaction.remote))) {
        this.store.change(name, { text: view.state.doc.toString() });
      }
      if (docChanged) this.#checkSoon();
      if (docChanged || selectionSet) highlight(view, this.ask);
    });
    const hint = placeholder("Definitions, terms and derivations go here.");
    const extensions = [
      editing("sheet", this.ask),
      lineNumbers(),
      highlightActiveLineGutter(),
      hint,
      annotating,
      onUpdate,
    ];
    this.view.setState(EditorState.create({ doc: this.store.sheet(name).text, extensions }));
    this.#checkSoon(0);
  }

  /** Takes in what has changed elsewhere: the text in another tab, a setting, or a sheet that this one loads. */
  refresh(): void {
    const [old, text] = [this.view.state.doc.toString(), this.store.sheet(this.#name).text];
    if (old !== text) {
      let same = 0;
      while (old[same] === text[same]) same++;
      const annotations = [Transaction.remote.of(true), Transaction.addToHistory.of(false)];
      this.view.dispatch({ changes: { from: same, to: old.length, insert: text.slice(same) }, annotations });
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
      await this.#interpreter.ask(
        { kind: "check", columns },
        (event) => event.kind === "annotation" && found.push(event),
      );
      show(summary(found));
    } catch (error) {
      if (!(error instanceof Halted)) throw error;
      show(error.message);
    } finally {
      clearInterval(showing);
      this.#isChecking = false;
    }
  }
}
