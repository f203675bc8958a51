// What all the editors have in common: the interpreter's highlighting and completion, and λ.

import { acceptCompletion, autocompletion, type CompletionContext, startCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import {
  EditorState,
  type Extension,
  RangeSetBuilder,
  StateEffect,
  StateField,
  type Transaction,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { make } from "./dom.ts";
import { ignoreHalt } from "./interpreter.ts";
import type { Ask, Cursor } from "./protocol.ts";
import { render } from "./render.ts";

/** A longer text is left plain, as it would be highlighted again at each key. */
const LONGEST_HIGHLIGHTED = 200_000;

type Follow = (decorations: DecorationSet, transaction: Transaction) => DecorationSet;

/** Decorations that `follow` their text through each change, until an effect replaces them all. */
export function replaceable(
  follow: Follow,
): [field: Extension, replace: (view: EditorView, decorations: DecorationSet) => void] {
  const effect = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, transaction) =>
      transaction.effects.findLast((each) => each.is(effect))?.value ??
      (transaction.docChanged ? follow(old, transaction) : old),
    provide: (self) => EditorView.decorations.from(self),
  });
  return [field, (view, decorations) => view.dispatch({ effects: effect.of(decorations) })];
}

const [highlighting, setHighlighting] = replaceable((marks, { changes }) => marks.map(changes));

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

/** Describes a position in one editor to the interpreter. */
type Locate = (state: EditorState, offset: number) => Cursor;

async function complete({ state, pos, view }: CompletionContext, ask: Ask, locate: Locate) {
  const found = await ask({ kind: "complete", ...locate(state, pos) }).catch(ignoreHalt);
  if (!found || view?.state.doc !== state.doc) return null;
  const [from, [only, ...others]] = [found.from, found.candidates];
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

/** Replaces `\` with λ in typed or pasted text. Each is one UTF-16 unit, so no position moves. */
const lambda = EditorState.transactionFilter.of((transaction) => {
  const changes: { from: number; to: number; insert: string }[] = [];
  transaction.changes.iterChanges((_from, _to, from, to, inserted) => {
    const text = inserted.toString();
    if (text.includes("\\")) changes.push({ from, to, insert: text.replaceAll("\\", "λ") });
  });
  if (changes.length === 0 || !transaction.isUserEvent("input")) return transaction;
  return [transaction, { changes, selection: transaction.newSelection, sequential: true }];
});

async function hover({ state }: EditorView, offset: number, ask: Ask, locate: Locate): Promise<Tooltip | null> {
  const found = await ask({ kind: "hover", ...locate(state, offset) }).catch(ignoreHalt);
  if (!found) return null;
  return {
    pos: found.from,
    end: found.to,
    above: true,
    create: () => ({ dom: make("div", "hover", [render(found.block)]) }),
  };
}

function goToDefinition(view: EditorView, offset: number, ask: Ask, locate: Locate): true {
  const { state } = view;
  ask({ kind: "definition", ...locate(state, offset) }).then((anchor) => {
    if (anchor !== null && view.state.doc === state.doc) view.dispatch({ selection: { anchor }, scrollIntoView: true });
  }, ignoreHalt);
  return true;
}

export function editing(name: "prompt" | "file" | "example", ask: Ask): Extension {
  const locate: Locate = (state, offset) => ({ text: state.doc.toString(), offset, isInSheet: name === "file" });
  const navigation = [
    hoverTooltip((view, offset) => hover(view, offset, ask, locate), { hideOnChange: true }),
    keymap.of([{ key: "F12", run: (view) => goToDefinition(view, view.state.selection.main.head, ask, locate) }]),
  ];
  return [
    name === "file" ? navigation : [],
    highlighting,
    lambda,
    history(),
    autocompletion({ override: [(context) => complete(context, ask, locate)], activateOnTyping: false, icons: false }),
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
