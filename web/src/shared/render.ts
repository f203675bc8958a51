// Blocks to elements.

import { make } from "./dom.ts";
import type { Block, Piece } from "./protocol.ts";

export function render(block: Block): HTMLElement {
  switch (block.kind) {
    case "lines":
      return make(
        "div",
        "lines",
        block.lines.map((line) => make("div", "", line.map(piece))),
      );
    case "paragraph":
      return make("p", "paragraph", renderPieces(block.text));
    case "term": {
      // The row is laid out with spaces and a comment, so that a copy can be pasted into the sheet as a derivation.
      const gap = " ".repeat(Math.max(1, 3 - block.sign.reduce((length, { text }) => length + text.length, 0)));
      const aside = block.aside ? [make("span", "quiet", [`   -- ${block.aside}`])] : [];
      return make("div", "row", [...block.sign.map(piece), gap, make("span", "term", block.term.map(piece)), ...aside]);
    }
    case "choices":
      return make(
        "div",
        "choices",
        block.choices.map(({ redex, notes }, index) => choice(index + 1, redex, notes)),
      );
    case "picture": {
      const figure = make("div", "picture");
      // The interpreter has escaped every name in the SVG.
      figure.innerHTML = block.svg;
      figure.style.setProperty("--drawn-width", figure.firstElementChild?.getAttribute("width") ?? "");
      return Object.assign(figure, { role: "img", ariaLabel: block.title });
    }
  }
}

function choice(number: number, redex: Piece[], notes: string): HTMLElement {
  const parts = [
    make("b", "", [`${number} `]),
    make("span", "", redex.map(piece)),
    make("span", "takers", [` ${notes}`]),
  ];
  const button = make("button", "choice", parts);
  button.dataset.redexes = String(number);
  return button;
}

export const renderPieces = (pieces: Piece[]) => pieces.map(piece);

function piece({ text, class: className, binder, variable, redexes }: Piece): Node | string {
  if (className === "plain" && !redexes) return text;
  const span = make("span", className, [text]);
  if (binder !== undefined) span.dataset.binder = String(binder);
  if (variable !== undefined) span.dataset.variable = String(variable);
  if (redexes) span.dataset.redexes = redexes.join(" ");
  return span;
}
