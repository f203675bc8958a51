// How a worksheet stands: a button for each question, which leads to it.

import { EditorView } from "@codemirror/view";
import { make } from "../shared/dom.ts";
import type { Score, Standing } from "../shared/protocol.ts";
import { byId, hasKeyboard } from "./elements.ts";

const SIGNS: Record<Standing["verdict"], string> = { holds: " ✓", failed: " ✗", missing: "", undecided: " ?" };

/** A `?` that ends a line, and is no part of a name. */
const BLANK = /(?<=\s)\?\s*$/;

/** Selects the first blank of the question at `line`, or else goes to the end of the line under its `:ask`. */
function goTo(view: EditorView, line: number, nextQuestion: number): void {
  const { doc } = view.state;
  const under = doc.line(Math.min(line + 1, doc.lines));
  let selection = { anchor: under.to, head: under.to };
  for (let number = Math.min(nextQuestion - 1, doc.lines); number > line; number--) {
    const { from, text } = doc.line(number);
    const blank = text.trimStart().startsWith("--") ? -1 : text.search(BLANK);
    if (blank >= 0) selection = { anchor: from + blank, head: from + blank + 1 };
  }
  view.dispatch({ selection, effects: EditorView.scrollIntoView(selection.head, { y: "center" }) });
  if (hasKeyboard()) view.focus();
}

/** A click on a blank, or to its right, selects it, so that typing replaces it. */
export const selectingBlanks = EditorView.domEventHandlers({
  click: (_, view) => {
    const { empty, head } = view.state.selection.main;
    const { from, text } = view.state.doc.lineAt(head);
    const blank = text.search(BLANK);
    if (empty && blank >= 0 && head >= from + blank)
      view.dispatch({ selection: { anchor: from + blank, head: from + blank + 1 } });
  },
});

/** A file with no `score` is not a worksheet. */
export function showScore(score: Score | undefined, view: EditorView): void {
  const buttons = (score?.questions ?? []).map(({ line, verdict, description }, index, all) => {
    const button = make("button", verdict, [`${index + 1}${SIGNS[verdict]}`]);
    button.title = `Question ${index + 1}: ${description}`;
    button.ariaLabel = button.title;
    button.addEventListener("click", () => goTo(view, line, all[index + 1]?.line ?? Infinity));
    return button;
  });
  byId("questions").replaceChildren(...buttons);
  for (const id of ["questions", "fresh-copy", "hand-in"]) byId(id).hidden = !score;
}
