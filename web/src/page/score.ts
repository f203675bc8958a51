// How a worksheet stands: a button for each question, which leads to it.

import type { Line, Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { make } from "../shared/dom.ts";
import type { Score, Standing } from "../shared/protocol.ts";
import { byId, hasKeyboard } from "./elements.ts";

const SIGNS: Record<Standing["verdict"], string> = { holds: " ✓", failed: " ✗", missing: "", undecided: " ?" };

/** The selection of the `?` that ends `line`, unless that is part of a name. */
function blankIn({ from, text }: Line): { anchor: number; head: number } | undefined {
  const column = text.search(/(?<=\s)\?\s*$/);
  return column < 0 ? undefined : { anchor: from + column, head: from + column + 1 };
}

function firstBlank(doc: Text, after: number, before: number): ReturnType<typeof blankIn> {
  for (let number = after + 1; number < before && number <= doc.lines; number++) {
    const line = doc.line(number);
    const blank = blankIn(line);
    if (blank && !line.text.trimStart().startsWith("--")) return blank;
  }
  return undefined;
}

/** Selects the first blank of the question at `line`, or else goes to the end of the line under its `:ask`. */
function goTo(view: EditorView, line: number, nextQuestion: number): void {
  const { doc } = view.state;
  const under = doc.line(Math.min(line + 1, doc.lines));
  const selection = firstBlank(doc, line, nextQuestion) ?? { anchor: under.to, head: under.to };
  view.dispatch({ selection, effects: EditorView.scrollIntoView(selection.head, { y: "center" }) });
  if (hasKeyboard()) view.focus();
}

/** A click on a blank, or to its right, selects it, so that typing replaces it. */
export const selectingBlanks = EditorView.domEventHandlers({
  click: (_, view) => {
    const { empty, head } = view.state.selection.main;
    const blank = blankIn(view.state.doc.lineAt(head));
    if (empty && blank && head >= blank.anchor) view.dispatch({ selection: blank });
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
