// The box in which entries are typed, with its history.

import { completionStatus } from "@codemirror/autocomplete";
import { insertNewlineAndIndent } from "@codemirror/commands";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { editing, highlight } from "./editing.ts";
import type { Ask } from "./protocol.ts";

interface Surroundings {
  /** What the box shows while it is empty. */
  hint: string;
  ask: Ask;
  history: () => string[];
  submit: (text: string) => void;
  /** What Ctrl-C does in a terminal. */
  interrupt: () => void;
}

export class Prompt {
  readonly view: EditorView;
  /** How many entries back in the history the text is. `#draft` is what was being typed before going back. */
  #back = 0;
  #draft = "";

  constructor(
    parent: HTMLElement,
    private readonly around: Surroundings,
  ) {
    const unlessCompleting = (act: () => boolean) => () => completionStatus(this.view.state) !== "active" && act();
    const interrupt = () => {
      around.interrupt();
      return true;
    };
    const keys = keymap.of([
      { key: "Enter", run: unlessCompleting(() => this.submit()), shift: insertNewlineAndIndent },
      { key: "ArrowUp", run: unlessCompleting(() => this.#isOnLine(1) && this.#recall(1)) },
      { key: "ArrowDown", run: unlessCompleting(() => this.#isOnLine(this.view.state.doc.lines) && this.#recall(-1)) },
      { key: "Escape", run: unlessCompleting(interrupt) },
      { key: "Ctrl-c", run: () => Boolean(getSelection()?.isCollapsed) && interrupt() },
    ]);
    const marking = EditorView.updateListener.of(({ view, docChanged, selectionSet }) => {
      if ((docChanged || selectionSet) && view.state.doc.length > 0) highlight(view, around.ask);
    });
    const hints = [placeholder(around.hint), EditorView.contentAttributes.of({ enterkeyhint: "go" })];
    this.view = new EditorView({ parent, extensions: [keys, marking, hints, editing("prompt", around.ask)] });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    const changes = this.view.state.changes({ from: 0, to: this.view.state.doc.length, insert });
    this.view.dispatch({ changes, selection: { anchor: changes.newLength }, scrollIntoView: true });
  }

  submit(): true {
    const text = this.text;
    this.text = "";
    this.#back = 0;
    this.around.submit(text);
    return true;
  }

  #isOnLine(number: number): boolean {
    return this.view.state.doc.lineAt(this.view.state.selection.main.head).number === number;
  }

  #recall(further: number): boolean {
    if (this.#back === 0) this.#draft = this.text;
    const entry = [this.#draft, ...this.around.history().reverse()][this.#back + further];
    if (entry === undefined) return false;
    this.#back += further;
    this.text = entry;
    return true;
  }
}
