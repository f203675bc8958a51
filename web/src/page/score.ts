// How a worksheet stands: a button for each question, which leads to it.

import { make } from "../shared/dom.ts";
import type { Score, Standing } from "../shared/protocol.ts";
import { byId } from "./elements.ts";

const SIGNS: Record<Standing["verdict"], string> = { holds: " ✓", failed: " ✗", missing: "", undecided: " ?" };

/** A file with no `score` is not a worksheet. */
export function showScore(score: Score | undefined, goTo: (line: number) => void): void {
  const buttons = (score?.questions ?? []).map(({ line, verdict, description }, index) => {
    const button = make("button", verdict, [`${index + 1}${SIGNS[verdict]}`]);
    button.title = `Question ${index + 1}: ${description}`;
    button.ariaLabel = button.title;
    button.addEventListener("click", () => goTo(line));
    return button;
  });
  byId("questions").replaceChildren(...buttons);
  for (const id of ["questions", "fresh-copy", "hand-in"]) byId(id).hidden = !score;
}
