// What the prompt and the sheet have in common as editors: the core's highlighting and completion, and λ.

import { acceptCompletion, autocompletion, type CompletionContext, startCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { EditorState, type Extension, RangeSetBuilder, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import { ignoreHalt } from "./interpreter.ts";
import type { Ask } from "./protocol.ts";

/** A longer text is left plain, as it would be marked afresh at each key. */
const LONGEST_HIGHLIGHTED = 200_000;

/** Decorations that stay with their text until an effect replaces them all. */
export function replaceable(): [field: Extension, replace: (view: EditorView, decorations: DecorationSet) => void] {
  const effect = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) => effects.findLast((each) => each.is(effect))?.value ?? old.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return [field, (view, decorations) => view.dispatch({ effects: effect.of(decorations) })];
}

const [highlighting, setHighlighting] = replaceable();

export async function highlight(view: EditorView, ask: Ask): Promise<void> {
  const { doc, selection } = view.state;
  if (doc.length > LONGEST_HIGHLIGHTED) return;
  const pieces = await ask({ kind: "highlight", text: doc.toString(), cursor: selection.main.head }).catch(ignoreHalt);
  if (!pieces || view.state.doc !== doc) return;
  const marks = new RangeSetBuilder<Decoration>();
  let at = 0;
  for (const [className, length] of pieces) {
    if (className !== "plain") marks.add(at, at + length, Decoration.mark({ class: className }));
    at += length;
  }
  setHighlighting(view, marks.finish());
}

async function complete({ state, pos, view }: CompletionContext, ask: Ask) {
  const found = await ask({ kind: "complete", text: state.sliceDoc(state.doc.lineAt(pos).from, pos) }).catch(
    ignoreHalt,
  );
  if (!found || view?.state.doc !== state.doc) return null;
  const [from, [only, ...others]] = [pos - found.length, found.candidates];
  if (!only || others.length > 0)
    return { from, options: found.candidates.map((label) => ({ label })), validFor: /^[\w'-]*$/ };
  view.dispatch({ changes: { from, to: pos, insert: only }, selection: { anchor: from + only.length } });
  return null;
}

/** Tab completes a word or a command's argument. Anywhere else it leaves the editor, as in any form. */
function completeAtCursor(view: EditorView): boolean {
  const { doc, selection } = view.state;
  const before = view.state.sliceDoc(doc.lineAt(selection.main.head).from, selection.main.head);
  return acceptCompletion(view) || (/^:|[\p{L}\d]$/u.test(before) && startCompletion(view));
}

/** What is typed or pasted has λ for `\`. The two are one unit long, so nothing moves. */
const lambda = EditorState.transactionFilter.of((transaction) => {
  const changes: { from: number; to: number; insert: string }[] = [];
  transaction.changes.iterChanges((_from, _to, from, to, inserted) => {
    const text = inserted.toString();
    if (text.includes("\\")) changes.push({ from, to, insert: text.replaceAll("\\", "λ") });
  });
  if (changes.length === 0 || !transaction.isUserEvent("input")) return transaction;
  return [transaction, { changes, selection: transaction.newSelection, sequential: true }];
});

export function editing(name: string, ask: Ask): Extension {
  return [
    highlighting,
    lambda,
    history(),
    autocompletion({ override: [(context) => complete(context, ask)], activateOnTyping: false, icons: false }),
    keymap.of([{ key: "Tab", run: completeAtCursor }, ...defaultKeymap, ...historyKeymap]),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({
      "aria-label": name,
      autocapitalize: "off",
      autocorrect: "off",
      spellcheck: "false",
    }),
  ];
}

/** Types `text` at the cursor. */
export function type(view: EditorView, text: string): void {
  view.dispatch(view.state.replaceSelection(text), { userEvent: "input", scrollIntoView: true });
  view.focus();
}
